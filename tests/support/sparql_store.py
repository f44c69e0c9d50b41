"""A small SPARQL 1.1 store on loopback, which can be told to misbehave."""

import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

from pyoxigraph import NamedNode, QueryResultsFormat, QueryTriples, RdfFormat, Store
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app
from reprokat.errors import ReprokatError


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server, given = self.server, self.headers.get("authorization")
        form = dict(parse_qsl(self.rfile.read(int(self.headers["content-length"])).decode()))
        server.authorizations.append(given)
        if server.status != 200:
            return self._answer(server.status, f"cannot serve {given}".encode())
        if "update" in form:
            server.graphs.update(form["update"])
            server.updates.append(form["update"])
            return self._answer(server.after_update.get(len(server.updates), 200), b"")
        server.queries.append(form["query"])
        if server.silence:
            return time.sleep(server.silence)
        result = server.graphs.query(form["query"], default_graph=NamedNode(form["default-graph-uri"]))
        format = RdfFormat.TURTLE if isinstance(result, QueryTriples) else QueryResultsFormat.JSON
        return self._answer(200, result.serialize(format=format))

    def _answer(self, status, body):
        self.send_response(status)
        for name, value in {"content-length": len(body), **self.server.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class SparqlStore(ThreadingHTTPServer):
    """`after_update` gives the status for the nth update, which is run all the same."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/sparql"
        self.graphs, self.status, self.headers, self.after_update = Store(), 200, {}, {}
        self.silence = 0
        self.updates, self.queries, self.authorizations = [], [], []

    def triples(self, graph):
        return {quad.triple for quad in self.graphs.quads_for_pattern(None, None, None, NamedNode(graph))}


@contextmanager
def sparql_store():
    with SparqlStore() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def publish(store, url, *flags):
    """What the command says. Its error is raised."""
    result = CliRunner().invoke(build_app(), ["publish", "--store", str(store), "--to", url, *flags])
    if result.exit_code and not isinstance(result.exception, SystemExit):
        raise result.exception
    if result.exit_code:
        raise ReprokatError(result.output)
    return result.output
