"""Steps that all three lifters take in the same way."""

import re
from collections.abc import Iterable, Sequence
from hashlib import blake2b

import msgspec

from ...ontology.form_terms import form_term_by_label
from ...ontology.relators import RELATORS, relator_by_term
from ...ontology.types import Kind
from ..formats.record import Field, Record
from .addresses import web_iri
from .description import (
    Address,
    Content,
    Description,
    Facts,
    Flaw,
    Identity,
    Imprint,
    Term,
    TermKind,
    TypeStatement,
)
from .identifiers import gnd_in, is_valid_gnd
from .notes import add_imprint
from .record_ids import GND_ISIL, parse_id, record_id, unique
from .text import clean, plain

EARLIER = ("anfangs", "früher")
# The catalogues whose numbers lead to their copies of GND records.
_AUTHORITY_FILES = ("(DE-101)", "(DE-627)", "(DE-576)", "(DE-601)", "(DE-603)")
# Alma adds the addresses of searches for a GND number, which name nothing.
_AUTHORITY_ID = re.compile(r"\((?!DE-588)[\w-]+\) ?\S|https?://(?!portal\.dnb\.de|viaf\.org/viaf/sourceID)")
_CONTENTS_PHRASE = re.compile(r"^(?:Inhalt|Enth\.|Enthält)(?: u\. ?a\.)?: ")
# The signs of ISBD, outside brackets.
_PHYSICAL_DESCRIPTION = re.compile(r"(.*?)(?: : (?![^(\[]*[)\]])(.*?))?(?: ; (?=[^;]*\d ?(?:cm|mm|°)[^;)]*$)(.*))?")


def identity(
    record: Record,
    catalogue: str,
    numbers: list[str],
    other_ids: list[str],
    modified: str,
    network_ids: Sequence[str] = (),
) -> Identity:
    """The first of the record's numbers is its id. Without one the envelope's serves, else a digest."""
    numbers = unique([plain(number) for number in numbers])
    warnings = []
    if len(numbers) > 1:
        warnings.append(f"has several record numbers ({', '.join(numbers)}); the first is its id")
    number = numbers[0] if numbers else plain(record.envelope.id).rpartition(":")[2].rpartition("/")[2]
    if not number:
        number = "sha-" + blake2b(msgspec.msgpack.encode(record.fields), digest_size=8).hexdigest()
        warnings.append("has no record number; its id is a digest of its fields")
    ids = unique([*(record_id(catalogue, found) for found in numbers or [number]), *other_ids])
    stamp = "".join(filter(str.isdigit, modified or record.envelope.datestamp))[:14]
    network_ids = [found for found in unique([*network_ids]) if found not in ids]
    return Identity(record.family, catalogue, number, ids + network_ids, stamp, warnings, network_ids)


def checked_gnd(description: Description, number: str, tag: str) -> str:
    """The bare number if it is valid. A wrong one would link to a stranger, so it only leaves a flaw."""
    if not number or is_valid_gnd(number):
        return number
    description.flaws.append(Flaw("gnd", number, tag))
    return ""


def first_gnd(description: Description, links: Iterable[str], tag: str) -> str:
    """The first valid GND number among values such as "(DE-588)118617338"."""
    for link in links:
        if number := checked_gnd(description, gnd_in(link) or "", tag):
            return number
    return ""


def authority_links(description: Description, links: Iterable[str], tag: str) -> tuple[str, list[str], list[str]]:
    """A heading's GND number; without one, its local numbers, which authority records resolve; and its other ids."""
    links = [plain(link).removeprefix("(uri)").strip() for link in links]
    if not links:
        return "", [], []
    gnd = first_gnd(description, links, tag)
    others = [link for link in links if gnd_in(link) is None and _AUTHORITY_ID.match(link)]
    if not others:
        return gnd, [], []
    ids = [] if gnd else [link for link in others if link.startswith(_AUTHORITY_FILES)]
    same_as = [web_iri(link) if link[0] == "h" else link for link in others if link not in ids]
    return gnd, unique(list(map(parse_id, ids))), unique(same_as)


def authority_ids(gnd: str, ids: list[str], same_as: list[str]) -> list[str]:
    """The reverse of `authority_links`."""
    return [*([f"({GND_ISIL}){gnd}"] if gnd else []), *ids, *same_as]


def roles(description: Description, codes: Iterable[str], terms: Iterable[str], tag: str) -> list[str]:
    """Relator codes from the codes or, where there are none, from the terms."""
    found = []
    for written in codes:
        code = plain(written).rpartition("/")[2].strip(". ").lower()
        if code in RELATORS:
            found.append(code)
        elif code and "://" not in written:
            description.flaws.append(Flaw("relator", plain(written), tag))
    return unique(found or [relator.code for term in terms if (relator := relator_by_term(clean(term)))])


def add_types(description: Description, kind: Kind, field: Field, tag: str, group: str) -> None:
    """One statement per type. International records put several terms and codes into one field."""
    terms = [clean(term).rstrip(".") for term in field.all("a")]
    codes = [plain(code) for code in field.all("b")]
    pairs = zip(terms, codes, strict=True) if len(terms) == len(codes) else None
    for term, code in pairs or [*((term, "") for term in terms), *(("", code) for code in codes)]:
        description.types.append(
            TypeStatement(
                kind,
                term,
                code,
                source=plain(field.first("2")),
                group=plain(group).partition("\\")[0].partition(".")[0],
                materials=clean(field.first("3")),
                subfield_codes="".join(code for code, _ in field.subfields),
                tag=tag,
            )
        )


def add_address(description: Description, address: Address) -> None:
    """Adds the address with its URL made a valid IRI. What cannot be one leaves a flaw and a warning."""
    if iri := web_iri(address.url):
        address.url = iri
        description.body.addresses.append(address)
    elif written := plain(address.url):
        description.flaws.append(Flaw("url", written, address.tag))
        description.identity.warnings.append(f"{address.tag}: {written!r} is no web address; it is kept as text")


def add_term(description: Description, term: Term) -> None:
    """Adds a term. A form term without a link gets its GND number from its label."""
    if term.kind in ("content", "carrier") and not term.gnd and (known := form_term_by_label(term.label)):
        term.gnd = known.gnd
    if term.label or term.gnd or term.ids:
        description.terms.append(term)


def add_form_heading(description: Description, heading: str) -> None:
    """An RSWK form heading such as "Kongress 1998" or "CD-ROM <für Kinder>", as today's form term."""
    label, _, audience = clean(heading).partition(" <")
    words = label.split(" ")
    subdivisions = [words.pop()] if len(words) > 1 and words[-1][:4].isdigit() else []
    label = " ".join(words)
    known = form_term_by_label("Konferenzschrift" if label in ("Kongress", "Kongreß") else label)
    kind: TermKind = "carrier" if known and known.kind == "carrier" else "content"
    add_term(description, Term(kind, known.label if known else label, subdivisions=subdivisions, derived=True))
    if audience.startswith("für "):
        add_term(description, Term("audience", audience[4:].rstrip(">"), derived=True))


def is_marked_deleted(record: Record, marks: Iterable[Field]) -> bool:
    """By its envelope, or by Aleph's and Alma's field DEL."""
    return record.envelope.deleted or any((mark.first("a") or mark.text).strip() in ("Y", "y") for mark in marks)


def add_statement(body: Facts, imprint: Imprint) -> None:
    """Adds one of the body's imprints. The ZDB dates former ones with a word, which becomes their status."""
    if imprint.date in EARLIER:
        imprint.date, imprint.status = "", "earlier"
    elif imprint.date == "teils":
        imprint.date = ""
    is_dated = imprint.kind == "publication" and imprint.date
    if is_dated and not any(found.kind == "publication" and found.date for found in body.imprints):
        # The year of publication outranks one that a copyright or manufacture statement gave.
        known = body.year, body.last_year
        body.year = None
        add_imprint(body, imprint)
        if body.year is None:
            body.year, body.last_year = known
    else:
        add_imprint(body, imprint)


def add_extent(body: Facts, text: str) -> None:
    """Older records give "46 S. : Ill. ; 21 cm" in the field for the extent alone."""
    parts = _PHYSICAL_DESCRIPTION.fullmatch(text) if " : " in text or " ; " in text else None
    body.extent = parts[1] if parts else text
    if parts:
        body.physical_details = body.physical_details or parts[2] or ""
        body.dimensions = body.dimensions or parts[3] or ""


def add_contents(description: Description, parts: Iterable[tuple[str, str]], *, collective: bool) -> None:
    """From clean subfields with the codes of MARC 505 and 249."""
    contents, numbering, start = description.contents, "", len(description.contents)
    for code, text in parts:
        if code == "g":
            numbering = text
        elif code in ("a", "t") and text:
            for entry in _CONTENTS_PHRASE.sub("", text).split(" -- "):
                entry, _, responsibility = entry.partition(" / ")
                contents.append(Content(entry, numbering, responsibility, collective))
            numbering = ""
        elif code in ("r", "v") and len(contents) > start:
            contents[-1].responsibility = text
