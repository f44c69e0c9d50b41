"""Tells a reproduction's series from its original's, where a body that describes the original has both."""

from msgspec.structs import replace

from ..description import Description, Whole
from ..text import fold


def with_series_in_notes(description: Description) -> Description:
    """MARC traces 533 $f in an 8XX, but a print of 1685 is no part of "Early English books online".

    A series that the body transcribes with a number stays the original's: it may have been reproduced as a whole.
    """
    wholes, notes = description.body.wholes, []
    transcribed = {fold(whole.title) for whole in wholes if _is_numbered_statement(whole)}
    for note in description.reproduction_notes:
        titles = {fold(whole.title) for whole in note.facts.wholes if whole.title} - transcribed
        repeated = [whole for whole in wholes if whole.kind == "series" and fold(whole.title) in titles]
        wholes = [whole for whole in wholes if whole not in repeated]
        notes.append(replace(note, facts=replace(note.facts, wholes=note.facts.wholes + repeated)))
    return replace(description, body=replace(description.body, wholes=wholes), reproduction_notes=notes)


def _is_numbered_statement(whole: Whole) -> bool:
    return bool(whole.numbering) and not whole.ids and not whole.tag.startswith("8")
