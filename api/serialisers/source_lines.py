"""A record as its cataloguers read it, line by line."""

from itertools import takewhile

from ...ingest.formats.pica import to_pica3
from ...ingest.formats.record import Record
from ...ingest.formats.writing import display


def source_lines(record: Record) -> list[tuple[str, str]]:
    """The name and the whole line of each field: by PICA3 number for PICA, by tag for MARC and MAB."""
    if record.family != "pica":
        return [(field.tag, line) for field, line in zip(record.fields, display(record), strict=True)]
    lines = [(line.partition(" ")[0], line) for line in to_pica3(record)]
    # WinIBW shows the title's fields by number, and the local data after them.
    title = list(takewhile(lambda line: line[0].isdigit() or line[0].startswith("0"), lines))
    return sorted(title, key=lambda line: (not line[0].isdigit(), line[0])) + lines[len(title) :]
