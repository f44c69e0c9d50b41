"""Where the benchmarks find real records."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.formats.record import Record
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift

RECORDS = Path(os.environ.get("REPROKAT_RECORDS", Path(__file__).parents[2] / "shared" / "records"))


def real(relative: str) -> Path:
    if not (RECORDS / relative).exists():
        sys.exit(f"{RECORDS / relative} is missing; set REPROKAT_RECORDS (see docs/performance.md)")
    return RECORDS / relative


def record_folders() -> list[Path]:
    return sorted(path for path in real(".").iterdir() if path.is_dir() and path.name != "oracle")


def real_descriptions() -> Iterator[Description]:
    """Every real title record, once per id."""
    seen = set()
    for record in read_records(record_folders()):
        if isinstance(record, Record) and isinstance(lifted := lift(record), Description):
            if seen.isdisjoint(lifted.identity.ids[:1]):
                yield lifted
            seen.update(own for own in lifted.identity.ids if own.startswith(f"({lifted.identity.catalogue})"))
