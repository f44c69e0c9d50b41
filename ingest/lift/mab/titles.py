"""The title statement, other titles, and the titles of the contents."""

from ...formats.record import Field
from ..builders import add_contents
from ..text import clean, title
from .descriptive import add_note
from .draft import MAPPING, Fields, MabDraft, content, indicator, pieces

_PARALLEL = ("341", "345", "349", "353")


def read_titles(draft: MabDraft) -> None:
    """A volume's title follows its parent's, where Aleph has copied that into the record."""
    own, parent, body = draft.own, draft.parent, draft.body
    numbering = own.texts("089")
    if parent.has(["331"]):
        _add_statement(draft, parent)
        body.parts += numbering + own.texts("331")[:1]
        _add_remainder(draft, own)
    else:
        _add_statement(draft, own)
        body.parts += [] if body.title.text else numbering
    designation = own.text("334") or parent.text("334")
    draft.description.material_designation = designation.strip("[] ")


def _add_statement(draft: MabDraft, fields: Fields) -> None:
    body = draft.body
    body.title = title(fields.written("331") or fields.written("310"))
    body.parts += fields.texts("360")
    _add_remainder(draft, fields)


def _add_remainder(draft: MabDraft, fields: Fields) -> None:
    body = draft.body
    body.other_titles += fields.texts("335")
    body.responsibility += fields.texts("359") or fields.texts("333")
    if fields.has(_PARALLEL):
        body.parallel_titles += [text for tag in _PARALLEL for text in fields.texts(tag)]


@MAPPING.reader
def _further_title(draft: MabDraft, field: Field) -> None:
    subfields = field.subfields or [("a", field.text)]
    add_contents(draft.description, [(code, clean(value)) for code, value in subfields], collective=False)


@MAPPING.reader
def _common_statement(draft: MabDraft, field: Field) -> None:
    (draft.body.other_titles if field.tag == "365" else draft.body.responsibility).extend(pieces(field))


@MAPPING.reader
def _contents_note(draft: MabDraft, field: Field) -> None:
    if indicator(field) in "bc":
        add_contents(draft.description, [("a", clean(content(field)))], collective=True)
    else:
        add_note(draft, field)


@MAPPING.reader
def _contents(draft: MabDraft, field: Field) -> None:
    if not field.first("t") and draft.own.has(["052"]):
        add_note(draft, field)
        return
    subfields = field.subfields or [("a", field.text)]
    parts = [("g" if code == "p" else code, clean(value)) for code, value in subfields]
    add_contents(draft.description, parts, collective=True)
