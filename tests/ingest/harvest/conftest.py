from dataclasses import replace

import pytest
from library_server import serving_library

from reprokat.ingest.harvest import client
from reprokat.ingest.harvest.services import PRESETS


@pytest.fixture
def waits(monkeypatch):
    seconds = []
    monkeypatch.setattr(client, "wait", seconds.append)
    return seconds


@pytest.fixture(autouse=True)
def library(monkeypatch, waits):
    """The presets lead to it too, so that no test can reach a live service."""
    monkeypatch.setenv("no_proxy", "*")
    with serving_library() as library:
        for name, service in PRESETS.items():
            monkeypatch.setitem(PRESETS, name, replace(service, sru=library.url, oai=service.oai and library.url))
        yield library
