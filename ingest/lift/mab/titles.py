"""The title statement, other titles, and the titles of the contents."""

from ...formats.record import Field
from ..builders import add_contents
from ..description import VariantTitle
from ..text import clean, title
from .descriptive import add_note
from .draft import MAPPING, Fields, MabDraft, content, first, indicator, pieces

_PARALLEL = ("341", "345", "349", "353")

MAPPING.notes("331 335 333 359", "title proper, other title information, responsibility")
MAPPING.notes("089 360", "the numberings and titles of a volume or subseries")
MAPPING.notes(" ".join(_PARALLEL), "parallel titles")
MAPPING.notes("334", "the general material designation")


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
    body.script_titles += [text for other in fields.other_scripts("331") if (text := clean(content(other)))]
    body.parts += fields.texts("360")
    _add_remainder(draft, fields)


def _add_remainder(draft: MabDraft, fields: Fields) -> None:
    body = draft.body
    body.other_titles += fields.texts("335")
    body.responsibility += fields.texts("359") or fields.texts("333")
    if fields.has(_PARALLEL):
        body.parallel_titles += [text for tag in _PARALLEL for text in fields.texts(tag)]


@MAPPING.reads("310 370 375 376 670", "variant titles")
def _variant_title(draft: MabDraft, field: Field) -> None:
    # 376 b is a CODEN.
    if field.tag == "376" and indicator(field) == "b":
        return
    phrase = first(field, "f") or first(field, "p")
    for text in pieces(field):
        if text != draft.body.title.text:
            draft.description.variant_titles.append(VariantTitle(text, phrase, field.tag))


@MAPPING.reads("361 362", "further titles of a resource without a collective title")
def _further_title(draft: MabDraft, field: Field) -> None:
    subfields = field.subfields or [("a", field.text)]
    add_contents(draft.description, [(code, clean(value)) for code, value in subfields], collective=False)


@MAPPING.reads("365 369", "other title information and responsibility that those titles share")
def _common_statement(draft: MabDraft, field: Field) -> None:
    (draft.body.other_titles if field.tag == "365" else draft.body.responsibility).extend(pieces(field))


@MAPPING.reads("517", "titles of the contents (indicators b and c), or a note on them")
def _contents_note(draft: MabDraft, field: Field) -> None:
    if indicator(field) in "bc":
        add_contents(draft.description, [("a", clean(content(field)))], collective=True)
    else:
        add_note(draft, field)


@MAPPING.reads("521", "titles of the contents; in a serial, a note")
def _contents(draft: MabDraft, field: Field) -> None:
    if not field.first("t") and draft.own.has(["052"]):
        add_note(draft, field)
        return
    subfields = field.subfields or [("a", field.text)]
    parts = [("g" if code == "p" else code, clean(value)) for code, value in subfields]
    add_contents(draft.description, parts, collective=True)
