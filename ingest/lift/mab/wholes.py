"""Series, multipart monographs and hosts."""

from ..description import Whole
from ..notes import cited_series
from ..record_ids import unique
from .draft import MabDraft
from .identity import cited_id

# Statement, number of the record, authorised title, numbering, numbering for sorting.
_SERIES = [tuple(str(start + step) for step in (0, 2, 3, 4, 5)) for start in range(451, 492, 10)]


def read_wholes(draft: MabDraft) -> None:
    own, wholes = draft.own, draft.body.wholes
    if ids := _ids(draft, "010"):
        title = ". ".join(draft.parent.texts("331") + draft.parent.texts("360"))
        parent = Whole("multipart", title, own.text("089"), ids, own.text("090"), "010")
        has_run = any(field.first("A") for field in draft.parent.tagged("419")) and not draft.parent.has(["051"])
        parent.kind = "series" if draft.parent.has(["052"]) or has_run else "multipart"
        wholes.append(parent)
    for group in _SERIES:
        if own.has(group):
            wholes += series(draft, *group)
    ids, title = _ids(draft, "599", " s"), own.text("590")
    if ids or title:
        wholes.append(Whole("host", title, ", ".join(own.texts("596")), ids, tag="599" if ids else "590"))
    elif title := own.text("525").removeprefix("In: "):
        wholes.append(Whole("host", title, tag="525"))
    if draft.description.level == "monograph" and any(whole.kind == "multipart" for whole in wholes):
        draft.description.level = "independent-part"


def series(draft: MabDraft, statement: str, number: str, title: str, numbering: str, sorting: str) -> list[Whole]:
    """The statement and the link of one group of fields, given by their tags."""
    own = draft.own
    wholes = [cited_series(text, statement) for text in own.texts(statement)]
    ids, authorised = _ids(draft, number), own.text(title)
    if ids or authorised:
        link = Whole("series", authorised, own.text(numbering), ids, own.text(sorting), number if ids else title)
        link.title = authorised or "".join(stated.title for stated in wholes[:1])
        link.kind = "multipart" if own.tagged(number, "m") else "series"
        wholes.append(link)
    elif len(wholes) == 1:
        wholes[0].numbering = wholes[0].numbering or own.text(numbering)
    return wholes


def _ids(draft: MabDraft, tag: str, indicators: str = "") -> list[str]:
    numbers = draft.own.texts(tag, indicators)
    return unique([cited_id(number, draft.identity) for number in numbers]) if numbers else []
