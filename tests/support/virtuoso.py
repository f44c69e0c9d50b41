"""Starts and stops a scratch Virtuoso on loopback: `make virtuoso-start`, `make virtuoso-stop`."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from served import eventually, free_port

FOLDER = Path(tempfile.gettempdir(), f"reprokat-virtuoso-{os.getuid()}")
_ADDRESS, _LOCK = FOLDER / "address", FOLDER / "virtuoso.lck"
_SETTINGS = """[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
NumberOfBuffers = 20000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = 10000
"""


def address():
    """None unless it is running."""
    return _ADDRESS.read_text() if _ADDRESS.exists() and _process() else None


def _process():
    """The id in the lock file, if that process still works in the scratch folder."""
    pid = _LOCK.read_text().partition("=")[2].strip() if _LOCK.exists() else ""
    return int(pid) if pid and Path(os.path.realpath(f"/proc/{pid}/cwd")) == FOLDER.resolve() else None


def start():
    if not shutil.which("virtuoso-t"):
        sys.exit("Virtuoso is not installed; Debian's package is virtuoso-opensource-7-bin")
    if not address():
        stop()
        FOLDER.mkdir(mode=0o700)
        http = free_port()
        (FOLDER / "virtuoso.ini").write_text(_SETTINGS.format(sql=free_port(), http=http))
        subprocess.run(["virtuoso-t", "+configfile", "virtuoso.ini", "+wait"], cwd=FOLDER, check=True)
        _ADDRESS.write_text(f"http://127.0.0.1:{http}/")
    sys.stdout.write(f"{address()}sparql-auth takes updates, by Digest, from dba with the password dba\n")


def stop():
    if pid := _process():
        os.kill(pid, signal.SIGTERM)
        eventually(lambda: not _process())
    shutil.rmtree(FOLDER, ignore_errors=True)


if __name__ == "__main__":
    {"start": start, "stop": stop}[sys.argv[1]]()
