"""What a change did to a record, field by field, in the numbers that cataloguers work in: PICA3 for PICA."""

from difflib import SequenceMatcher
from typing import NamedTuple

from ...ingest.formats.record import Record
from ..serialisers.source_lines import source_lines


class Change(NamedTuple):
    """A field before and after. One that came has no `old` line, and one that went no `new` one."""

    old: str
    new: str


def side_by_side(old: Record, new: Record) -> list[Change]:
    """All fields. A changed one stands beside its former self."""
    before, after = source_lines(old), source_lines(new)
    rows: list[Change] = []
    for _, start, end, new_start, new_end in SequenceMatcher(None, before, after, False).get_opcodes():
        went, came = before[start:end], after[new_start:new_end]
        while went or came:
            if went and came and went[0][0] == came[0][0]:
                rows.append(Change(went.pop(0)[1], came.pop(0)[1]))
            elif went and (not came or went[0][0] < came[0][0]):
                rows.append(Change(went.pop(0)[1], ""))
            else:
                rows.append(Change("", came.pop(0)[1]))
    return rows


def diff(old: Record, new: Record) -> list[str]:
    """The fields that went, after "- ", and those that came, after "+ "."""
    changes = (row for row in side_by_side(old, new) if row.old != row.new)
    return [f"{sign} {line}" for row in changes for sign, line in zip("-+", row, strict=True) if line]
