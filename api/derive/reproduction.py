"""The record of a reproduction, made from that of its original (K10plus handbook "Reproduktionen", §3.1)."""

import re
from datetime import date
from urllib.parse import unquote

from msgspec.structs import replace

from ...errors import RecordError
from ...ingest.formats.record import Field, Record
from ...ingest.lift.addresses import web_iri
from ...ingest.lift.description import (
    Address,
    Copy,
    Description,
    Facts,
    Identifier,
    Imprint,
    Link,
    Preservation,
    Rights,
    Whole,
)
from ...ingest.lift.identifiers import PRINT_NUMBERS, identifier
from ...ingest.lift.record_ids import LOCAL
from ...ingest.lift.resolvers import number_in, resolving_url
from ...ingest.lift.table.conversions import PRESERVATION_ACTIONS
from ...ontology.types import CARRIERS
from ...ontology.words import Phrase
from ..serialisers.areas import field, order_of, with_fields
from ..serialisers.conventions.bodies import note_on
from ..serialisers.conventions.types import with_types
from ..serialisers.editor import RecordEditor
from ..serialisers.pica.coded import form_letter
from ..userfiles.constants import Constants, Kind
from .original_fields import taken_over
from .project import Item

_LENGTH_OF_007 = 13
_CARRIERS = {"microfiche": "he", "microfilm": "hj"}


def year_of(item: Item, constants: Constants) -> str:
    return item.year or str(constants.year or date.today().year)


def year_mistakes(year: str, kind: Kind, year_of_original: int | None) -> list[str]:
    if not re.fullmatch(r"\d{4}", year, re.ASCII):
        return [Phrase("derive_no_year", year)]
    first = CARRIERS["hz" if kind == "microform" else "cr"].since
    if int(year) < first:
        return [Phrase("derive_year_too_early", year, str(first))]
    if int(year) > date.today().year:
        return [Phrase("derive_year_in_future", year)]
    if int(year) < (year_of_original or 0):
        return [Phrase("derive_year_before_original", year, str(year_of_original))]
    return []


def reproduction_facts(item: Item, constants: Constants, kind: Kind) -> Facts:
    year = year_of(item, constants)
    facts = Facts(
        imprints=[Imprint("publication", [constants.place], [constants.publisher or constants.library], year)],
        year=int(year),
        extent=item.extent or constants.extent,
        carriers=[_CARRIERS[constants.carrier] if kind == "microform" else "cr"],
        wholes=[Whole("series", title) for title in constants.series],
    )
    if kind != "microform":
        facts.extent = facts.extent or f"1 {CARRIERS['cr'].term_de}"
        facts.identifiers = _identifiers(item)
        facts.addresses = _addresses(item, facts.identifiers, constants.licence)
    elif not facts.extent:
        raise RecordError(Phrase("derive_no_extent"))
    return facts


def _identifiers(item: Item) -> list[Identifier]:
    written = {"urn": item.urn, "doi": item.doi, "hdl": item.handle}
    # Handbook §3.1.2: the identifier in a resolving URL also has a field of its own.
    written |= {scheme: number for scheme, number in number_in(item.url).items() if not written[scheme]}
    numbers = [identifier(scheme, text) for scheme, text in written.items() if text]
    if wrong := [number.written for number in numbers if not number.well_formed]:
        raise RecordError(Phrase("derive_malformed", wrong[0]))
    return numbers


def _addresses(item: Item, numbers: list[Identifier], licence: str) -> list[Address]:
    if item.url and not web_iri(item.url):
        raise RecordError(Phrase("derive_no_web_address", item.url))
    resolved = [number for number in numbers if number.value.casefold() in unquote(item.url).casefold()]
    urls = {web_iri(item.url): bool(resolved)}
    urls |= {resolving_url(number.scheme, number.value): True for number in numbers if number not in resolved}
    addresses = [
        Address(url, "resource", ["D", "R"] if is_resolving else ["D"], licence, "Volltext")
        for url, is_resolving in urls.items()
        if url
    ]
    if not addresses:
        raise RecordError(Phrase("derive_no_url"))
    return addresses


def without_own_data(original: Record, item: Item, own: Facts, constants: Constants, old: Description) -> Record:
    """The original's fields that hold for its reproduction too, under the reproduction's number and codes."""
    fields = taken_over(original, old.dialect)
    codes = constants.master_codes if own.carriers[0][0] == "h" else ""
    if original.family == "marc":
        isil = "" if old.identity.catalogue == LOCAL else old.identity.catalogue
        control = {"001": item.new_id, "003": isil}
        made = [Field(tag, "", [], text) for tag, text in control.items() if text]
        source = [("a", constants.isil), ("b", old.cataloguing_language), ("e", "rda" if old.rda else "")]
        made += field("040", "  ", *source, ("c", constants.isil))
        if codes and len(codes) != _LENGTH_OF_007:
            raise RecordError(Phrase("derive_master_codes", _LENGTH_OF_007))
        made += [Field("007", "", [], codes)] if codes else []
        made += field("935", "  ", ("a", constants.collections))
        leader = f"00000n{original.leader[6:9]:3}a2200000{original.leader[17:20]:3}4500"
        return Record("marc", with_fields(fields, [], made), leader, original.format)
    stated = dict(old.codes).get("formCode", "Aau")
    made = field("002@", "", ("0", form_letter(own.carriers[0]) + stated[1:3])) + field("003@", "", ("0", item.new_id))
    made += field("016E", "", ("a" if old.dialect == "dnb" else "0", codes))
    made += [found for code in constants.collections for found in field("016B", "", ("a", code))]
    fields = with_fields(fields, [], made, order_of(original))
    return Record("pica", fields, format=original.format, dialect="dnb" if old.dialect == "dnb" else "k10plus")


def as_reproduction(
    taken: Description, own: Facts, link: Link, item: Item, constants: Constants, original: RecordEditor
) -> Description:
    """`taken` describes what `without_own_data` left."""
    body, is_online = taken.body, own.carriers == ["cr"]
    kept = [number for number in body.identifiers if number.scheme in PRINT_NUMBERS]
    # Handbook §3.2.14.
    kept += [
        replace(n, qualifier=f"{n.phrase or 'Bestellnummer'} des Originals")
        for n in body.identifiers
        if n.scheme == "order"
    ]
    numbers = original.description.body.identifiers
    isbns = [number for number in numbers if number.scheme == "isbn" and number.well_formed and not number.cancelled]
    statements = {"use": constants.rights, "access": constants.access} if is_online else {}
    archived = Preservation(PRESERVATION_ACTIONS["aa"], isil=constants.isil)
    description = replace(
        taken,
        body=replace(body, identifiers=kept + own.identifiers, addresses=own.addresses),
        links=[link],
        terms=[term for term in taken.terms if term.kind != "carrier"],
        reproduction_notes=[note_on(replace(own, identifiers=[], addresses=[]))],
        original_notes=[],
        other_isbns=[replace(number, qualifier="") for number in isbns],
        copies=[copy_of(item, constants)] if item.shelfmark else [],
        masters=[Copy(constants.isil, country=constants.country)] if constants.master_codes and not is_online else [],
        technical_notes=[constants.technical_note] if constants.technical_note and is_online else [],
        preservation=[archived] if constants.archived else [],
        rights=[
            Rights("use" if kind == "use" else "access", stated.text, stated.uri, constants.isil)
            for kind, stated in statements.items()
            if stated
        ],
    )
    return with_types(description, own.carriers, original.reading.physical.contents)


def copy_of(item: Item, constants: Constants) -> Copy:
    return Copy(constants.library, item.shelfmark, constants.country)
