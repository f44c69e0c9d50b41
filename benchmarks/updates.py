"""Updates 100 records in a small and in a large synthetic catalogue, and compares the times.

Both are updated in turn, several times over, so that other load on the machine hits both alike. The mean
includes the updates that wait for RocksDB to merge its files; the median does not.

    python benchmarks/updates.py [--sizes 10000 100000] [--rounds 12]
"""

import argparse
import random
import tempfile
import time
from pathlib import Path
from statistics import mean, median

from synthetic import Synthetic

from reprokat.ingest.store.loading import LoadOptions, load
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.workers import all_cores

UPDATED = 100
_JOIN = """PREFIX rk: <https://w3id.org/reprokat#>
SELECT (COUNT(*) AS ?n) { ?record rk:describes ?m ; rk:id ?id . ?m rk:year ?year }"""


def timed(action, *arguments):
    """The result, the wall time and this process's CPU time."""
    wall, cpu = time.perf_counter(), time.process_time()
    result = action(*arguments)
    return result, time.perf_counter() - wall, time.process_time() - cpu


def query_time(store: Path) -> float:
    with Snapshot.open(store) as snapshot:
        return min(timed(lambda: list(snapshot.graph.query(_JOIN)))[2] for _ in range(3))


def table_files(store: Path) -> int:
    return len(list(store.glob("graphs/*/*.sst")))


def measure(maker: Synthetic, folder: Path, sizes: list[int], rounds: int) -> None:
    file, draw = folder / "records.mrc", random.Random(1)
    stores = {size: folder / str(size) for size in sizes}
    for size, store in stores.items():
        sources, options = [maker.write(file, maker.records(range(size)))], LoadOptions(jobs=all_cores())
        first, again = timed(load, store, sources, options)[1], timed(load, store, sources, options)[1]
        print(f"{size:,} records: loaded in {first:.1f} s; loaded again, unchanged, in {again:.1f} s")
    fresh = {size: query_time(store) for size, store in stores.items()}
    runs = {size: [] for size in sizes}
    for revision in range(1, rounds + 1):
        for size, store in stores.items():
            maker.write(file, maker.records(draw.sample(range(size), UPDATED), revision))
            summary, wall, cpu = timed(load, store, [file])
            assert summary.replaced == UPDATED, summary
            runs[size].append((wall, cpu, table_files(store)))
    medians = {}
    for size, store in stores.items():
        walls, cpus, files = zip(*runs[size], strict=True)
        medians[size] = median(walls), median(cpus), mean(walls)
        print(
            f"{UPDATED} of {size:,} updated {rounds} times: median {median(walls):.2f} s ({median(cpus):.2f} s CPU),"
            f" mean {mean(walls):.2f} s; at most {max(files)} table files;"
            f" a query then takes {query_time(store) / fresh[size]:.1f} times as long as at first"
        )
    wall, cpu, average = (large / small for small, large in zip(medians[sizes[0]], medians[sizes[1]], strict=True))
    print(f"large to small: median {wall:.2f} ({cpu:.2f} CPU), mean {average:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--sizes", type=int, nargs=2, default=[10_000, 100_000])
    parser.add_argument("--rounds", type=int, default=12)
    parser.add_argument("--real", type=Path, help="the MARC file to start from")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        measure(Synthetic(given.real), Path(folder), given.sizes, given.rounds)


if __name__ == "__main__":
    main()
