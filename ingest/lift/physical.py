"""What a record says about its carrier and content, and what can be derived where it states no types."""

import re
from functools import lru_cache

from msgspec import Struct

from ...ontology.types import CARRIERS, Form, ImdType, Kind, form_of, type_by_code, type_by_term
from .description import Description, ReproductionNote, TypeStatement

# The first pattern that matches decides. Codes ending in z stand for "some carrier of this media type".
_CARRIER_WORDS = [
    (carrier, re.compile(words, re.IGNORECASE))
    for carrier, words in (
        ("cr", r"online|internet|\be-?(book|paper)|netzpubl|streaming"),
        ("he", r"mi[ck]rofiche"),
        ("hj", r"mikrofilmrolle|microfilm roll"),
        ("hd", r"mi[ck]rofilm"),
        ("hg", r"microopaque|microcard"),
        ("hz", r"mi[ck]ro[- ]?(form|reprod)"),
        ("cd", r"\b(cd|dvd)-roms?\b|diskette|computer ?(optical )?dis[ck]"),
        ("vd", r"\bdvds?\b|blu-?ray|videodis[ck]|bildplatte"),
        ("vf", r"video[kc]ass|\bvhs\b"),
        ("sd", r"\bcds?\b|schallpl|schellack|(sound|audio) ?dis[ck]|compact[ -]dis[ck]"),
        ("ss", r"(ton|musik|kompakt|audio|sound )[kc]ass"),
        ("gs", r"\bdias?\b|\bslides?\b"),
        ("cz", r"ele[ck]troni|digital(\.|is|iz)|computer file"),
        ("vz", r"bildtonträger|videorecording"),
        ("sz", r"tonträger|sound recording"),
        ("nc", r"\bdruck-?ausg|\bprint|^ausdruck|photocopy|fotokopie|xerox|^original$"),
    )
]
_SHEETS = re.compile(r"\[?1\]? (Kt\.|Karte|Bl\.|Blatt|Foto|Plakat|Faltbl|sheet|map|photo|broadside)(?!.*\bBd)")
_PAGES = re.compile(
    r"[\d\]IVXLC] ?(S\.|S\b|Seite|Bl\b|Bl[aä]tt|Sp\.|Spalten|p\b|pages|l\.|leaves|v\.|Bd\.|B[aä]nd)|^Bände"
    r"|^(Seiten?|S\.|Blatt|Spalten?|pages?) \[?\d"
)
_BOUND = re.compile(r"\b(Bd\.|B[aä]nd|Heft|vol)")
_CARRIER_FIRST = re.compile(r"[^(:;+]*")
_NUMBER = re.compile(r"\d+")
_IN_BRACKETS = re.compile(r"\((.+)\)")
_FILE_DETAILS = re.compile(r"(PDF|EPUB|Text)(-Datei)?[:,]? ?|,? ?[\d.,]+ ?[KMG]B\b,? ?", re.IGNORECASE)


class Physical(Struct):
    """`carriers` and `contents` are codes: the stated ones, else derived. `forms` are all that the record codes."""

    carriers: list[str]
    carriers_derived: bool
    contents: list[str]
    contents_derived: bool
    forms: list[Form]

    @property
    def form(self) -> Form:
        return self.forms[0] if self.forms else "other"


def carrier_in(text: str) -> str:
    """The carrier that a designation such as "Mikrofiche-Ausg." or "1 Online-Ressource (5 Seiten)" names."""
    head = _CARRIER_FIRST.match(text) if text else None
    # With all numbers alike, most extents are one of a few.
    return _carrier_named(_NUMBER.sub("0", head[0])) if head else ""


@lru_cache(maxsize=2048)
def _carrier_named(words: str) -> str:
    return next((carrier for carrier, pattern in _CARRIER_WORDS if pattern.search(words)), "")


@lru_cache(maxsize=2048)
def carrier_of_extent(extent: str) -> str:
    """As `carrier_in`, but pages and leaves count as a volume."""
    if _SHEETS.match(extent):
        return "nb"
    pages, named = _PAGES.search(extent), carrier_in(extent)
    # "120 S. + 1 CD" is a book; "1 CD (12 S.)" is not.
    return "nc" if pages and not carrier_in(extent[: pages.start()]) else named


def note_carrier(note: ReproductionNote) -> str:
    named = [carrier_in(note.facts.extent), carrier_in(note.kind)]
    return next((carrier for carrier in named if carrier and carrier[1] != "z"), named[0] or named[1])


def extent_in_brackets(extent: str) -> str:
    """The original's extent in "1 Online-Ressource (253 Seiten)"."""
    found = _IN_BRACKETS.search(extent)
    inner = _FILE_DETAILS.sub("", found[1]).strip(" ,") if found else ""
    return inner if carrier_of_extent(inner) not in ("", "cr", "cz") else ""


def stated_type(statement: TypeStatement) -> ImdType | None:
    return type_by_code(statement.kind, statement.code) or type_by_term(statement.kind, statement.term)


def stated_codes(description: Description, kind: Kind) -> list[str]:
    found = (stated_type(statement) for statement in description.types if statement.kind == kind)
    return list(dict.fromkeys(imd.code for imd in found if imd and imd.code not in ("", "zu", "zzz", "z")))


def physical(description: Description) -> Physical:
    stated, contents = stated_codes(description, "carrier"), stated_codes(description, "content")
    carriers = stated or derived_carriers(description)
    forms = _forms(description, carriers)
    return Physical(carriers, not stated, contents or derived_contents(description), not contents, forms)


def _forms(description: Description, carriers: list[str]) -> list[Form]:
    forms = list(dict.fromkeys(map(form_of, carriers)))
    hinted = [form_of(hint) for hint in description.carrier_hints]
    if description.enrichment and "print" in hinted:
        # B3Kat's mark says that this is the print's record, whatever else its types name.
        return list(dict.fromkeys(["print", *forms, *hinted]))
    noted = [form_of(carrier) for carrier in map(note_carrier, description.reproduction_notes) if carrier]
    if forms in (["microform"], ["disc"]) and forms[0] in noted and "print" not in hinted:
        # Where the stated type and the note agree, a code that says otherwise is the slip.
        return forms
    if "online" in hinted and "online" not in forms:
        # Against codes that say online and nothing else, a stated "Band" is a slip copied from the print.
        return [*forms, "online"] if "print" in hinted else ["online", *(f for f in forms if f != "print")]
    if "print" in hinted and forms == ["microform"] and description.level in ("serial", "series"):
        # The ZDB kept a print and its microform in one record, and the types of such records name the microform.
        return ["print", "microform"]
    return sorted(forms, key=lambda form: form != "print") if "print" in hinted else forms


def derived_contents(description: Description) -> list[str]:
    if description.content_hints:
        return description.content_hints[:1]
    # hbz codes every e-book as a computer file.
    return ["txt"] if _PAGES.search(description.body.extent) else []


def derived_carriers(description: Description) -> list[str]:
    """From the old codes, made precise or overruled by the words of the extent and the material designation."""
    hints = list(dict.fromkeys(description.carrier_hints))
    from_extent = carrier_of_extent(description.body.extent)
    words = [from_extent, *map(carrier_in, _designations(description))]
    words += ["cr"] if any(address.relation == "resource" for address in description.body.addresses) else []
    if "cr" in hints:
        return [hint for hint in hints if hint == "cr" or (form_of(hint) == "print" and from_extent != "cr")]
    if description.unpublished and hints == ["nb"] and from_extent == "nc":
        # Archives count the pages of loose leaves too.
        return ["nc" if _BOUND.search(description.body.extent) else "nb"]
    if not hints or all(form_of(hint) == "print" for hint in hints):
        other = [word for word in words[:2] if word and form_of(word) != "print"]
        hints = other[:1] or ([from_extent] if from_extent else hints[:1])
    if {"vd", "cd"} <= set(hints):
        hints.remove("cd")
    return list(dict.fromkeys(_made_precise(hint, words) for hint in hints))


def _designations(description: Description) -> list[str]:
    notes = description.reproduction_notes
    carrier_terms = [term.label for term in description.terms if term.kind == "carrier"]
    of_notes = [text for note in notes for text in (note.facts.extent, note.kind)]
    return [description.material_designation, *carrier_terms, *description.body.editions, *of_notes]


def _made_precise(carrier: str, words: list[str]) -> str:
    if not carrier.endswith("z"):
        return carrier
    media = CARRIERS[carrier].media
    return next((word for word in words if word and word[1] != "z" and CARRIERS[word].media == media), carrier)
