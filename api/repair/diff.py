"""What a change did to a record, field by field."""

from difflib import SequenceMatcher

from ...ingest.formats.pica.pica3.writing import to_pica3
from ...ingest.formats.record import Record
from ...ingest.formats.writing import display


def diff(old: Record, new: Record) -> list[str]:
    """The fields that went, after "- ", and those that came, after "+ ". PICA3 input is shown in PICA3."""
    before, after = (to_pica3(record) if old.format == "pica3" else display(record) for record in (old, new))
    lines = []
    for change, start, end, new_start, new_end in SequenceMatcher(None, before, after, False).get_opcodes():
        if change != "equal":
            lines += [f"- {line}" for line in before[start:end]] + [f"+ {line}" for line in after[new_start:new_end]]
    return lines
