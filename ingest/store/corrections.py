"""Forgets the rejected records that have come again, corrected. The same number alone does not show that."""

import re
import sqlite3

from ..lift.record_ids import LOCAL
from ..lift.text import fold
from .record_kinds import stated_kind

# A rejected record cannot be parsed, so what it is has to be seen in its bytes, whatever their format.
_MARC_003 = re.compile(
    rb"""(?:tag=["']003["']\s*> | ^=003 | ^\d{9}\ 003\ +L | "003"\s*(?::|,\s*"\w+"\s*:)\s*"
         | \A\d{5}[^\x1e]{19}001\d{9}003[^\x1e]*\x1e[^\x1e]*\x1e)\s*\(?([A-Za-z][\w/:-]*)""",
    re.VERBOSE | re.MULTILINE,
)
_LEADERS = {"mab": re.compile(rb".{6}M2\.0.{14}"), "marc": re.compile(rb".{5}[acdnopsx][a-z].{3}22.{12}")}
_TITLE_FIELD = re.compile(rb"""(?:["'=\n\x1e]|\d{9}\ )(?:245|021A|4000|331)""", re.VERBOSE)
_SHORTEST_TELLING_WORD = 4

_SAME_NUMBER = """SELECT rejected.number, raw, isil, catalogue, kind, title FROM rejected
    CROSS JOIN record ON record.id = awaits WHERE rejected.number <= ? AND record.number IN seen"""


def forget_corrected(connection: sqlite3.Connection, last_rejected: int) -> None:
    """Compares the entries up to this number with the records that the running load has read."""
    rows = connection.execute(_SAME_NUMBER, (last_rejected,))
    corrected = [(number,) for number, *both in rows if _is_same_record(*both)]
    connection.executemany("DELETE FROM rejected WHERE number = ?", corrected)


def _is_same_record(raw: bytes, given_isil: str | None, catalogue: str, kind: str, title: str) -> bool:
    for family, leader in _LEADERS.items():
        if (found := leader.search(raw, 0, 2000)) and stated_kind(family, found[0].decode("latin-1")) not in (
            None,
            kind,
        ):
            return False
    if named := _MARC_003.search(raw):
        return named[1].decode().casefold() == catalogue.casefold()
    if catalogue == (given_isil or LOCAL):
        return True
    if not _TITLE_FIELD.search(raw):
        return not given_isil
    # PICA and MAB2 only imply their catalogue, through fields that may be the damaged ones.
    text, words = fold(raw.decode(errors="replace")), fold(title).split()
    telling = [word for word in words if len(word) >= _SHORTEST_TELLING_WORD][:4] or words
    return 2 * sum(word in text for word in telling) >= len(telling)
