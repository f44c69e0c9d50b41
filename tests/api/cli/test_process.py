"""How a command ends on a signal, a closed pipe or too much memory, and what it prints under another code page."""

import os
import signal
import subprocess
import sys

import pytest
from catalogues import book, feed, file_of, ids
from served import ENDLESS, eventually

PROGRAM = [sys.executable, "-m", "reprokat"]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    feed(folder := tmp_path_factory.mktemp("store"), book("1", "Łódź i żółw"), book("2", "Kochbuch"))
    return folder


def start(*arguments, stdout=subprocess.PIPE, **variables):
    pipes = {"stdin": subprocess.PIPE, "stdout": stdout, "stderr": subprocess.PIPE}
    return subprocess.Popen([*PROGRAM, *map(str, arguments)], env=os.environ | variables, **pipes)


@posix_only
def test_sigterm_cleans_up_as_ctrl_c_does(tmp_path):
    loading = start("load", "-", "--store", tmp_path / "new")
    eventually((tmp_path / "new" / "catalogue.sqlite-wal").exists)
    loading.send_signal(signal.SIGTERM)
    loading.wait()
    assert (loading.returncode, list(tmp_path.iterdir())) == (143, [])
    assert b"Traceback" not in loading.communicate()[1]


@posix_only
def test_sigterm_ends_a_query_that_never_returns_to_python(store, tmp_path):
    asking = start("query", ENDLESS, "--store", store, "-o", tmp_path / "out.csv")
    eventually(lambda: list(tmp_path.iterdir()))
    asking.send_signal(signal.SIGTERM)
    asking.communicate(timeout=60)
    assert (asking.returncode, list(tmp_path.iterdir())) == (143, [])


def test_a_query_is_stopped_at_the_cap_on_memory(store, tmp_path):
    greedy = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o } ORDER BY ?o"
    asking = start("query", greedy, "--store", store, "-o", tmp_path / "out.csv", REPROKAT_MAX_MEMORY="200")
    _, said = asking.communicate(timeout=120)
    assert (asking.returncode, (tmp_path / "out.csv").exists()) == (2, False)
    assert b"limit of 200 MB" in said
    assert b"reprokat rebuild" in said


@pytest.mark.parametrize("command", [["show", "1"], ["export", "--to", "nt"]])
def test_a_closed_pipe_is_no_violation(store, command):
    reader, writer = os.pipe()
    os.close(reader)
    writing = start(*command, "--store", store, stdout=writer)
    os.close(writer)
    assert (writing.communicate()[1], writing.returncode) == (b"", 141)


def test_letters_outside_the_code_page_go_in_and_out(store):
    showing = start("show", "1", "--store", store, PYTHONIOENCODING="cp1252")
    assert "Łódź i żółw" in showing.communicate()[0].decode()
    asking = start("query", "-", "--store", store, PYTHONIOENCODING="cp1252")
    assert asking.communicate('ASK { ?m ?p "Łódź i żółw" }'.encode())[0].strip() == b"true"


def test_a_script_without_a_main_guard_can_load_on_several_cores(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.xml").write_bytes(file_of(book(name)).data)
    (tmp_path / "script.py").write_text(
        "import reprokat, reprokat.ingest.store.workers as workers\n"
        "workers.can_fork = lambda: False\n"
        "print(reprokat.Catalogue('store').load('a.xml', 'b.xml', jobs=2).titles)\n"
    )
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr, len(ids(tmp_path / "store"))) == ("2\n", "", 2)
