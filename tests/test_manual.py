"""The README and docs/ are true: their commands run, their links lead somewhere, and they leave no flag out.

A page's `sh` and `python` blocks run in order, in a folder with a copy of examples/. A block marked `output` must be
among what they printed, and one marked with a path must be that file.
"""

import gc
import io
import os
import re
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main
from manual import PAGES, anchors, blocks, code_spans, commands, relative_links
from real_records import CHECKOUT

from reprokat.api.cli.app import build_app, main

COMMANDS = typer.main.get_command(build_app()).commands

# What installs or measures, does not end, or needs a server. All else must run.
NOT_RUN = re.compile(
    r"(make|pip|python3?|\.venv/bin/\w+|export|curl|dask) "
    r"|reprokat (serve|harvest)\b|reprokat .*(--scheduler |--to https?://)"
)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(CHECKOUT)))


def refuse_connection(*_):
    pytest.fail("a command of the manual tried to use the network; NOT_RUN must name it")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for name in [name for name in os.environ if name.startswith(("REPROKAT_", "LANG", "LC_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setattr(socket, "getaddrinfo", refuse_connection)
    monkeypatch.setattr(socket.socket, "connect", refuse_connection)
    thresholds = gc.get_threshold()
    yield
    # Commands tune the collector for a process of their own.
    gc.set_threshold(*thresholds)
    gc.unfreeze()


def exit_status(command):
    program, *arguments = command.words
    if program == "pyshacl":
        return subprocess.run([sys.executable, "-m", program, *arguments]).returncode
    assert program == "reprokat", f"neither run nor in NOT_RUN: {command.words}"
    stdin = Path(command.stdin).read_bytes() if command.stdin else b""
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as ended:
        patch.setattr(sys, "argv", command.words)
        patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin), encoding="utf-8"))
        main()
    return ended.value.code or 0


def shows(printed, shown):
    """Blanks and line breaks do not count, and "…" stands for any text."""
    pieces = "".join(shown.split()).split("…")
    return re.search(".*".join(map(re.escape, pieces)), "".join(printed.split())) is not None


def flags(command):
    return {flag for option in command.params for flag in option.opts if flag.startswith("-")} | {"--help"}


def calls(page):
    """The words after `reprokat`, in the page's blocks (unit files and cron tables too) and in its sentences."""
    lines = [line for block in blocks(page) for line in block.text.replace("\\\n", " ").splitlines()]
    found = (re.search(r"(?:^ *|bin/)reprokat ([a-z][^#]*)", text) for text in lines + code_spans(page))
    return [call[1].split() for call in found if call]


@each_page
def test_the_page_does_what_it_shows(page, scratch, capfdbinary):
    printed = ""
    variables = {}

    def newly_printed():
        return b"".join(capfdbinary.readouterr()).decode(errors="replace")

    for block in blocks(page):
        if block.note == "output":
            assert shows(printed, block.text), printed
        elif block.note:
            assert block.text == Path(block.note).read_text(encoding="utf-8")
        elif block.language == "python":
            exec(compile(block.text, page.name, "exec"), variables)
            printed += newly_printed()
        elif block.language == "sh":
            for command in commands(block):
                if not NOT_RUN.match(" ".join(command.words)):
                    status, said = exit_status(command), newly_printed()
                    assert status == command.status, f"{command.words}\n{said}"
                    printed += said
        else:
            assert not re.search(r"^[ $]*reprokat ", block.text, re.MULTILINE), "commands belong in `sh`"


@each_page
def test_the_commands_and_flags_that_it_names_exist(page):
    for name, *words in calls(page):
        assert name in COMMANDS
        assert {word for word in words if re.fullmatch(r"--?[a-z][a-z-]*", word)} <= flags(COMMANDS[name])


@each_page
def test_the_scripts_files_and_make_targets_that_it_names_exist(page):
    text = page.read_text(encoding="utf-8")
    paths = re.findall(r"(?<![\w/])(?:api|benchmarks|examples|ingest|shapes|tests)/[\w./-]*\w", text)
    assert [path for path in paths if not (CHECKOUT / path).exists()] == []
    targets = re.findall(r"^([\w -]+):", (CHECKOUT / "Makefile").read_text(), re.MULTILINE)
    code = [block.text for block in blocks(page)] + code_spans(page)
    named = re.findall(r"^make ([\w-]+)", "\n".join(code), re.MULTILINE)
    assert set(named) <= set(" ".join(targets).split())


@each_page
def test_its_links_resolve(page):
    for link in relative_links(page):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_leads_to_every_page():
    linked = {link.partition("#")[0] for link in relative_links(CHECKOUT / "README.md")}
    assert {f"docs/{page.name}" for page in PAGES if page.parent.name == "docs"} <= linked


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_flag_is_in_the_manual(name):
    named = {call[0] for page in PAGES for call in calls(page)}
    assert name in named
    text = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    mentioned = set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))
    options = [option.opts for option in COMMANDS[name].params if option.opts[0].startswith("-")]
    assert [spellings for spellings in options if mentioned.isdisjoint(spellings)] == []
