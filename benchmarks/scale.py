"""Load, validate and export on synthetic catalogues of two sizes, and load beside Oxigraph's bare bulk load.

A tenth of the records are parts of one serial. One original has 0.6% of them as its reproductions, and as many
share one author and title. The rest repeat the real Alma file (see synthetic.py).
"""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from synthetic import Synthetic
from timing import REPROKAT, Run, timed

BULK_LOAD = (
    "import sys; from pyoxigraph import RdfFormat, Store; "
    "Store(sys.argv[2]).bulk_load(path=sys.argv[1], format=RdfFormat.N_TRIPLES)"
)


def make_input(file: Path, size: int) -> None:
    maker = Synthetic()
    shapes = {"parts": size // 10, "reproductions": size * 6 // 1000, "namesakes": size * 6 // 1000}
    ordinary = maker.records(range(size - sum(shapes.values())))
    maker.write(file, ordinary, *(maker.shape(name, many) for name, many in shapes.items()))


def measured(size: int, name: str, command: list[object], accepted: tuple[int, ...] = (0,)) -> Run:
    run = timed(command, accepted)
    print(
        f"{size:>8,} {name:<16} {run.seconds:7.1f} s {run.cpu_seconds:7.1f} CPU s {run.peak_mb:6.0f} MB",
        flush=True,
    )
    return run


def loaded(folder: Path, size: int) -> tuple[list[object], Run]:
    """The --store flag of a new catalogue, and what loading it took."""
    file, store = folder / "input.mrc", folder / "store"
    make_input(file, size)
    shutil.rmtree(store, ignore_errors=True)
    run = measured(size, "load", [*REPROKAT, "load", file, "--store", store])
    stored = sum(path.stat().st_size for path in store.rglob("*") if path.is_file())
    print(
        f"{size:>8,} bytes a record: {file.stat().st_size // size:,} read, {stored // size:,} stored",
        flush=True,
    )
    file.unlink()
    return ["--store", store], run


def growth(folder: Path, sizes: list[int]) -> None:
    runs: list[dict[str, Run]] = []
    for size in sizes:
        store, load = loaded(folder, size)
        commands = {
            "export nt": ["export", "--to", "nt"],
            "export marc": ["export", "--to", "marc"],
            "export exchange": ["export", "--to", "marc", "--convention", "exchange"],
            "validate": ["validate", "--profile", "all", "--report", "json"],
        }
        runs.append({"load": load})
        for name, command in commands.items():
            # With all its links, the much reproduced original is too long for ISO 2709, which gives status 3.
            runs[-1][name] = measured(size, name, [*REPROKAT, *command, *store, "-o", os.devnull], (0, 1, 3))
    print(f"{sizes[-1] / sizes[0]:g} times the records take")
    for name, run in runs[-1].items():
        wall, cpu = run.seconds / runs[0][name].seconds, run.cpu_seconds / runs[0][name].cpu_seconds
        print(f"{name}: {wall:.1f} times the time, {cpu:.1f} times the CPU time")


def beside_bulk_load(folder: Path, size: int) -> None:
    store, load = loaded(folder, size)
    triples = folder / "graph.nt"
    timed([*REPROKAT, "export", "--to", "nt", *store, "-o", triples])
    bare = measured(size, "bare bulk_load", [sys.executable, "-c", BULK_LOAD, triples, folder / "bare"])
    print(f"load: {load.seconds / bare.seconds:.2f} times the bare bulk load")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="*", default=[50_000, 500_000])
    parser.add_argument("--beside-bulk-load", type=int, default=100_000, metavar="SIZE", help="0 leaves it out")
    given = parser.parse_args()
    for measure, size in ((beside_bulk_load, given.beside_bulk_load), (growth, given.sizes)):
        if size:
            with tempfile.TemporaryDirectory() as folder:
                measure(Path(folder), size)


if __name__ == "__main__":
    main()
