"""The real catalogue records that tests read where they are present."""

import csv
import os
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
RECORDS = Path(os.environ.get("REPROKAT_RECORDS", CHECKOUT.parent / "shared" / "records"))


def real(relative):
    """The path of a real record file; skips the test where the collection is absent, and in CI fails it."""
    if not RECORDS.is_dir():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"the real records are not at {RECORDS}; set REPROKAT_RECORDS")
    return RECORDS / relative


def sources():
    """The rows of the collection's own inventory."""
    with real("SOURCES.tsv").open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
