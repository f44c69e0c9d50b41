"""Turns a group of records into triples. The result depends on the group and its context, and on nothing else."""

from msgspec import Struct

from ..lift.description import Authority, Facts, Holdings
from . import filing
from .certainty import write_certainty
from .context import Context
from .digitisation import Standing, standings_of, write_standings
from .entities import write_authority
from .holdings import write_holdings, write_items
from .manifestations import write_copies, write_manifestation, write_ties
from .matches import Edition, link_and_match, write_matches
from .members import Member
from .records import write_record
from .works import write_works

Entry = Member | Authority | Holdings


class Outline(Struct, array_like=True):
    """What summaries and facets count. `cited` and `resolved` count the targets that its links name by id."""

    practice: str | None = None
    form: str | None = None
    year: int | None = None
    institution: str | None = None
    cited: int = 0
    resolved: int = 0
    cluster_size: int = 0
    institution_place: str | None = None
    original_year: int | None = None
    filed_title: str | None = None
    status: str | None = None
    elsewhere: str | None = None
    match_name: str | None = None
    certainty: str | None = None


class Rendered(Struct):
    """A record's share of the graph, as N-Triples lines.

    No other record has any of its `lines`. `shared` lines may come from many records, and are counted.
    `imprints` is text for the search index, which needs the group since it includes the original's.
    """

    lines: list[str]
    shared: list[str]
    outline: Outline
    imprints: str = ""


def render(group: list[Entry], context: Context) -> list[Rendered]:
    """One result per entry, in the order given."""
    members = sorted((entry for entry in group if isinstance(entry, Member)), key=lambda member: member.path)
    rendered = _render_titles(members, context) if members else {}
    titles = {(member.catalogue, member.id) for member in members} if len(members) < len(group) else set()
    return [rendered[entry] if isinstance(entry, Member) else _render_other(entry, titles, context) for entry in group]


def _render_other(entry: Authority | Holdings, titles: set[tuple[str, str]], context: Context) -> Rendered:
    lines: list[str] = []
    shared: list[str] = []
    if isinstance(entry, Authority):
        # The record's IRI is that of the title with the same number, if there is one.
        has_own_iri = (entry.identity.catalogue, entry.identity.id) not in titles
        write_authority(entry, lines if has_own_iri else [], shared, context)
    else:
        write_holdings(entry, lines, context)
    return Rendered(lines, list(dict.fromkeys(shared)), Outline())


def _render_titles(members: list[Member], context: Context) -> dict[Member, Rendered]:
    matched = link_and_match(members, context.decisions)
    ties = matched.ties
    for member in members:
        write_record(member, write_manifestation(member.described, member.lines, context.iris), context)
        for _, node in sorted(member.nodes.items()):
            if node.member is None and matched.tellers[node] is member:
                write_manifestation(node, member.lines, context.iris)
        write_copies(member, ties, context.iris)
        write_items(member.description.items, member.path, member.lines, context.iris)
    write_ties(ties, members[0].lines, context.iris)
    write_certainty(members, matched.tellers, ties, context.iris)
    write_matches(matched, context.iris)
    clusters, works = write_works(members, matched, context)
    standings = standings_of(matched, works)
    write_standings(matched, standings, context.iris)
    sizes = {min(c.members, key=lambda member: member.path): len(c.members) for c in clusters}
    written: set[str] = set()
    rendered, originals = {}, filing.originals_in(ties)
    for member in members:
        lines = list(dict.fromkeys(member.lines))
        if len(members) > 1:
            lines = [line for line in lines if line not in written]
            written.update(lines)
        reproduced = filing.reproduced_by(member.described, originals)
        edition = matched.editions[member.described]
        outline = _outline(member, sizes.get(member, 0), reproduced, edition, standings[edition])
        imprints = filing.imprint_text(member.described, reproduced)
        rendered[member] = Rendered(lines, list(dict.fromkeys(member.shared)), outline, imprints)
    for member in members:
        # Members and nodes point at each other, and finding such cycles would cost the collector a seventh of a load.
        member.nodes.clear()
        member.owners.clear()
    return rendered


def _outline(
    member: Member, cluster_size: int, reproduced: list[Facts], edition: Edition, standing: Standing
) -> Outline:
    reading, side = member.reading, member.described.side
    reproductions = [other for other in reading.sides if other.role == "reproduction" and other.facts.publishers]
    is_reproduction = any(other.role == "original" for other in reading.sides)
    made = side.facts if is_reproduction else reproductions[0].facts if reproductions else None
    maker = next((imprint for imprint in made.imprints if imprint.names), None) if made else None
    cited = [owners for at, owners in member.owners.items() if reading.sides[at].links]
    resolved = sum(len(owners) == 1 for owners in cited)
    return Outline(
        practice=reading.practice,
        form=side.form,
        year=side.facts.year,
        institution=maker.names[0] if maker else None,
        cited=len(cited),
        resolved=resolved,
        cluster_size=cluster_size,
        institution_place=maker.places[0] if maker and maker.places else None,
        original_year=filing.original_year(member.described, reproduced),
        filed_title=filing.filed_title(member.description.body),
        status=standing.status,
        elsewhere=standing.elsewhere,
        match_name=edition.match_path,
        certainty=reading.certainty or ("Doubtful" if reading.doubts else None),
    )
