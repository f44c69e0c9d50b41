"""Holdings in PICA: a library's local data (level 1) and its copies (level 2)."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...formats.record import Field, Record
from ..description import Holdings, Item
from .items import item
from .libraries import as_isil, isil_of_sigel, known_isil

TAGS = {
    "101@ 247C": "the library that holds the copies which follow, or one copy",
    "209A": "7100: a copy's library, location and shelfmark",
}
_NO_FIELD = Field("", "", [])
_NAME_AND_SIGEL = re.compile(r"[, ]*(?P<name>[^<>]*)(?:<(?P<sigel>[^<>]*)>)?")
# The GBV gives library numbers from here on to those whose Sigel is no number.
_FIRST_OWN_NUMBER = 3000


def items_of(record: Record, catalogue: str, own: str) -> Iterator[Item]:
    """`own` is the holder of the copies that name none."""
    library, copies = _NO_FIELD, dict[str, list[Field]]()
    local = [field for field in record.fields if field.tag >= "1"]
    for field in local:
        if field.tag == "101@":
            yield from _held_by(library, copies, catalogue, own)
            library, copies = field, {}
        elif field.tag[0] == "2" and field.subfields:
            copies.setdefault(field.indicators, []).append(field)
    yield from _held_by(library, copies | _typed_copies(local), catalogue, own)


def _typed_copies(local: list[Field]) -> dict[str, list[Field]]:
    """PICA3 keeps a copy's lines as text. Each 7100 is one copy."""
    typed = [field.text for field in local if field.tag == "7100"]
    parts = (re.findall(r"\$(\w)([^$]*)", text if text.startswith("$") else f"$b{text}") for text in typed)
    return {f"typed {at}": [Field("209A", "", subfields)] for at, subfields in enumerate(parts)}


def _held_by(library: Field, copies: dict[str, list[Field]], catalogue: str, own: str) -> Iterator[Item]:
    institution, name = _institution(library, catalogue)
    for occurrence in copies.values():
        for fields in _each_copy(occurrence):
            shelf = min((field for field in fields if field.tag == "209A"), key=_rank, default=_NO_FIELD)
            address = next((field for field in fields if field.tag == "247C"), _NO_FIELD)
            isil = as_isil(address.first("T")) or as_isil(address.first("h")) or _isil_in(shelf)
            # Nothing but its ILN may be known of a library. That still serves to select its copies.
            unknown = f"ILN {library.first('a')}" if library.first("a").isdigit() else own
            shelfmark, called = shelf.first("a") or shelf.first("g"), address.first("a") or name
            yield item(isil or institution or unknown, shelfmark, shelf.first("f"), within=institution, name=called)


def _each_copy(fields: list[Field]) -> list[list[Field]]:
    """Without 101@ between them, two libraries' copies have one occurrence. Each has its own EPN (203@)."""
    if sum(field.tag == "203@" for field in fields) < 2:
        return [fields]
    copies: list[list[Field]] = []
    for tag, alike in groupby(fields, lambda field: field.tag):
        if tag == "203@":
            copies.append([])
        if copies:
            copies[-1] += alike
    return copies


def _rank(shelf: Field) -> str:
    """$x 00 is the shelfmark in use, the others are former ones or for the stacks."""
    return shelf.first("x")


def _institution(library: Field, catalogue: str) -> tuple[str, str]:
    """ISIL and name. Older records have "Name <Sigel>" in $d, where newer ones have a library number."""
    told = _NAME_AND_SIGEL.match(library.first("d"))
    assert told
    known = known_isil("iln", library.first("a")) if catalogue in ("DE-627", "DE-601") else ""
    isil = as_isil(library.first("b")) or known or _isil_of_number(told["sigel"] or "")
    return isil, "" if told["name"].strip().isdigit() else told["name"]


def _isil_in(shelf: Field) -> str:
    """The SWB gives the Sigel in $B. The GBV's $j is a department for lending, which need not have an ISIL."""
    return isil_of_sigel(shelf.first("B")) or _isil_of_number(shelf.first("b"))


def _isil_of_number(number: str) -> str:
    return "" if number.isdecimal() and int(number[:9]) >= _FIRST_OWN_NUMBER else isil_of_sigel(number)


def tie_to_title(holdings: Holdings, record: Record) -> None:
    """Local data that come without their title carry its PPN."""
    holdings.title_ids = holdings.identity.ids[:1]
