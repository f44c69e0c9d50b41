"""Series, multipart monographs and hosts, and the contents of a compilation."""

from itertools import islice

from ...ontology import rda
from ...ontology.iris import digest
from ..lift.description import Whole
from ..lift.practice.reading import DESCRIBED
from ..lift.record_ids import record_id, split_id
from ..match.sets import find_matches
from .context import MOST_CANDIDATES, Context, Holder, best_owners
from .decisions import decided
from .manifestations import manifestation_iri
from .members import Member
from .statements import state
from .writer import Subject


def find_record(ids: list[str], member: Member, context: Context) -> list[Holder]:
    """The records that a link which joins no group means; more than one if it is ambiguous."""
    holders = best_owners({cited: context.title_records(cited) for cited in ids}, member.catalogue)
    is_one = 1 < len(holders) <= MOST_CANDIDATES and _are_one_match(holders, context)
    return holders[: 1 if is_one else MOST_CANDIDATES]


def _are_one_match(holders: list[Holder], context: Context) -> bool:
    profiles = [holder.profile for holder in holders if holder.profile]
    if len(profiles) < len(holders):
        return False
    at = {record_id(holder.catalogue, holder.id): position for position, holder in enumerate(holders)}
    same, different = decided(context.decisions, "same", at), decided(context.decisions, "different", at)
    return any(len(match.members) == len(holders) for match in find_matches(profiles, same, different).matches)


def write_wholes(member: Member, record: Subject, context: Context) -> None:
    for position, side in enumerate(member.reading.sides):
        if position in (DESCRIBED, member.reading.body) or side.role == "reproduction":
            for whole in side.facts.wholes:
                _write_whole(member, position, whole, record, context)


def _write_whole(member: Member, position: int, whole: Whole, record: Subject, context: Context) -> None:
    holders = find_record(whole.ids, member, context)
    holder = holders[0] if len(holders) == 1 else None
    if holder and holder.form == member.described.side.form != "print":
        # Handbook §3.3.3: where the serial's reproduction has a record, the link leads there.
        position = DESCRIBED
    node = member.nodes[position]
    part = Subject(manifestation_iri(node, context.iris), member.lines)
    statement = state(record, "rk:WholeStatement", whole.tag, whole.title, whole.numbering, *whole.ids)
    statement.link("rk:about", part.iri)
    statement.text("rk:kind", whole.kind)
    statement.text("rk:title", whole.title)
    statement.text("rk:numbering", whole.numbering)
    statement.text("rk:sortNumber", whole.sort_number)
    statement.text("rk:citedId", *whole.ids)
    whole_iri = _whole_iri(whole, holder, member, context)
    if whole_iri:
        statement.link("rk:target", whole_iri)
    if holder:
        statement.link("rk:targetRecord", context.iris.of("record", holder.catalogue, holder.id))
    if node.member not in (None, member):
        # The original's own record says what it is part of.
        return
    # A whole whose title opens the part's title proper is no series statement.
    if whole.title and (whole.kind == "series" or (whole.kind == "multipart" and not node.side.facts.parts)):
        part.text(rda.SERIES_TITLE, whole.title)
        alike = (other.numbering for other in (whole, *node.side.facts.wholes) if other.title == whole.title)
        part.text(rda.SERIES_STATEMENT, " ; ".join([whole.title, *islice(filter(None, alike), 1)]))
    part.text(rda.NUMBERING, whole.numbering)
    if whole_iri and whole_iri != part.iri:
        part.link(rda.PART_OF, whole_iri)
        part.other(whole_iri).link(rda.HAS_PART, part.iri)


def _whole_iri(whole: Whole, holder: Holder | None, member: Member, context: Context) -> str | None:
    if holder:
        return context.iris.of("manifestation", holder.catalogue, holder.id)
    if not whole.ids:
        return None
    cited = min(map(split_id, whole.ids), key=lambda found: (found[0] != member.catalogue, found))
    absent = Subject(context.iris.of("manifestation", *cited), member.shared, "rk:AbsentWhole")
    absent.text("rdfs:label", whole.title)
    return absent.iri


def write_contents(member: Member, manifestation: Subject) -> None:
    for position, content in enumerate(member.description.contents, 1):
        iri = f"{manifestation.iri}#content-{digest(content.title, content.numbering, content.responsibility)}"
        manifestation.link("rk:contains", iri)
        node = manifestation.other(iri, "rk:Content")
        node.number("rk:position", position)
        node.text("rk:title", content.title)
        node.text("rk:numbering", content.numbering)
        node.text("rk:responsibility", content.responsibility)
        manifestation.flag("rk:lacksCollectiveTitle", not content.collective)
