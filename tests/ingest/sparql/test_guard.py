import socket
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reprokat.errors import QueryError
from reprokat.ingest.sparql.guard import check_query

PREFIXES = {"rk": "https://w3id.org/reprokat#", "service": "https://example.org/service#"}


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { ?record a rk:Record }",
        "CONSTRUCT WHERE { ?s ?p ?o }",
        'ASK { ?service service:load "SERVICE <http://example.org/> {}" } # SERVICE',
        "ASK { ?s ?p '" + "(" * 500 + "' } # " + "{" * 500,
        "ASK { ?s <urn:x#a> ?a, ?b FILTER(?a<?b&&?b>1) }",
        "ASK { VALUES ?id { " + " ".join(f'"{n}" rk:a-{n}' for n in range(4000)) + " } }",
        # Planning these 400 patterns would take minutes.
        "ASK { ?s ?p 1" + ", 1" * 400 + " }",
    ],
    ids=range(7),
)
def test_accepts(query):
    assert check_query(query, PREFIXES) is None


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT * {\n ?s ?p ?o ?x }", "line 2, column"),
        ("SELECT * { ?s nope:p ?o }", "prefix is not declared"),
        ("", "Syntax error"),
        ("ASK { ?s ?p '\ud800' }", "not valid Unicode"),
        ("PREFIX a: <urn:a#>\n# add\ninsert data { a:s a:p 1 }", "INSERT is an update"),
        ("ASK {}" + " " * 100_000, "characters"),
        ("ASK { FILTER(" + "(" * 10_000 + "1" + ")" * 10_000 + ") }", "too deeply"),
        ("ASK { FILTER(1<" + "(" * 10_000 + "1" + ")" * 10_000 + "&&2>1) }", "too deeply"),
        ("ASK { FILTER(1<'>'&&" + "(" * 10_000 + "'a') }", "too deeply"),
        ("ASK { ?s ?p " + "<<" * 10_000, "too deeply"),
        ("ASK { FILTER(" + "SUBSTR(" * 25 + "'a'" + ",1)" * 25 + ") }", "too deeply"),
        ("ASK { FILTER(" + "!" * 50_000 + "true) }", "too large"),
        ("ASK { FILTER(1<1" + "-1" * 40_000 + "&&2>1) }", "too large"),
    ],
    ids=range(13),
)
def test_refuses(query, message):
    with pytest.raises(QueryError, match=message):
        check_query(query, PREFIXES)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("ASK { SERVICE <URL> { ?s ?p ?o } }", "SERVICE is not allowed"),
        ("PREFIX x: <URL> ASK { SERVICEx:s { ?s ?p ?o } }", "SERVICE is not allowed"),
        ("ASK { FILTER EXISTS { sErViCe#\nSILENT<URL>{} } }", "SERVICE is not allowed"),
        ("ASK { \\u0053ERVICE <URL> { ?s ?p ?o } }", "Syntax error"),
        ("LOAD <URL>", "LOAD is an update"),
    ],
)
def test_refuses_remote_calls_without_making_them(query, message):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        with pytest.raises(QueryError, match=message):
            check_query(query.replace("URL", f"http://127.0.0.1:{server.getsockname()[1]}/"))
        with pytest.raises(BlockingIOError):
            server.accept()


def test_limits_can_be_set():
    with pytest.raises(QueryError, match="limit is 1 level"):
        check_query("ASK { { } }", max_depth=1)


@given(st.text("ASK{}()<>'\"#\\?a:. \n"))
def test_any_text_is_refused_or_has_a_pattern(text):
    with suppress(QueryError):
        check_query(text)
        assert "{" in text
