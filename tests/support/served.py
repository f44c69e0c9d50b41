"""`reprokat serve` as a real process on loopback."""

import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "records"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p . ?q ?r ?s }"


@dataclass
class Served:
    store: Path
    address: str
    process: subprocess.Popen
    http: httpx.Client

    def query(self, text, accept="application/sparql-results+json"):
        return self.http.post("sparql", data={"query": text}, headers={"accept": accept})

    def values(self, text):
        answer = self.query(text).raise_for_status().json()
        return [term["value"] for row in answer["results"]["bindings"] for term in row.values()]

    def page(self, address, **headers):
        return self.http.get(address, headers={"accept": "text/html", **headers})

    def health(self):
        return self.http.get("health").json()

    def children(self):
        """The ids of its worker processes, on Linux."""
        threads = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        return {int(pid) for listed in threads for pid in listed.read_text().split()}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition did not come true in time"
        time.sleep(0.05)
    return result


@contextmanager
def serving(store, *flags, port=0):
    """Fails at the end if the server has logged a traceback."""
    command = [
        sys.executable,
        "-m",
        "reprokat",
        "serve",
        *(["--store", store] if store else []),
        "--port",
        str(port),
        *flags,
    ]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as out:
        log, process = Path(out.name), subprocess.Popen(command, stderr=out, cwd=folder)
        try:
            eventually(lambda: "\n" in log.read_text() or process.poll() is not None, 60)
            assert log.read_text().startswith("serving"), log.read_text()
            address = log.read_text().split(" at ")[1].split()[0]
            with httpx.Client(base_url=address, timeout=60, trust_env=False) as http:
                yield Served(store, address, process, http)
        finally:
            process.terminate()
            process.wait(30)
        assert "Traceback" not in log.read_text(), log.read_text()
