"""The identifiers and record ids of a row, however they are written."""

import re
from dataclasses import dataclass, field

from ...ingest.lift.description import Identifier
from ...ingest.lift.identifiers import PERSISTENT, PRINT_NUMBERS, identifier, recognised
from ...ingest.lift.record_ids import parse_id, split_id, with_lost_zeros
from ...ingest.store.search import compact_form, number_forms
from .wanted import Wanted

Pair = tuple[str, str]

_MOST_NUMBERS = 20
_ID_LABEL = re.compile(r"(?:PPN|IDN|ZDB(?:-ID)?)[\s:]*", re.IGNORECASE)
_VD_LABEL = re.compile(r"^VD ?(1[678])(?:[- ]N(?:r|ummer)\.?)?", re.IGNORECASE)
_SCHEME_AND_HOST = re.compile(r"^\w+://(www\.)?")
_ISBN_LENGTH = 10
# Their numbers have no check digit and look like any other, so they count only where they are named.
_UNTELLING_CATALOGUES = ("(OCoLC)", "(DLC)")


@dataclass
class Numbers:
    """`identifiers` say what they are, and so also speak against a record that has another of their kind.

    `ids` are record ids, with or without their catalogue. `bare` ones may be any number that a record has.
    `forms` are all of them as the search index would have them.
    """

    identifiers: list[Identifier] = field(default_factory=list)
    ids: set[str] = field(default_factory=set)
    bare: set[str] = field(default_factory=set)
    urls: set[str] = field(default_factory=set)
    forms: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, *readings: Wanted) -> "Numbers":
        numbers = cls()
        for written in dict.fromkeys(one for wanted in readings for one in wanted.ids[:_MOST_NUMBERS]):
            numbers._add_id(written)
        for written in dict.fromkeys(one for wanted in readings for one in wanted.numbers[:_MOST_NUMBERS]):
            numbers._add(written)
        return numbers

    def among(self, pairs: tuple[Pair, ...]) -> tuple[Pair, ...]:
        """Those of a record's identifiers that the row gives without saying what they are."""
        return tuple(pair for pair in pairs if self._means(*pair)) if self.ids or self.bare or self.urls else ()

    def _means(self, scheme: str, value: str) -> bool:
        if scheme in ("id", "eki"):
            return value in self.ids or (split_id(value)[1] in self.ids and not value.startswith(_UNTELLING_CATALOGUES))
        if scheme == "url":
            return value in self.urls
        return (
            scheme not in ("order", "scan")
            and compact_form(value[4:] if scheme in PRINT_NUMBERS else value) in self.bare
        )

    def _add_id(self, written: str) -> None:
        written = _ID_LABEL.sub("", written, 1).strip()
        normal = parse_id(written) or written
        spellings = {normal, with_lost_zeros(normal)} | ({normal.upper()} if normal[:1].isdigit() else set())
        self.ids |= spellings
        self.forms |= {form for spelling in spellings for form in number_forms(spelling)}

    def _add(self, written: str) -> None:
        written = _VD_LABEL.sub(r"VD\1 ", written)
        if _ID_LABEL.match(written) or parse_id(written):
            self._add_id(written)
            return
        found = recognised(written)
        standard = (
            identifier("isbn", written.zfill(_ISBN_LENGTH) if written.isdigit() and len(written) >= 8 else written),
            identifier("issn", written),
        )
        if found.scheme in (*PRINT_NUMBERS, *PERSISTENT):
            self.identifiers.append(found)
        elif "://" in written:
            self.urls.add(_SCHEME_AND_HOST.sub("", written).rstrip("/"))
        elif valid := next((number for number in standard if number.well_formed), None):
            # Ten digits pass for an ISBN once in eleven times, and may as well be a PPN.
            if re.fullmatch(r"\d{8,9}[\dXx]?", written):
                self.bare.add(compact_form(valid.value))
                self._add_bare(written)
            else:
                self.identifiers.append(valid)
            self.forms |= number_forms(valid.value)
        else:
            self._add_bare(written)
        self.forms |= number_forms(written)

    def _add_bare(self, written: str) -> None:
        self.bare.add(compact_form(written))
        self._add_id(written)
