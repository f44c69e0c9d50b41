"""Links to other manifestations, and to series and wholes."""

from ....ontology.designators import find_wording
from ...formats.record import Field
from ..description import Link, LinkKind, Whole
from ..related import CONTAINED_IN, add_related
from ..text import plain
from .cited import Cited
from .draft import MAPPING, PicaDraft, first, texts
from .expansions import text

_LINK_KINDS: dict[str, LinkKind] = {"039D": "parallel", "039H": "same-form", "039I": "other-form"}


def _wording_code(draft: PicaDraft, own: Field) -> str:
    """K10plus has the designator in $i, the old GBV in $c, the DNB in $a. One that is known counts in any."""
    usual, other = ("a", "i") if draft.is_dnb else ("ic", "a")
    written = (code for code in usual if own.first(code).strip())
    return next(written, other if find_wording(own.first(other)) else "")


def _link_in(draft: PicaDraft, field: Field) -> tuple[Link, Field]:
    """The link, and the field without its expansion."""
    cited = Cited(draft, field)
    own = cited.own
    code = _wording_code(draft, own)
    kind = _LINK_KINDS.get(field.tag, "parallel")
    link = Link(cited.tag, kind, text(own.first(code)) if code else "", facts=cited.facts)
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
    return link, own


@MAPPING.reader
def _link(draft: PicaDraft, field: Field) -> None:
    draft.description.links.append(_link_in(draft, field)[0])


@MAPPING.reader
def _related(draft: PicaDraft, field: Field) -> None:
    link, own = _link_in(draft, field)
    kind = dict(MAPPING.row_of(draft, field).constants)["kind"]
    if field.tag == "039B" and (draft.record_type[1:2] in ("s", "o") or link.wording.startswith(CONTAINED_IN)):
        place = first(own, "p") or _place_in_host(draft.field("031A"))
        add_whole(draft.body.wholes, Whole("host", link.facts.full_title, place, link.ids, tag=link.tag))
    else:
        add_related(draft.description, kind, link, first(own, "p"))


def _place_in_host(field: Field) -> str:
    """4070 as K10plus shows it: "8(2018), 14, Seite 1-26"."""
    year, pages = first(field, "j"), first(field, "h")
    volume = f"{first(field, 'd')}({year})" if year else first(field, "d")
    return first(field, "y") or ", ".join(filter(None, (volume, first(field, "e"), pages and f"Seite {pages}")))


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


@MAPPING.reader
def _series(draft: PicaDraft, field: Field) -> None:
    add_whole(draft.body.wholes, series_statement(draft, field))


@MAPPING.reader
def _whole(draft: PicaDraft, field: Field) -> None:
    add_whole(draft.body.wholes, linked_whole(draft, field))
