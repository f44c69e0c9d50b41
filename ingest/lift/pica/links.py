"""Links to other manifestations, and to series and wholes."""

from ....ontology.designators import find_wording
from ...formats.record import Field
from ..description import Link, LinkKind, Whole
from ..text import plain
from .cited import Cited
from .draft import MAPPING, PicaDraft, first, text, texts

_LINK_KINDS: dict[str, LinkKind] = {"039D": "parallel", "039H": "same-form", "039I": "other-form"}


def _wording_code(draft: PicaDraft, own: Field) -> str:
    """K10plus has the designator in $i, the old GBV in $c, the DNB in $a. One that is known counts in any."""
    usual, other = ("a", "i") if draft.is_dnb else ("ic", "a")
    written = (code for code in usual if own.first(code).strip())
    return next(written, other if find_wording(own.first(other)) else "")


@MAPPING.reads("039D 039H 039I", "4243, 4255, 4256: link to another manifestation, typed or expanded")
def _link(draft: PicaDraft, field: Field) -> None:
    cited = Cited(draft, field)
    own = cited.own
    code = _wording_code(draft, own)
    link = Link(cited.tag, _LINK_KINDS[field.tag], text(own.first(code)) if code else "", facts=cited.facts)
    link.subfield_codes = "".join(code for code, _ in own.subfields)
    cited.own = Field(own.tag, "", [subfield for subfield in own.subfields if subfield[0] != code])
    cited.read_typed(draft.is_dnb)
    if not link.facts.title.text and (citation := cited.own.first("r" if draft.is_dnb else "a")):
        cited.read_text(citation)
    link.ids, link.notes = cited.ids, texts(own, "n")
    link.cited_ids = [plain(number) for number in own.all("9")]
    scripts = draft.other_scripts(field)
    link.facts.script_titles = [written for other in scripts for written in texts(other, "t")]
    link.script_code = plain((scripts[0] if scripts else own).first("U"))
    draft.description.links.append(link)


def series_statement(draft: PicaDraft, field: Field) -> Whole:
    """417X and 411X: the title with its subseries, and the numbering."""
    titles = texts(field, "aep")
    numbering = ", ".join(number for number in texts(field, "lm") if number not in titles)
    return Whole("series", ". ".join(titles), numbering, tag=draft.number(field))


def linked_whole(draft: PicaDraft, field: Field) -> Whole:
    """4160, 418X and 412X, and the title field of the DNB's dependent parts."""
    cited = Cited(draft, field)
    own = cited.own
    whole = Whole("series", cited.facts.full_title or first(own, "a"), first(own, "l"), cited.ids, tag=cited.tag)
    whole.sort_number = plain(own.first("X") or own.first("x"))
    # The DNB's 4160 also leads to serials, which alone have a ZDB number.
    if field.tag in ("036D", "021A") and not any(found.startswith("(DE-600)") for found in whole.ids):
        whole.kind = "multipart"
    return whole


def add_whole(wholes: list[Whole], whole: Whole) -> None:
    if whole.title or whole.ids or whole.sort_number:
        wholes.append(whole)


@MAPPING.reads("036E", "417X: series statement")
def _series(draft: PicaDraft, field: Field) -> None:
    add_whole(draft.body.wholes, series_statement(draft, field))


@MAPPING.reads("036D 036F", "4160, 418X: link to the multipart monograph or the series, with the numbering")
def _whole(draft: PicaDraft, field: Field) -> None:
    add_whole(draft.body.wholes, linked_whole(draft, field))


@MAPPING.reads("039B 031A", "4241, 4070: the host of an article and the place in it")
def _host(draft: PicaDraft, field: Field) -> None:
    # In other records 4241 leads from a supplement to its journal.
    if field.tag == "039B" and draft.record_type[1:2] in ("s", "o"):
        cited = Cited(draft, field)
        cited.read_typed(draft.is_dnb)
        place = first(cited.own, "p") or first(draft.field("031A"), "y")
        add_whole(draft.body.wholes, Whole("host", cited.facts.full_title, place, cited.ids, tag=cited.tag))
