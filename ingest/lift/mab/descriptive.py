"""Electronic extents, a serial's runs, and VD numbers among the notes."""

from ...formats.record import Field
from ..builders import add_extent
from ..identifiers import PRINT_NUMBERS, recognised
from ..issues import add_runs
from ..text import clean
from .draft import MAPPING, MabDraft, content, every, first, indicator


@MAPPING.reader
def _electronic_extent(draft: MabDraft, field: Field) -> None:
    body, description, text = draft.body, draft.description, clean(content(field))
    if field.tag == "652" and text.startswith("Online") and "cr" not in description.carrier_hints:
        description.carrier_hints.append("cr")
    if not body.extent and (field.tag == "653" or not draft.own.has(["653"])):
        add_extent(body, text)
        body.dimensions = body.dimensions or (first(field, "d") if field.tag == "653" else "")


def add_note(draft: MabDraft, field: Field) -> None:
    if text := ": ".join(every(field, "pa")) or clean(field.text):
        draft.body.notes.append(text)


@MAPPING.reader
def _print_number(draft: MabDraft, field: Field) -> None:
    number = recognised(content(field), field.tag)
    if number.scheme in PRINT_NUMBERS:
        draft.body.identifiers.append(number)
    else:
        add_note(draft, field)


@MAPPING.reader
def _run(draft: MabDraft, field: Field) -> None:
    subfields = [(code, clean(value)) for code, value in field.subfields]
    add_runs(draft.description, subfields, is_open=indicator(field) == "b")
