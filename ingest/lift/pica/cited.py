"""What a linking field says about another title: typed, or in any of the shapes of an expansion."""

import re

from ...formats.record import Field
from ..description import Facts, Imprint
from ..identifiers import identifier, recognised
from ..notes import add_imprint, cited_imprint
from ..physical import carrier_in, carrier_of_extent
from ..record_ids import record_id, unique
from ..text import balanced, plain, title
from .coded import carrier_of_record_type
from .draft import PicaDraft, first, texts
from .expansions import split_expansion, text
from .headings import Heading, any_agent, headings
from .identity import network_id

_RECORD_TYPE = re.compile(r"[A-Z][a-zA-Z]\w{0,2}")
_LEADING_TYPE = re.compile(r"\s*--(\w{1,4})--(?::|([^:]+, [^:]+):)?\s*")
_ZDB_ID = re.compile(r" ; ZDB-ID: (\d+-[\dXx])")
_ZDB_NUMBER = re.compile(r"\d{1,7}-[\dXx]")
_AREA = re.compile(r"\. [-–] ")
_IMPRINT = re.compile(r" : |(?:^|[\s\[©c,])(?:1\d|20)[\dX]{2}(?!\d)")
_EDITION = re.compile(r"\b(aufl|ausg|[eé]d\b|[eé]dition|stand:)", re.IGNORECASE)
_KIND_OF_EDITION = re.compile(r"[\w-]+[- ]Ausgabe")
_SCHEMES = ("isbn", "issn", "ismn", "doi", "urn", "hdl", "vd16", "vd17", "vd18")
_DNB_SCHEMES = {"i": "isbn", "X": "issn", "x": "doi", "y": "urn"}


class Cited:
    """`own` is the field without its expansion. `ids` are the target's."""

    def __init__(self, draft: PicaDraft, field: Field) -> None:
        self.tag = draft.number(field)
        self.facts = Facts()
        self.ids = draft.linked_ids(field)
        self.own, expansion = split_expansion(field)
        codes = "".join(code for code, _ in self.own.subfields)
        link = codes.find("9") + 1
        if expansion:
            self.read_text(expansion)
        elif (link and "Y" in codes[link:]) or (link and draft.is_dnb and _is_record_type(field.first("g"))):
            self._read_dnb(self._cut_off(link, "ln"))
        elif link and _is_record_type(field.first("R")):
            self._read_k10plus(self._cut_off(link, "lC6xX"))
        self.ids = unique([*self.ids, *map(_provisional_id, field.all("7"))])

    def _cut_off(self, start: int, closing_codes: str) -> Field:
        """Takes out the subfields after the link, but for the field's own that close it."""
        subfields, end = self.own.subfields, len(self.own.subfields)
        while end > start and subfields[end - 1][0] in closing_codes:
            end -= 1
        self.own = Field(self.own.tag, self.own.indicators, subfields[:start] + subfields[end:])
        return Field(self.own.tag, "", subfields[start:end])

    def _read_dnb(self, expansion: Field) -> None:
        facts, subfields = self.facts, expansion.subfields
        start = next((place for place, (code, _) in enumerate(subfields) if code in "DY"), len(subfields))
        head, rest = Field("", "", subfields[:start]), Field("", "", subfields[start:])
        if head.first("7"):
            named = [code for code, _ in head.subfields].index("7")
            facts.creator = _creator(headings(Field("", "", head.subfields[named:]))[0])
            head.subfields = head.subfields[:named]
        self.ids += [record_id("DE-600", number) for number in head.all("0i") if _ZDB_NUMBER.fullmatch(number)]
        facts.identifiers += [identifier("issn", number, self.tag) for number in head.all("I")]
        facts.title = title(rest.first("Y") or rest.first("D"), filing_sign=True)
        facts.parts, facts.responsibility = texts(rest, "NO"), texts(rest, "h")
        facts.editions, facts.extent = texts(rest, "K"), first(rest, "L")
        imprint = cited_imprint(text(rest.first("6")))
        imprint.date = balanced(first(rest, "H")) or imprint.date
        add_imprint(facts, imprint)
        self._take_carrier(head.first("g"))

    def _read_k10plus(self, expansion: Field) -> None:
        self.ids += [record_id("DE-576", number) for number in expansion.all("5")]
        self.facts.identifiers += [identifier("issn", number, self.tag) for number in expansion.all("1")]
        if expansion.tag.startswith("036"):
            # The links to a whole use other codes for the imprint, which a `Whole` has no place for.
            self.facts.title = title(expansion.first("t") or expansion.first("a"), filing_sign=True)
        else:
            self._read_description(expansion)
            name = [(code, value) for code, value in expansion.subfields if code.isupper()]
            self.facts.creator = _creator(headings(Field("", "", name))[0])
        self._take_carrier(expansion.first("R"))

    def _take_carrier(self, record_type: str) -> None:
        if carrier := carrier_of_record_type(record_type.strip(), self.facts.extent):
            self.facts.carriers = [carrier]

    def read_text(self, citation: str) -> None:
        """Reads "Title / Creator ; ID: gnd/…. - Edition. - Place : Publisher, Date" or "--Aa--Creator: Title"."""
        facts, citation = self.facts, plain(citation)
        self.ids += [record_id("DE-600", number) for number in _ZDB_ID.findall(citation)]
        if typed := _LEADING_TYPE.match(citation):
            citation = citation[typed.end() :]
        head, *areas = _AREA.split(_ZDB_ID.sub("", citation))
        while areas and " / " not in head and any(" ; ID: " in area for area in areas):
            head += f". - {areas.pop(0)}"
        self._read_areas(areas)
        written, _, creator = head.rpartition(" / ") if " / " in head else (head, "", "")
        written, *facts.other_titles = written.partition(" ; ID: ")[0].split(" : ")
        facts.title = title(written, filing_sign=True)
        if creator := (typed and typed[2]) or creator:
            facts.creator = _creator(headings(Field("", "", [("8", creator)]))[0])
        if typed:
            self._take_carrier(typed[1])

    def _read_areas(self, areas: list[str]) -> None:
        facts = self.facts
        for area in reversed(areas):
            # Words alone after the imprint are an extent, as "Presseartikel" is.
            is_after_imprint = (
                area is areas[-1] and area.replace(".", "").isalpha() and any(map(_IMPRINT.search, areas))
            )
            if area.startswith(("ISSN ", "ISBN ")):
                facts.identifiers.append(identifier(area[:4].lower(), area, self.tag))
            elif facts.imprints or (_EDITION.search(area) and " : " not in area):
                facts.editions = [". - ".join([text(area), *facts.editions])]
            elif not _IMPRINT.search(area.partition("(")[0]) and (
                carrier_in(area) or carrier_of_extent(area) or is_after_imprint
            ):
                facts.extent = text(area)
            else:
                add_imprint(facts, cited_imprint(text(area)))

    def read_typed(self, is_dnb: bool) -> None:
        """Adds what the cataloguer typed, in place of a link or beside it."""
        own = self.own
        if not self.facts.title.text:
            self._read_description(own)
        scheme = ""
        for code, value in own.subfields:
            if not value.strip():
                continue
            if is_dnb and code in "iXxyou":
                known = _DNB_SCHEMES.get(code)
                number = identifier(known, value, self.tag) if known else recognised(value, self.tag)
                self.facts.identifiers.append(number)
            elif code == "C":
                scheme = plain(value)
            elif code == "6":
                self._read_number(scheme, value)
        self.ids = unique(self.ids)

    def _read_description(self, field: Field) -> None:
        facts = self.facts
        facts.title, facts.creator = title(field.first("t"), filing_sign=True), first(field, "l")
        facts.editions, facts.extent = texts(field, "g"), first(field, "h")
        places = [balanced(place) for places in texts(field, "d") for place in places.split(" ; ")]
        names = [balanced(name) for names in texts(field, "e") for name in names.split(" : ")]
        if _KIND_OF_EDITION.fullmatch(facts.extent) and (carrier := carrier_in(facts.extent)):
            facts.carriers, facts.extent = [carrier], ""
        add_imprint(facts, Imprint("publication", places, names, balanced(first(field, "f"))))

    def _read_number(self, scheme: str, number: str) -> None:
        """K10plus's $6, which the $C before it declares a standard number or a record's id."""
        if scheme.lower() in _SCHEMES:
            self.facts.identifiers.append(identifier(scheme.lower(), number, self.tag))
        elif scheme.startswith(("(", "DE-")) or scheme in ("DLC", "OCoLC"):
            self.ids.append(record_id(scheme.strip("()"), plain(number)))
        elif (found := network_id(scheme, number)) and not found.startswith("(DE-599)"):
            self.ids.append(found)
        else:
            self.facts.identifiers.append(recognised(number, self.tag))


def _is_record_type(value: str) -> bool:
    return bool(_RECORD_TYPE.fullmatch(value))


def _creator(heading: Heading) -> str:
    """In the form in which it is typed: "Piso, Willem, 1611-1678"."""
    return ", ".join(filter(None, (any_agent(heading).name, heading.dates)))


def _provisional_id(written: str) -> str:
    """$7 is "zdb/967681-8" or "HEB473125358" for the target, but a GND number or record type for its creator."""
    written = plain(written)
    if written.startswith("zdb/"):
        return network_id("ZDB", written[4:])
    return network_id(written[:3], written[3:]) if written[:3].isalpha() and written[:3].isupper() else ""
