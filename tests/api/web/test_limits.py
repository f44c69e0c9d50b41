import csv
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest
from catalogues import book, feed
from lxml import html
from served import ENDLESS, EXAMPLES, eventually, serving

from reprokat.api.queries.results import query_text
from reprokat.ingest.store.loading import LoadOptions, load

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="processes are watched through /proc")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    store = tmp_path_factory.mktemp("limits")
    load(store, [EXAMPLES], LoadOptions())
    with serving(store, "--timeout", "4", "--workers", "2", "--queue", "1") as served:
        yield served


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """With all the time that it needs, so that a slow machine meets the same limit first."""
    store = tmp_path_factory.mktemp("small")
    load(store, [EXAMPLES], LoadOptions())
    limits = "--timeout 300 --workers 1 --max-rows 10 --max-result 1 --max-memory 256 --max-depth 5"
    with serving(store, *limits.split()) as served:
        yield served
        assert served.query("ASK {}").json()["boolean"]


@pytest.fixture
def tight(server):
    yield server
    # On a busy machine, starting a worker in place of an ended one can use up the first query's time.
    eventually(lambda: server.query("ASK {}").is_success, seconds=120)


def running(served, count):
    eventually(lambda: served.health()["queries_running"] == count)


def doubled(times):
    """Binds ?s0 to 36 characters, ?s1 to twice as many, and so on."""
    return "BIND (STRUUID() AS ?s0) " + " ".join(f"BIND (CONCAT(?s{n}, ?s{n}) AS ?s{n + 1})" for n in range(times))


def has_ended(pid):
    stat = Path(f"/proc/{pid}/stat")
    return not stat.exists() or stat.read_text().rpartition(")")[2].split()[0] == "Z"


@pytest.mark.parametrize("form", ["SELECT * { ?s ?p ?o }", "CONSTRUCT WHERE { ?s ?p ?o }"])
def test_a_result_is_whole_or_refused(small, form):
    assert small.query(f"{form} LIMIT 10", "*/*").status_code == 200
    refused = small.query(f"{form} LIMIT 11", "*/*")
    assert (refused.status_code, "more than 10 " in refused.text) == (422, True)


def test_size_and_depth(small):
    large = small.query(f"SELECT ?s15 {{ {doubled(15)} }}")
    assert (large.status_code, "1 MB" in large.text) == (422, True)
    assert "limit is 5 levels" in small.query("ASK {{{{{{ }}}}}}").text


def test_long_queries_are_ended_and_leave_room_for_short_ones(tight):
    with ThreadPoolExecutor() as clients:
        first = clients.submit(tight.query, ENDLESS)
        running(tight, 1)
        second = clients.submit(tight.query, ENDLESS)
        running(tight, 2)
        workers = tight.children()
        short = clients.submit(tight.query, "ASK {}")
        eventually(lambda: tight.health()["queries_waiting"] == 1)
        one_too_many = tight.query("ASK {}")
        assert (one_too_many.status_code, one_too_many.headers["retry-after"]) == (503, "5")
        assert short.result().status_code == 200
        assert second.result().status_code == 503
        assert (first.result().status_code, "limit of 4 s" in first.result().text) == (504, True)
    eventually(lambda: sum(map(has_ended, workers)) == 2)


def test_a_query_ends_when_its_client_has_gone(tight):
    with httpx.Client(trust_env=False, timeout=0.3) as impatient, pytest.raises(httpx.ReadTimeout):
        impatient.get(f"{tight.address}sparql", params={"query": ENDLESS})
    # Well before the time limit would end it.
    eventually(lambda: tight.health()["queries_running"] == 0, seconds=2)


LOOKUPS = ["search?q=Mozart", 'reconcile?queries={"q":{"query":"Don Juan de Mozart"}}']


@contextmanager
def halted_workers(served, address):
    """So that a job lasts for as long as it is allowed to. Gives their ids."""
    eventually(lambda: served.http.get(address).is_success, seconds=120)
    workers = served.children()
    for pid in workers:
        os.kill(pid, signal.SIGSTOP)
    try:
        yield workers
    finally:
        for pid in workers:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGCONT)


def test_searches_and_reconciliation_meet_the_time_limit_and_hold_up_no_page(tight):
    eventually(lambda: tight.http.get(LOOKUPS[0]).is_success, seconds=120)
    with halted_workers(tight, LOOKUPS[1]), ThreadPoolExecutor() as clients:
        answers = [clients.submit(tight.http.get, address) for address in LOOKUPS]
        running(tight, 1)
        assert tight.page("manifestation/DE-627/900000023").status_code == 200
        assert [(found.result().status_code, "limit of 4 s" in found.result().text) for found in answers] == [
            (504, True)
        ] * 2


@pytest.mark.parametrize("address", LOOKUPS)
def test_they_end_when_their_client_has_gone(tight, address):
    with halted_workers(tight, address) as workers:
        with httpx.Client(trust_env=False, timeout=0.5) as impatient, pytest.raises(httpx.ReadTimeout):
            impatient.get(tight.address + address)
        # Well before the time limit would end it.
        eventually(lambda: any(map(has_ended, workers)), seconds=3)


def test_a_shipped_query_can_be_had_whole_past_the_limits(small):
    feed(small.store, *(book(f"b{n}", f"Band {n}", f"300 ## $a{n + 1}00 Seiten") for n in range(205)))
    assert small.http.get("sparql", params={"query": query_text("prints-not-digitised")}).status_code == 422
    assert "/results/prints-not-digitised.xlsx" in small.page("query?example=prints-not-digitised").text
    whole = eventually(lambda: (got := small.http.get("results/prints-not-digitised.csv")).is_success and got, 120)
    assert {f"b{n}" for n in range(205)} <= {row["id"] for row in csv.DictReader(whole.text.splitlines())}
    assert small.http.get("results/other.csv").status_code == 404


def test_the_query_page_turns_its_pages(small):
    query = "SELECT ?n { VALUES ?n { " + " ".join(map(str, range(1000, 1203))) + " } } ORDER BY ?n"
    first = html.fromstring(small.page(f"query?query={query}").text)
    second = html.fromstring(small.page(first.xpath("//a[@rel='next']/@href")[0]).text)
    assert [cell.text_content() for page in (first, second) for cell in page.xpath("//td")] == query.split()[6:209]
    assert second.xpath("//a[@rel='next']") == []


def test_a_query_that_needs_too_much_memory_costs_only_itself(small):
    answer = small.query(f"SELECT (STRLEN(?s30) AS ?n) {{ {doubled(30)} }}")
    assert (answer.status_code, "256 MB" in answer.text) == (507, True)


def test_workers_that_die_while_idle_are_replaced(tight):
    workers = tight.children()
    for pid in workers:
        os.kill(pid, signal.SIGKILL)
    eventually(lambda: not any(Path(f"/proc/{pid}").exists() for pid in workers))
    left_behind = set(tight.store.glob("graphs/*.lease"))
    assert tight.query("ASK {}").status_code == 200
    assert left_behind - set(tight.store.glob("graphs/*.lease"))


def test_no_worker_outlives_the_server(server):
    workers = server.children()
    server.process.terminate()
    eventually(lambda: all(map(has_ended, workers)))
    assert workers
