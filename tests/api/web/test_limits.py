import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest
from served import ENDLESS, EXAMPLES, eventually, serving

from reprokat.ingest.store.loading import LoadOptions, load

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="processes are watched through /proc")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    store = tmp_path_factory.mktemp("limits")
    load(store, [EXAMPLES], LoadOptions())
    limits = "--timeout 4 --workers 2 --queue 1 --max-rows 10 --max-result 1 --max-memory 256 --max-depth 5"
    with serving(store, *limits.split()) as served:
        yield served


@pytest.fixture
def tight(server):
    yield server
    assert server.query("ASK {}").json()["boolean"]


def running(served, count):
    eventually(lambda: served.health()["queries_running"] == count)


def has_ended(pid):
    stat = Path(f"/proc/{pid}/stat")
    return not stat.exists() or stat.read_text().rpartition(")")[2].split()[0] == "Z"


@pytest.mark.parametrize("form", ["SELECT * { ?s ?p ?o }", "CONSTRUCT WHERE { ?s ?p ?o }"])
def test_a_result_is_whole_or_refused(tight, form):
    assert tight.query(f"{form} LIMIT 10", "*/*").status_code == 200
    refused = tight.query(f"{form} LIMIT 11", "*/*")
    assert (refused.status_code, "more than 10 " in refused.text) == (422, True)


def test_size_and_depth(tight):
    large = tight.query("SELECT (GROUP_CONCAT(STR(?a)) AS ?all) { ?a ?b ?c . ?d rk:id ?e . ?f rk:id ?g }")
    assert (large.status_code, "1 MB" in large.text) == (422, True)
    assert "limit is 5 levels" in tight.query("ASK {{{{{{ }}}}}}").text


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


def test_a_query_that_needs_too_much_memory_costs_only_itself(tight):
    doubling = " ".join(f"BIND (CONCAT(?s{n}, ?s{n}) AS ?s{n + 1})" for n in range(30))
    answer = tight.query(f"SELECT (STRLEN(?s30) AS ?n) {{ BIND (STRUUID() AS ?s0) {doubling} }}")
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
