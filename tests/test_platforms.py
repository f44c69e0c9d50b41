"""What other systems and older versions forbid, as far as it can be seen on this one."""

import os
import re
import sys

import pytest
from catalogues import book, feed
from real_records import CHECKOUT

SOURCES = [path for name in ("api", "ingest", "ontology", "shapes") for path in (CHECKOUT / name).rglob("*.*")]
FORBIDDEN = {
    "SQL that SQLite 3.34 lacks": r"ON CONFLICT\s+DO|\bRETURNING\b|\bMATERIALIZED\b|DROP COLUMN|->>|(RIGHT|FULL) JOIN",
    "a module that Windows lacks": r"^(import|from) (fcntl|grp|pty|pwd|resource|termios)\b",
    "text in the locale's encoding": r"\.read_text\(\)|\.open\(\)|\.open\(\"[wa]\"\)|sys\.stdin\.read",
}


@pytest.mark.parametrize("pattern", FORBIDDEN.values(), ids=FORBIDDEN)
def test_the_source_does_without(pattern):
    code = (path for path in SOURCES if path.suffix in (".py", ".sql"))
    assert [path for path in code if re.search(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)] == []


@pytest.mark.skipif(sys.platform == "win32", reason="here every load shows it")
def test_a_file_is_only_synced_through_a_descriptor_for_writing(tmp_path, monkeypatch):
    import fcntl

    modes = set()

    def sync(descriptor):
        if not os.path.isdir(descriptor):  # noqa: PTH112
            modes.add(fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE)

    monkeypatch.setattr(os, "fsync", sync)
    feed(tmp_path, book("1"))
    assert modes == {os.O_RDWR}


def test_the_lock_file_pins_every_dependency_and_names_no_host():
    declared = re.findall(r'"([a-z0-9-]+)>=', (CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))
    _, *lines = (CHECKOUT / "requirements.lock").read_text(encoding="utf-8").splitlines()
    pins = [re.fullmatch(r"([\w.-]+)==[\w.]+", line) for line in lines]
    assert all(pins)
    assert set(declared) <= {pin[1].lower().replace("_", "-") for pin in pins}
