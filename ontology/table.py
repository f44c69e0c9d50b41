"""Reads the project's tab-separated tables."""

import csv
from pathlib import Path

TABLES = Path(__file__).parent / "tables"


def read_table(path: Path) -> list[dict[str, str]]:
    """The rows by column name. Lines that start with # name the table's sources."""
    with path.open(encoding="utf-8", newline="") as table:
        lines = (line for line in table if not line.startswith("#"))
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


def values(cell: str) -> list[str]:
    return cell.split("|") if cell else []
