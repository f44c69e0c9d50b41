"""The title statement. That of a dependent part is built as K10plus builds it for MARC 245."""

from ...formats.record import Field
from ..description import Facts, Whole
from ..text import title
from .draft import PicaDraft, first, texts
from .expansions import text
from .links import add_whole, linked_whole


def read_title(draft: PicaDraft) -> None:
    """Runs after the links to wholes, whose expansion may be the only source of a part's title."""
    body, own = draft.body, draft.field("021A")
    levels = draft.tagged("036C")
    is_dependent = draft.description.level in ("dependent-part", "serial-volume")
    if own.first("9"):
        _part_at_the_dnb(draft, own)
    elif is_dependent and levels and first(levels[0], "a"):
        _part_of_stated_whole(body, own, levels)
    elif is_dependent and (whole := next((whole for whole in body.wholes if whole.title), None)):
        body.title, body.parts = title(whole.title), [whole.numbering] if whole.numbering else []
        _add_part(body, own)
    else:
        body.title = title(own.first("a"), filing_sign=True)
        _add_remainder(body, own)
        _state_whole(draft, levels)
    for field in draft.tagged("021B") + draft.tagged("021C"):
        body.parts += texts(field, "lr")
        _add_part(body, field)
    designated = (first(field, "n") for field in (own, *draft.tagged("021B"), *draft.tagged("021C")))
    draft.description.material_designation = next(filter(None, designated), "") or first(draft.field("016H"), "0")


def _part_at_the_dnb(draft: PicaDraft, own: Field) -> None:
    """There 4000 is the link to the whole, and 4004 has the part's own title."""
    body, whole = draft.body, linked_whole(draft, own)
    whole.numbering = ", ".join(number for field in draft.tagged("021B") for number in texts(field, "l"))
    add_whole(body.wholes, whole)
    body.title = title(own.first("Y") or whole.title, filing_sign=True)
    body.parts = texts(own, "NO")
    body.responsibility += texts(own, "h")


def _part_of_stated_whole(body: Facts, own: Field, levels: list[Field]) -> None:
    top, *subdivisions = levels
    body.title = title(top.first("a"), filing_sign=True)
    body.parts = texts(top, "l") + [part for level in subdivisions for part in texts(level, "mal")]
    _add_part(body, own)
    _add_remainder(body, top)


def _add_part(body: Facts, field: Field) -> None:
    written = first(field, "a")
    if written.startswith("/ "):
        # HeBIS has this for a part that has an author but no title.
        body.responsibility.append(written[2:])
    elif written.strip("@"):
        body.parts.append(written)
    _add_remainder(body, field, is_part=True)


def _add_remainder(body: Facts, field: Field, *, is_part: bool = False) -> None:
    for remainder in texts(field, "d"):
        other, *parallel = f" {remainder}".split(" = ")
        body.other_titles += filter(None, map(text, other.split(" : ") if is_part else [other]))
        body.parallel_titles += parallel
    body.parallel_titles += texts(field, "f")
    # RAK added the issuing body to a generic title in $e.
    body.responsibility += texts(field, "h") or texts(field, "e")


def _state_whole(draft: PicaDraft, levels: list[Field]) -> None:
    titles = [written for level in levels for written in texts(level, "ma" if level.indicators else "a")]
    if titles:
        numbering = ", ".join(number for level in levels for number in texts(level, "l"))
        draft.body.wholes.insert(0, Whole("multipart", ". ".join(titles), numbering, tag=draft.number(levels[0])))
