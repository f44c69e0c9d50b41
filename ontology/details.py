"""The plain fields of a record, whatever its format: notes, codes, classifications. Each is one property."""

from dataclasses import dataclass

from .table import TABLES, read_table


@dataclass(frozen=True)
class DetailKind:
    """`level` is what the property describes. A format without a field for it writes its `substitute`."""

    name: str
    property: str
    level: str
    substitute: str


DETAILS = {
    row["name"]: DetailKind(row["name"], row["property"], row["level"], row["else"])
    for row in read_table(TABLES / "mapping" / "details.tsv")
}
