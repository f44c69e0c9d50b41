"""Kills a load at random points while a server answers queries beside it.

Two files take a catalogue from one state to another and back, with new, changed and deleted records. Each
brings so many triples that Oxigraph's bulk loader takes them, which has no transaction of its own. After
each kill the catalogue must be wholly in one of the two states and pass `status --check`; the same load must
then finish the job and clear up. Every answer of the server must be that of one of the two states.

    python benchmarks/crashes.py [--kills 100] [--records 1000]
"""

import argparse
import os
import random
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import blake2b
from pathlib import Path
from unittest.mock import patch

import httpx

from reprokat.ingest.store import graphs
from reprokat.ingest.store.loading import LoadOptions, load
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.status import check

_QUERY = """PREFIX rk: <https://w3id.org/reprokat#>
SELECT ?time (COUNT(*) AS ?records) { ?record rk:modified ?time } GROUP BY ?time ORDER BY ?time"""
# The load says when its imports are done, so that no kill is spent on them.
_LOAD = "import reprokat.api.cli.console, reprokat.api.cli.app as app; print(flush=True); app.main()"
_SIGNALS = [signal.SIGKILL] * 8 + [signal.SIGTERM, signal.SIGINT]
_FORCE = LoadOptions(force=True)
_PATIENCE_SECONDS = 120


class Asker(threading.Thread):
    """Asks without a pause worth the name, and counts the answers by their text."""

    def __init__(self, address: str) -> None:
        super().__init__()
        self._address, self.done = address, threading.Event()
        self.answers: Counter[str] = Counter()
        self.latest = ""

    def run(self) -> None:
        with httpx.Client(base_url=self._address, timeout=_PATIENCE_SECONDS, trust_env=False) as client:
            while not self.done.wait(0.02):
                try:
                    response = client.get("sparql", params={"query": _QUERY}, headers={"Accept": "text/csv"})
                    self.latest = " ".join(response.raise_for_status().text.split()[1:])
                except httpx.HTTPError as error:
                    self.latest = f"failed: {error!r}"
                self.answers[self.latest] += 1


@contextmanager
def serving(store: Path) -> Iterator[Asker]:
    command = [sys.executable, "-m", "reprokat", "serve", "--store", store, "--port", "0", "--workers", "1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            greeting = server.stderr.readline()
            address = re.search(r"http://127\.0\.0\.1:\d+/", greeting)
            assert address, greeting + server.stderr.read()
            threading.Thread(target=server.stderr.read, daemon=True).start()
            asker = Asker(address[0])
            asker.start()
            try:
                yield asker
            finally:
                asker.done.set()
                asker.join()
        finally:
            server.terminate()


def state(store: Path) -> tuple[str, str]:
    """A digest of all triples, and the answer that the server has to give."""
    with Snapshot.open(store) as snapshot:
        answer = " ".join(f"{row[0].value},{row[1].value}" for row in snapshot.graph.query(_QUERY))
        return blake2b(b"".join(snapshot.ntriples())).hexdigest(), answer


def run_load(store: Path, file: Path, seconds: float | None = None, kill: int = signal.SIGKILL) -> float | None:
    """The time that it took, or None if it was killed after `seconds`."""
    command = [sys.executable, "-c", _LOAD, "load", file, "--store", store, "--force", "--jobs", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        process.stdout.readline()
        start = time.monotonic()
        try:
            _, complaints = process.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            os.kill(process.pid, kill)
            # The pipes only close when the worker processes have ended too.
            process.communicate(timeout=_PATIENCE_SECONDS)
            return None
        assert process.returncode == 0, complaints
        return time.monotonic() - start


def eventually(condition, failure: str) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, failure
        time.sleep(0.02)


def crash(store: Path, there: Path, back: Path, kills: int, seed: int = 1) -> Counter[str]:
    """Raises AssertionError at the first fault. Gives what happened how often."""
    draw, tally = random.Random(seed), Counter()
    states = {back: state(store)}
    with serving(store) as asker:
        duration = run_load(store, there)
        states[there] = state(store)
        assert states[there][1] != states[back][1], "the server's answer would not tell the states apart"
        file, other = back, there
        while tally["kills"] < kills:
            if run_load(store, file, draw.uniform(0, duration), draw.choice(_SIGNALS)) is None:
                found = state(store)
                assert found in states.values(), "the catalogue is in neither state"
                assert not check(store), check(store)
                tally["kills"] += 1
                tally["kills after the commit"] += found == states[file]
                tally["kills that left half a graph"] += _has_unpublished_graph(store)
                load(store, [file], _FORCE)
            assert state(store) == states[file], "the load did not finish the job"
            eventually(lambda file=file: asker.latest == states[file][1], "the server did not follow")
            file, other = other, file
        eventually(lambda: len(_generations(store)) == 1, "old generations were not cleared")
    wrong = asker.answers.keys() - {answer for _, answer in states.values()}
    assert not wrong, wrong
    tally["requests answered"] = asker.answers.total()
    return tally


def _generations(store: Path) -> list[int]:
    return [int(path.name) for path in (store / "graphs").iterdir() if path.name.isdecimal()]


def _has_unpublished_graph(store: Path) -> bool:
    with Snapshot.open(store) as snapshot:
        return max(_generations(store)) > snapshot.generation


def _require_bulk_load(store: Path, file: Path) -> None:
    sizes = []

    def measured(graph, triples, fill=graphs.fill):
        sizes.append(len(text := b"".join(triples)))
        fill(graph, [text])

    with patch.object(graphs, "fill", measured):
        load(store, [file], _FORCE)
    if sizes[0] < graphs.TRANSACTION_BYTES:
        sys.exit("these are too few records for a bulk load; raise --records")
    print(f"{file.name} adds {sizes[0] / 1e6:.1f} MB of triples, by bulk load", flush=True)


def main() -> None:
    from synthetic import Synthetic

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--records", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--real", type=Path, help="the MARC file to start from")
    given = parser.parse_args()
    maker, size = Synthetic(given.real), given.records
    changed, deleted, new = range(0, size, 10), range(1, size, 2), range(size, size + size // 2)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        load(folder / "store", [maker.write(folder / "first.mrc", maker.records(range(size)))])
        there = maker.write(folder / "there.mrc", maker.records([*changed, *new], 1), maker.deletions(deleted))
        back = maker.write(folder / "back.mrc", maker.records([*changed, *deleted]), maker.deletions(new))
        for file in (there, back):
            _require_bulk_load(folder / "store", file)
        for what, many in crash(folder / "store", there, back, given.kills, given.seed).items():
            print(f"{what}: {many:,}")
    print("no record was lost, no store needed mending, no request failed")


if __name__ == "__main__":
    main()
