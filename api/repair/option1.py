"""Option 1 to Option 2 (K10plus handbook "Reproduktionen", §5.2): wholly or not at all."""

from msgspec.structs import replace

from ...ingest.lift.description import Facts
from ...ingest.lift.physical import extent_in_brackets
from ...ingest.lift.practice.years import is_continuing
from ...ontology.types import CARRIERS
from ...ontology.words import Phrase, joined
from ..serialisers.conventions.revision import arranged
from ..serialisers.conventions.wording import edition_for, one_imprint
from ..serialisers.conventions.years import coded_year_of_original
from ..serialisers.editor import Left, RecordEditor

_CATALOGUES_WITH_OPTION_1 = ("DE-101", "DE-600", "DE-604")
# Handbook §3.1.3: up to this year the place must also be given in its normalised form.
_LAST_YEAR_OF_OLD_PRINTS = 1850


def to_option2(editor: RecordEditor) -> None:
    if not editor.follows("Option1") or (relation := editor.entry.original) is None:
        return
    own, original = editor.own.facts, relation.other.facts
    _check(editor, own, original)
    edition = edition_for(own.carriers[0], own.extent)
    turned = arranged(
        editor.description, editor.entry, "533", editor.left.append, in_marc=editor.record.family == "marc"
    )
    note, *others = turned.reproduction_notes
    remarks = [text for text in note.facts.editions if text != edition and text != note.kind] + note.facts.notes
    facts = replace(note.facts, editions=[edition], extent=_own_extent(own), notes=remarks)
    editor.revise(replace(turned, reproduction_notes=[replace(note, kind=edition, facts=facts), *others]))
    body = editor.reading.sides[editor.reading.body].facts
    if not editor.follows("Option2") or (editor.own.facts.year, body.year) != (own.year, original.year):
        raise Left(Phrase("left_not_same_pair"))
    if (original.year or 0) <= _LAST_YEAR_OF_OLD_PRINTS and not original.normalised_places:
        editor.left.append(Phrase("left_normalised_place"))


def _own_extent(own: Facts) -> str:
    """Without the original's extent in brackets (§3.2.19)."""
    if not own.extent and own.carriers == ["cr"]:
        return f"1 {CARRIERS['cr'].term_de}"
    inner = extent_in_brackets(own.extent)
    return own.extent.replace(f"({inner})", "").strip() if inner else own.extent


def _check(editor: RecordEditor, own: Facts, original: Facts) -> None:
    description = editor.description
    if editor.entry.practice != "Option1":
        raise Left(Phrase("left_option1_by_link"))
    if editor.catalogue in _CATALOGUES_WITH_OPTION_1 and not editor.is_asked_by_name:
        raise Left(Phrase("left_option1_is_right", editor.catalogue))
    if editor.record.family == "mab":
        raise Left(Phrase("no_option2_in_mab"))
    if is_continuing(description):
        raise Left(Phrase("left_serial"))
    if sum(relation.is_to_original for relation in editor.entry.relations) > 1:
        raise Left(Phrase("left_several_originals"))
    coded = coded_year_of_original(description)
    if coded and original.year and not original.year <= coded <= (original.last_year or original.year):
        raise Left(Phrase("left_years_differ", str(coded), str(original.year)))
    ours, theirs = one_imprint(own), one_imprint(original)
    needed = {
        ("original", "year"): original.year,
        ("original", "imprint"): theirs.places or theirs.names,
        ("original", "extent"): original.extent or description.level == "multipart",
        ("reproduction", "year"): own.year,
        ("reproduction", "place"): ours.places,
        ("reproduction", "publisher"): ours.names,
        ("reproduction", "extent"): _own_extent(own),
        ("reproduction", "carrier"): own.carriers and edition_for(own.carriers[0], own.extent),
    }
    if missing := [name for name, value in needed.items() if not value]:
        raise Left(
            Phrase("left_partial", joined(Phrase(f"fact_of_{side}", Phrase(f"fact_{fact}")) for side, fact in missing))
        )
