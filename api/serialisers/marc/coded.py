"""The leader, the control fields, and the record's ids."""

from msgspec.structs import replace

from ....ingest.formats.record import Field, Record
from ....ingest.lift.description import Description
from ....ingest.lift.physical import stated_codes
from ....ingest.lift.practice.years import is_continuing
from ....ingest.lift.record_ids import LOCAL, NETWORKS, split_id
from ....ontology.types import CARRIERS, form_of
from ..areas import field, with_fields
from ..conventions.years import RUNNING, coded_year_of_original, end_of_run
from ..headings import first_record_ids
from ..material_codes import marc_007_codes
from .table import AREAS

_TYPE_OF_CONTENT = {"ntm": "c", "tcm": "c", "spw": "i", "snd": "i", "prm": "j", "sti": "k", "tdf": "r"}
_TYPE_OF_CONTENT |= {"tdi": "g", "tdm": "g", "cod": "m", "cop": "m"}
_TYPE_OF_MEDIA = {"s": "j", "v": "g", "m": "g", "g": "g"}
_NATIONAL_NUMBERS = ("DE-101", "DE-600")
_MANUSCRIPT = {"a": "t", "c": "d", "e": "f"}
_LEVELS = {"serial": "s", "series": "s", "component": "a", "integrating": "i", "collection": "c"}
_PARTS = {"multipart": "a", "independent-part": "b", "dependent-part": "c", "serial-volume": "c"}
_FORM_OF_CARRIER = {"he": "b", "hf": "b", "hg": "c", "hz": "|", "cr": "o", "cz": "s"}
_FORM_OF_MEDIA = {"h": "a", "c": "q"}
_LENGTH_OF_007 = {"c": 14, "h": 13, "s": 14, "v": 9, "m": 23, "g": 9}
_UNKNOWN_PLACE = "xx "


def _record_type(description: Description) -> str:
    content = "".join((stated_codes(description, "content") or description.content_hints)[:1])
    # Without a content type, a record of a sound carrier is most often one of music.
    usual = "a" if content else _TYPE_OF_MEDIA.get("".join(description.body.carriers)[:1], "a")
    letter = "e" if content.startswith("cr") else _TYPE_OF_CONTENT.get(content, usual)
    letter = dict(description.codes).get("recordType", letter)
    return _MANUSCRIPT.get(letter, letter) if description.unpublished else letter


def leader_of(description: Description) -> str:
    """Position 18 is c: the fields have no ISBD punctuation at their ends."""
    level, part = _LEVELS.get(description.level, "m"), _PARTS.get(description.level, " ")
    return f"00000n{_record_type(description)}{level} a2200000uc{part}4500"


def _control(tag: str, text: str) -> list[Field]:
    return [Field(tag, "", [], text)] if text else []


@AREAS.whole("001 003 005 010 016 035 040")
def _identity(description: Description) -> list[Field]:
    identity = description.identity
    isil = "" if identity.catalogue == LOCAL else identity.catalogue
    stamp = f"{identity.modified.ljust(14, '0')}.0" if len(identity.modified) >= 8 else ""
    # A number that only says where the record was first made stays a (DE-599) number.
    weak = set(identity.network_ids) & {f"({NETWORKS.get(n[:3])}){n[3:]}" for n in first_record_ids(description)}
    ids = [found for found in identity.ids if not found.startswith(f"({LOCAL})") and found not in weak]
    numbers = [split_id(found) for found in ids]
    rules = ["rda"] * description.rda + ["pn"] * description.provider_neutral
    return [
        *_control("001", identity.id),
        *_control("003", isil),
        *_control("005", stamp),
        *field("010", "  ", ("a", [number for source, number in numbers if source == "DLC"][:1])),
        *(Field("016", "7 ", [("a", n), ("2", source)]) for source, n in numbers if source in _NATIONAL_NUMBERS),
        *(made for found in ids for made in field("035", "  ", ("a", found))),
        *field(
            "040",
            "  ",
            ("a", isil),
            ("b", description.cataloguing_language),
            ("c", isil),
            ("e", rules),
        ),
    ]


@AREAS.whole("007")
def _printed_text(description: Description) -> list[Field]:
    return _control(
        "007", "tu" if description.body.carriers[:1] == ["nc"] and _record_type(description) in "at" else ""
    )


@AREAS.whole("007", lambda description: description.body.carriers)
def _physical_description(description: Description) -> list[Field]:
    stated = marc_007_codes(description)
    fields, carriers = [], description.body.carriers
    if description.reproduction_notes and "".join(carriers).startswith("n"):
        # A print's record also codes the microforms that it notes, after its own form.
        # The first one is read as that of a note which names none.
        carriers = sorted({hint for hint in description.carrier_hints if hint[0] == "h"}, reverse=True)
        fields = _control("007", "tu" if carriers else "")
    for carrier in carriers:
        if form_of(carrier) != "print" and (codes := CARRIERS[carrier].marc_007):
            text = next((value for value in stated if value[:2] in codes or value[:2] == carrier), f"{codes[0]} ")
            length = _LENGTH_OF_007.get(text[0], 2)
            fields += _control("007", text.ljust(length, "|")[:length])
    return fields


def _dates(description: Description) -> str:
    """008/06-14."""
    body, original = description.body, coded_year_of_original(description)
    first = f"{body.year:04}" if body.year else ""
    last = end_of_run(description)
    if is_continuing(description):
        return f"{'c' if last == RUNNING else 'd' if last else 'u'}{first or 'uuuu'}{last or 'uuuu'}"
    if original:
        return f"r{first or 'uuuu'}{original:04}"
    return f"m{first}{last}" if first and last not in ("", first) else f"s{first}    " if first else "nuuuuuuuu"


def _position_of_form(record_type: str) -> int:
    return 29 if record_type in "efgkor" else 23


def _form(description: Description) -> str:
    carrier = "".join(description.body.carriers[:1])
    return _FORM_OF_CARRIER.get(carrier) or _FORM_OF_MEDIA.get(carrier[:1], " " if carrier else "|")


@AREAS.whole("008")
def _fixed(description: Description) -> list[Field]:
    material = ["|"] * 17
    material[_position_of_form(_record_type(description)) - 18] = _form(description)
    if description.level == "series":
        material[21 - 18] = "m"
    # 008/00-05 allows no fill character.
    entered = (dict(description.codes).get("entered") or description.identity.modified[2:8] or "700101").ljust(6, "0")
    language = next((code for code in description.languages if len(code) == 3), "und")
    return _control("008", f"{entered}{_dates(description)}{_UNKNOWN_PLACE}{''.join(material)}{language} d")


def with_coded_dates(record: Record, old: Description, new: Description) -> Record:
    """The record with 008/06-14 as `new` has them. A country that belonged to the former body is taken out."""
    is_turned = old.body.imprints != new.body.imprints or old.body.carriers != new.body.carriers
    if not is_turned and _dates(old) == _dates(new) and not _has_dates_swapped(record, old, new):
        return record
    former = record.tagged("008")[:1]
    text = former[0].text if former and len(former[0].text) >= 18 else _fixed(new)[0].text
    text = f"{text[:6]}{_dates(new)}{_UNKNOWN_PLACE if is_turned else text[15:18]}{text[18:]}"
    if new.body.carriers:
        at = _position_of_form(record.leader[6:7] or "a")
        text = text[:at].ljust(at) + _form(new) + text[at + 1 :]
    dropped = former + (record.tagged("044") if is_turned else [])
    return replace(record, fields=with_fields(record.fields, dropped, _control("008", text)))


def _has_dates_swapped(record: Record, old: Description, new: Description) -> bool:
    """The lifter reads both orders of the two years, so only the field shows that they are the wrong way round."""
    is_restated = old.original_notes is not new.original_notes and bool(coded_year_of_original(new))
    return is_restated and any(found.text[6:15] != _dates(new) for found in record.tagged("008")[:1])


def with_numeric_leader(record: Record) -> Record:
    """In MARCXML some catalogues leave the two lengths blank, of which strict readers complain."""
    if record.family != "marc" or len(record.leader) != 24:
        return record
    size, base = (part if part.isdigit() else "00000" for part in (record.leader[:5], record.leader[12:17]))
    return replace(record, leader=f"{size}{record.leader[5:10]}22{base}{record.leader[17:20]}4500")
