"""Serves all real records on loopback, and measures the service beside pyoxigraph alone.

It gives the latency of queries and pages for one client, then the throughput of many clients, alone and beside
one more that sends endless queries. Every phase is bounded. The exit status is 1 if a request failed.

    python benchmarks/serve.py [--store DIR] [--clients 32] [--seconds 25]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from http.client import HTTPConnection
from itertools import cycle, islice
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlencode, urlsplit

from corpus import record_folders
from pyoxigraph import QueryResultsFormat
from timing import REPROKAT, timed

from reprokat.api.queries.shipped import shipped_queries
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ontology.namespaces import PREFIXES

ROUNDS = 60
MOST_REQUESTS_PER_CLIENT = 5000
SCAN = "<manifestation/DE-627/1662360223>"
QUERIES = {
    "ask": f"ASK {{ {SCAN} a rk:Reproduction }}",
    "one pair": f"SELECT * {{ {SCAN} rdam:P30043 ?original . ?original ?p ?o }}",
    "100 rows": "SELECT * { ?scan rdam:P30136 ?print ; rk:year ?year } LIMIT 100",
    "per institution": shipped_queries()["digitisations-per-institution"].text,
}
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f }"
RECORD = Path(__file__).parents[1] / "examples" / "records" / "same-form-helfritz.pica3"


class Client:
    """One kept connection. The standard library's client takes least from the cores that the server needs."""

    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self.statuses: Counter[int] = Counter()

    def send(self, address: str, body: bytes | None = None, accept: str = "*/*") -> None:
        self._connection.request("POST" if body else "GET", f"/{address}", body, {"Accept": accept})
        response = self._connection.getresponse()
        response.read()
        self.statuses[response.status] += 1

    def query(self, text: str) -> None:
        self.send(f"sparql?{urlencode({'query': text})}")

    def close(self) -> None:
        self._connection.close()


@contextmanager
def serving(store: Path) -> Iterator[int]:
    command = [*REPROKAT, "serve", "--store", str(store), "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            said = server.stderr.readline()
            if not said.startswith("serving"):
                sys.exit(said)
            yield urlsplit(said.rpartition(" at ")[2].split()[0]).port
        finally:
            server.terminate()


def milliseconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)


def directly(snapshot: Snapshot, text: str) -> bytes:
    result = snapshot.graph.query(text, prefixes=PREFIXES, base_iri=snapshot.iris.base)
    return result.serialize(format=QueryResultsFormat.JSON)


def query_latencies(client: Client, snapshot: Snapshot) -> None:
    print(f"{'query, median ms':<28}{'pyoxigraph':>12}{'served':>10}{'overhead':>10}")
    for name, text in QUERIES.items():
        ways = (partial(directly, snapshot, text), partial(client.query, text))
        direct, served = map(median, zip(*(map(milliseconds, ways) for _ in range(ROUNDS)), strict=True))
        print(f"{name:<28}{direct:>12.2f}{served:>10.2f}{served - direct:>10.2f}")


def page_latencies(client: Client, snapshot: Snapshot) -> None:
    """Each manifestation and work is asked for once, so that no cache helps."""

    def addresses(pattern: str) -> list[str]:
        rows = snapshot.graph.query(f"SELECT DISTINCT ?it {{ {pattern} }} ORDER BY MD5(STR(?it))", prefixes=PREFIXES)
        return [row["it"].value.removeprefix(snapshot.iris.base) for row in islice(rows, ROUNDS)]

    pairs = addresses("?it rdam:P30043 ?original")
    pages = {
        "start": [""],
        "search": [f"search?q={words}" for words in ("geschichte", "goethe+faust", "der", "1662360223")],
        "manifestation of a pair": pairs,
        "any manifestation": addresses("?record rk:describes ?it"),
        "work": addresses("?scan rdam:P30043 ?original ; rdam:P30135 ?it"),
        "Turtle": [f"{address}.ttl" for address in pairs],
    }
    actions = {name: [partial(client.send, it, accept="text/html") for it in found] for name, found in pages.items()}
    actions["checking one record"] = [partial(client.send, "validate", RECORD.read_bytes())]
    print(f"\n{'page, ms':<28}{'median':>12}{'95 %':>10}")
    for name, some in actions.items():
        times = list(map(milliseconds, islice(cycle(some), ROUNDS)))
        print(f"{name:<28}{median(times):>12.1f}{quantiles(times, n=20)[-1]:>10.1f}")


def repeat(run: Callable[[str], object], texts: list[str], deadline: float) -> list[float]:
    times = []
    for text in islice(cycle(texts), MOST_REQUESTS_PER_CLIENT):
        if time.monotonic() > deadline:
            break
        times.append(milliseconds(partial(run, text)))
    return times


def throughput(name: str, runners: list[Callable[[str], object]], seconds: float, beside: Client | None) -> None:
    start = time.monotonic()
    with ThreadPoolExecutor(len(runners) + 1) as threads:
        endless = beside and threads.submit(repeat, beside.query, [ENDLESS], start + seconds)
        running = [threads.submit(repeat, run, list(QUERIES.values()), start + seconds) for run in runners]
        times = [taken for client in running for taken in client.result()]
        rate = len(times) / (time.monotonic() - start)
        print(f"{name:<28}{rate:>12.0f}{median(times):>10.1f}{quantiles(times, n=20)[-1]:>10.1f}")
        if endless:
            endless.result()


def measure(store: Path, clients: int, seconds: float) -> Counter[int]:
    with Snapshot.open(store) as snapshot, serving(store) as port:
        print(f"{snapshot.counts().titles:,} title records, {len(snapshot.graph):,} triples\n")
        with closing(Client(port)) as single:
            # Workers that are still starting would take the cores. Those for uploads are ready last.
            for _ in range(ROUNDS):
                single.send("validate", RECORD.read_bytes())
            query_latencies(single, snapshot)
            page_latencies(single, snapshot)
        print(f"\n{f'{clients} clients, the four queries':<28}{'per second':>12}{'median ms':>10}{'95 %':>10}")
        throughput("pyoxigraph, in threads", [partial(directly, snapshot)] * clients, seconds / 5, None)
        many, greedy = [Client(port) for _ in range(clients)], Client(port)
        throughput("served", [client.query for client in many], seconds / 5, None)
        throughput("beside endless queries", [client.query for client in many], seconds, greedy)
        print(f"\nthe endless queries were answered with {dict(greedy.statuses)}")
    return sum((client.statuses for client in many), single.statuses)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--store", type=Path, help="a catalogue that holds the real records already")
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--seconds", type=float, default=25, help="more than the time limit of a query")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if not given.store:
            timed([*REPROKAT, "load", "--store", folder, *record_folders()], accepted=(0, 3))
        statuses = measure(given.store or Path(folder), given.clients, given.seconds)
    print(f"{statuses.total():,} other requests, {statuses.total() - statuses[200]:,} failed")
    sys.exit(statuses.total() != statuses[200])


if __name__ == "__main__":
    main()
