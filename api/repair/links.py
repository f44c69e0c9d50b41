"""Links back that are missing, expansions that are outdated, and designators in an older wording."""

from msgspec.structs import replace

from ...ingest.lift.description import Facts, Link
from ...ingest.lift.text import fold
from ...ontology.designators import find_wording
from ...ontology.words import Phrase, joined
from ..serialisers.conventions.expansions import expanded, links_for
from ..serialisers.conventions.wording import one_imprint
from ..serialisers.editor import RecordEditor
from ..serialisers.from_graph.entries import Citation, Relation
from ..serialisers.from_graph.facts import stated_facts

_LINK_TAGS = "775 776 039D 039H 039I 649"


def add_links_back(editor: RecordEditor) -> None:
    """A catalogue does not link to the records of others."""
    linked = {cited for link in editor.description.links for cited in link.ids}
    missing: list[Link] = []
    for relation, citations in editor.entry.citations(editor.description.links).items():
        other = relation.other.record
        if other is None or other.text("rk:catalogue") != editor.catalogue:
            continue
        if not relation.statements and linked.isdisjoint(relation.other.ids):
            missing += links_for(editor.description, editor.entry, relation, [], exchange=False)
        for link, _ in citations:
            wording = find_wording(link.wording)
            if wording and not wording.legacy and wording.designator.target == "equivalent":
                editor.left.append(Phrase("left_contradictory_links", relation.other.ids[0], link.wording))
    if missing:
        editor.revise(replace(editor.description, links=editor.description.links + missing))


def refresh_expansions(editor: RecordEditor) -> None:
    for relation in editor.entry.relations:
        for citation in _citations(editor, relation) if relation.other.record else []:
            link = citation.link
            differing = min((_differing(link.facts, facts) for facts in _accounts(relation)), key=len)
            if not differing or link.tag == "527":
                continue
            if {"title", "year"} <= set(differing) or link.ids != citation.ids:
                editor.left.append(
                    Phrase(
                        "left_link_differs", relation.other.ids[0], joined(Phrase(f"fact_{name}") for name in differing)
                    )
                )
            else:
                fresh = replace(expanded(editor.entry, relation, [citation]), notes=link.notes)
                others = [other for other in editor.description.links if other != link]
                editor.revise(replace(editor.description, links=[*others, fresh]))


def _citations(editor: RecordEditor, relation: Relation) -> list[Citation]:
    """Asked anew for each relation, since a repair changes the links."""
    return editor.entry.citations(editor.description.links)[relation]


def _accounts(relation: Relation) -> list[Facts]:
    """A system expands a link from the target's body, which under Option 2 shows the original."""
    statements = relation.other.record.linked("rk:states") if relation.other.record else []
    return [relation.other.facts, *(stated_facts(found) for found in statements if found.is_a("rk:Body"))]


def _overlap(cited: str, known: str) -> bool:
    """A citation may be cut short or say more; what either side leaves out contradicts nothing."""
    return fold(cited) in fold(known) or fold(known) in fold(cited)


def _differing(cited: Facts, known: Facts) -> list[str]:
    ours, theirs = one_imprint(cited), one_imprint(known)
    beginning = cited.full_title.split(" : ")[0].split(" ; ")[0].split(" / ")[0].split("...")[0]
    agrees = {
        "title": _overlap(beginning, known.full_title)
        or _overlap(cited.full_title, known.title.sort or known.title.text),
        "year": not (cited.year and known.year) or known.year <= cited.year <= (known.last_year or known.year),
        "place": _overlap("".join(ours.places[:1]), " ".join(theirs.places)),
        "publisher": _overlap("".join(ours.names[:1]), " ".join(theirs.names)),
        "extent": _overlap(cited.extent, known.extent),
    }
    return [name for name, is_same in agrees.items() if not is_same]


def update_designators(editor: RecordEditor) -> None:
    """Records in other languages stay: "Print version" is today's wording in English."""
    if editor.description.cataloguing_language in ("eng", "fre", "ita"):
        return
    for relation in editor.entry.relations:
        citations = _citations(editor, relation)
        stated = [citation.link for citation in citations]
        older = [link for link in stated if (wording := find_wording(link.wording)) and wording.legacy]
        if not older:
            continue
        current = links_for(editor.description, editor.entry, relation, citations, exchange=False)
        names_others = any(link.ids != ids for link, ids in citations)
        if any(link.tag == "527" for link in stated):
            editor.left.append(Phrase("left_527", older[0].wording))
        elif names_others or (len(stated) == 1 and stated[0].kind != "parallel"):
            for link in older:
                _reword(editor, link, current[0])
        else:
            # Several links to one target become one, in the field for reproductions.
            others = [link for link in editor.description.links if link not in stated]
            editor.revise(replace(editor.description, links=others + current))


def _reword(editor: RecordEditor, link: Link, current: Link) -> None:
    """The field keeps all else. MARC's tag follows the physical form."""
    older = find_wording(link.wording)
    for found in editor.fields_of(link, _LINK_TAGS, lambda description: description.links):
        subfields = [
            (code, current.wording if code in "iac" and find_wording(value) is older else value)
            for code, value in found.subfields
        ]
        is_marc = editor.record.family == "marc" and not found.first("6")
        tag = ("775" if current.kind == "same-form" else "776") if is_marc else found.tag
        editor.edit(found, replace(found, tag=tag, subfields=subfields))
