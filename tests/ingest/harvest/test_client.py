from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest
from catalogues import book
from library_server import diagnostic, sru

from reprokat.errors import InputError, RemoteError
from reprokat.ingest.harvest import client
from reprokat.ingest.harvest.harvesting import harvest
from reprokat.ingest.store.loading import LoadOptions
from reprokat.ingest.store.status import status


def test_passing_failures_are_retried_with_back_off(tmp_path, library, waits):
    library.put(a=book("a"))
    library.fail((502, {}), None, sru("<numberOfRecords>1</numberOfRecords>")[:-9], sru(diagnostic(2, "busy")))
    assert harvest(tmp_path, library.url, query="all").titles == 1
    assert waits == [2, 4, 8, 16]
    assert [agent.partition("/")[0] for agent in library.agents] == ["reprokat"]


def test_retry_after_is_honoured_as_seconds_and_as_a_date(tmp_path, library, waits):
    later = format_datetime(datetime.now(UTC) + timedelta(seconds=600), usegmt=True)
    library.fail(*((status, {"Retry-After": when}) for status, when in [(503, "90"), (429, later), (503, "soon")]))
    harvest(tmp_path, library.url, query="all")
    assert waits == [90, pytest.approx(600, abs=60), 8]


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ([(500, {})] * 7, "500 Internal Server Error; gave up after 7 attempts"),
        ([(503, {"Retry-After": "86400"})], "asks to wait 86400 seconds"),
        ([(413, {})], "ask for less"),
        (["x" * 2000], "larger than 1,000 bytes"),
    ],
)
def test_it_gives_up_with_the_cause(tmp_path, library, monkeypatch, answers, message):
    monkeypatch.setattr(client, "MOST_ANSWER_BYTES", 1000)
    library.fail(*answers)
    with pytest.raises(RemoteError, match=message):
        harvest(tmp_path, library.url)
    assert len(library.requests) == len(answers)


def test_an_access_token_is_sent_but_neither_shown_nor_stored(tmp_path, library):
    library.put(a=book("a"), b=book("b", "A & B"))
    library.fail((503, {}))
    notices, url = [], library.url.replace("//", "//user:secret@") + "?accessToken=secret"
    harvest(tmp_path, url, LoadOptions(notify=notices.append))
    assert library.asked("accessToken") == ["secret"] * 3
    assert (len(notices), status(tmp_path).rejected) == (2, 1)
    assert "secret" not in str(notices)
    assert b"secret" not in (tmp_path / "catalogue.sqlite").read_bytes()


@pytest.mark.parametrize("source", ["k10", "k10plus", "file:///records.xml", "http://"])
def test_a_source_that_cannot_be_harvested_is_named(tmp_path, source):
    with pytest.raises(InputError):
        harvest(tmp_path, source)
