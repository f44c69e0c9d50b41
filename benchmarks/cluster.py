"""`convert` and `validate` on a local Dask cluster, beside one machine in the same run, on synthetic records.

Both use the same cores, so the ratio is the price of being able to add machines. Fails if the results differ.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterable
from hashlib import blake2b
from pathlib import Path

import dask
from distributed import LocalCluster
from synthetic import Synthetic
from timing import REPROKAT, Run, timed

from reprokat.ingest.store.workers import all_cores


def digest_of_lines(files: Iterable[Path]) -> int:
    """The same for the same lines in any order."""
    total = 0
    for file in files:
        with file.open("rb") as lines:
            total += sum(int.from_bytes(blake2b(line, digest_size=16).digest()) for line in lines)
    return total


def compare(name: str, alone: Run, spread: Run, is_same: bool) -> None:
    ratio = spread.seconds / alone.seconds
    print(f"{name}: one machine {alone.seconds:.1f} s, cluster {spread.seconds:.1f} s, ratio {ratio:.2f}")
    if not is_same:
        sys.exit(f"{name}: the results differ")


def measure(records: Path, folder: Path, address: str) -> None:
    on_cluster = ["--scheduler", address]
    convert = [*REPROKAT, "convert", records, "--to", "nt", "-o"]
    runs = timed([*convert, folder / "all.nt"]), timed([*convert, folder / "shards", *on_cluster])
    is_same = digest_of_lines([folder / "all.nt"]) == digest_of_lines(folder.glob("shards/*.nt"))
    compare("convert", *runs, is_same)
    validate = [*REPROKAT, "validate", records, "--profile", "all", "--fail-on", "never", "--report", "json"]
    alone, spread = folder / "alone.json", folder / "spread.json"
    runs = timed([*validate, "-o", alone]), timed([*validate, "-o", spread, *on_cluster])
    compare("validate", *runs, digest_of_lines([alone]) == digest_of_lines([spread]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=50_000)
    parser.add_argument("--workers", type=int, default=all_cores())
    given = parser.parse_args()
    dask.config.set({"distributed.worker.profile.enabled": False})
    cluster = LocalCluster(
        n_workers=given.workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, tempfile.TemporaryDirectory() as folder:
        maker = Synthetic()
        shapes = [maker.shape(name, given.records // 50) for name in ("reproductions", "parts", "namesakes")]
        records = maker.write(Path(folder, "records.mrc"), maker.records(range(given.records)), *shapes)
        measure(records, Path(folder), cluster.scheduler_address)


if __name__ == "__main__":
    main()
