"""How a subfield's text differs from the description's. A row names one after a colon, as in `a=value:action`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ..addresses import LICENCES, ORIGINS
from ..description import Description, Parts
from ..record_ids import GND_ISIL, NETWORKS, parse_id, split_id
from ..text import plain
from .draft import Draft

INITIALS = {isil: initials for initials, isil in NETWORKS.items()}
# The words that MARC 583 has for the codes of 4233.
PRESERVATION_ACTIONS = {
    "aa": "Archivierung/Langzeitarchivierung gewährleistet",
    "ab": "Archivierung/Langzeitarchivierung geplant",
    "ac": "Archivierung/Langzeitarchivierung nicht möglich",
    "ba": "Massenentsäuert",
    "bb": "Massenentsäuerung geplant",
    "bc": "Massenentsäuerung nicht möglich",
    "ca": "Digitalisiert",
    "cb": "Digitalisierung geplant",
    "cc": "Digitalisierung nicht möglich",
    "da": "Verfilmt",
    "db": "Verfilmung geplant",
    "dc": "Verfilmung nicht möglich",
}
_ACTION_CODES = {words: code for code, words in PRESERVATION_ACTIONS.items()}
_OWN_CATALOGUES = {"k10plus": ("DE-627", "DE-603", "DE-576"), "dnb": ("DE-101", "DE-600")}
_CAPTION = re.compile(r"(?<=^\d\d\.\d\d) .*|: .*")
_NUMBER_BEFORE = re.compile(r"^(\(DE-588\))?\d[\dX-]+ ")
_NETWORK_NUMBER = re.compile(r"[A-Z]{3}\S+")

# How an export tells whether a subfield was carried over: by its words, by its number, or by its row alone.
Trace = Literal["words", "number", "row"]


@dataclass(frozen=True)
class Conversion:
    """`joint` stands between several texts that become one. An empty text is left out in both directions."""

    read: Callable[[str, Draft], str] = lambda text, draft: draft.text(text)
    write: Callable[[str, str, Description], Parts] = lambda code, text, description: [(code, text)]
    joint: str | None = None
    trace: Trace = "words"


def link_number(ids: list[str], description: Description) -> str:
    """The id for PICA's $9, which knows no catalogues: one of the record's own, and not another network's."""
    of_dialect = _OWN_CATALOGUES[description.dialect or "k10plus"]
    # A digital library is no PICA catalogue, so its record is one for the dialect's own.
    own = of_dialect[0] if description.identity.family == "mods" else description.identity.catalogue
    if own in INITIALS and own not in of_dialect:
        return ""
    # The ZDB links by the IDN that it shares with the DNB.
    wanted = "DE-101" if own == "DE-600" else own
    return next((number for catalogue, number in map(split_id, ids) if catalogue == wanted), "")


def gnd_subfields(number: str, description: Description) -> Parts:
    """A GND number where each PICA system keeps it in an expansion."""
    if not number:
        return []
    return [("A", "gnd"), ("0", number)] if description.dialect == "dnb" else [("7", f"gnd/{number}")]


def _as_written(text: str, draft: Draft) -> str:
    return plain(text)


def _network_number(text: str, draft: Draft) -> str:
    """ "KXP1662360223". PICA leaves out the hyphen of a ZDB number, without which it would be another number."""
    text = "".join(text.split())
    if draft.record.family == "marc":
        text = text[8:] if text.startswith("(DE-599)") else ""
    elif text.startswith("ZDB") and "-" not in text:
        text = f"{text[:-1]}-{text[-1]}"
    return text if _NETWORK_NUMBER.fullmatch(text) else ""


def _without_brackets(text: str, draft: Draft) -> str:
    text = draft.text(text).lstrip(": ")
    return text[1:-1] if text[:1] == "(" and text.find(")") == len(text) - 1 else text


def _gnd_number(found: str) -> str:
    catalogue, number = split_id(found)
    return number if catalogue == GND_ISIL else ""


CONVERSIONS = {
    "": Conversion(),
    "url": Conversion(_as_written, trace="row"),
    "raw": Conversion(_as_written),
    "number": Conversion(_as_written, trace="number"),
    "digits": Conversion(_as_written, lambda code, text, _: [(code, text.replace("-", ""))]),
    "code": Conversion(_as_written, trace="row"),
    "listed": Conversion(joint=", "),
    "spaced": Conversion(joint=" "),
    "added": Conversion(joint=" + "),
    "phrased": Conversion(joint=": "),
    "bracketed": Conversion(_without_brackets, lambda code, text, _: [(code, f"({text})")], " ; "),
    "unphrased": Conversion(write=lambda code, text, _: [(code, text.removeprefix("Bestellnummer: "))]),
    "origin": Conversion(_as_written, lambda code, text, _: [(code, ORIGINS.get(text, text))], trace="row"),
    "licence": Conversion(_as_written, lambda code, text, _: [(code, LICENCES.get(text, text))], trace="row"),
    "notation": Conversion(lambda text, draft: _CAPTION.sub("", draft.text(text)), trace="row"),
    "unnumbered": Conversion(lambda text, draft: _NUMBER_BEFORE.sub("", draft.text(text)), trace="row"),
    "action": Conversion(
        lambda text, draft: PRESERVATION_ACTIONS.get(text.strip()) or draft.text(text),
        lambda code, text, _: [(code, _ACTION_CODES.get(text, text))],
        trace="row",
    ),
    "network": Conversion(_network_number, lambda code, text, _: [(code, f"(DE-599){text}")], "", "row"),
    "record": Conversion(lambda text, draft: parse_id(plain(text), draft.description.identity.catalogue), trace="row"),
    "link": Conversion(_as_written, lambda code, text, found: [(code, link_number([text], found))], trace="number"),
    "gnd": Conversion(_as_written, lambda _, text, found: gnd_subfields(_gnd_number(text), found), trace="number"),
}
