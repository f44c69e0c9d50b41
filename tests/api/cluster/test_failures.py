"""What is refused, and what a failed run leaves behind."""

import socket
import subprocess
import sys

import pytest
from catalogues import book, file_of
from clusters import local_cluster, manifest, shard_lines
from distributed import Client

from reprokat.api.cluster import connection
from reprokat.api.cluster.convert import convert
from reprokat.errors import InputError, RemoteError
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.loading import LoadOptions

BOOKS = [file_of(*(book(str(number)) for number in range(9)))]


def test_without_dask_the_message_says_how_to_install_it():
    code = "import sys; sys.modules['distributed'] = None; import reprokat.api.cluster"
    failure = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert 'pip install "reprokat[cluster]"' in failure


def test_a_scheduler_that_does_not_answer(tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "SECONDS_TO_CONNECT", 0.5)
    with socket.create_server(("127.0.0.1", 0)) as mute:
        address = f"tcp://127.0.0.1:{mute.getsockname()[1]}"
        with pytest.raises(RemoteError, match=f"no Dask scheduler answers at {address}"):
            convert(address, BOOKS, tmp_path / "out", LoadOptions())
    assert not (tmp_path / "out").exists()


def test_a_scheduler_without_workers(tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "SECONDS_WITHOUT_WORKERS", 0.2)
    with local_cluster(0) as empty, pytest.raises(RemoteError, match="no worker"):
        convert(empty.scheduler_address, BOOKS, tmp_path, LoadOptions())


def test_workers_with_another_version_are_refused_and_the_folder_is_marked(address, tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "build", lambda: "0.0.1")
    with pytest.raises(RemoteError, match=r"is refused: a worker has reprokat .*, and this is 0\.0\.1"):
        convert(address, BOOKS, tmp_path, LoadOptions())
    assert [path.name for path in tmp_path.iterdir()] == ["manifest.json"]
    assert manifest(tmp_path)["complete"] is False


def test_workers_that_lack_the_folder_or_a_file_are_refused(address, tmp_path):
    with Client(address, set_as_default=False) as client:
        with pytest.raises(RemoteError, match="cannot write into"):
            connection.check_workers(client, tmp_path / "elsewhere")
        with pytest.raises(RemoteError, match=r"cannot read .*own\.ttl"):
            connection.check_workers(client, tmp_path, [tmp_path / "own.ttl"])


def test_only_a_run_that_succeeds_replaces_an_earlier_result(address, tmp_path):
    convert(address, BOOKS, tmp_path, LoadOptions(), partitions=2)
    earlier = shard_lines(tmp_path)
    with pytest.raises(InputError, match="nothing could be read"):
        convert(address, [Upload("empty.xml", b"")], tmp_path, LoadOptions())
    assert shard_lines(tmp_path) == earlier
    convert(address, [file_of(book("new"))], tmp_path, LoadOptions())
    assert b"/DE-1/3>" not in b"".join(shard_lines(tmp_path))


def test_a_folder_with_other_files_is_left_alone(address, tmp_path):
    (tmp_path / "records-1.nt").write_text("mine")
    with pytest.raises(InputError, match="neither an empty folder"):
        convert(address, BOOKS, tmp_path, LoadOptions())
    assert (tmp_path / "records-1.nt").read_text() == "mine"
