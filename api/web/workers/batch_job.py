"""Records that a stranger has sent, as a worker process checks and converts them. Nothing is kept."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache

from ....ingest.formats.reading import Upload
from ....ingest.store.loading import load_temporarily
from ....ingest.store.snapshot import Snapshot
from ....ingest.store.summary import Notice
from ....ontology.words import Phrase
from ....shapes.reports import write_report
from ....shapes.validator import Validator
from ...export import export
from ...export.options import ExportOptions
from ...serialisers.conventions import Convention
from ...userfiles.load_options import load_options
from ..limits import Limits
from ..refusal import Refusal
from .capped import Capped

SHOWN_NOTICES = 50
LOSSES = ("rejected", "unreadable")


class Validators:
    """The state of a worker: the rules, compiled once for each profile."""

    def __init__(self) -> None:
        self.of = lru_cache(maxsize=16)(Validator)
        _ = self.of("auto").uncompiled


@dataclass(frozen=True)
class Received:
    """The records, and what the sender says about them. What is None is recognised from the content."""

    upload: Upload
    base: str
    isil: str | None = None
    format: str | None = None
    encoding: str | None = None
    dialect: str | None = None

    @contextmanager
    def loaded(self) -> Iterator[tuple[Snapshot, list[Notice]]]:
        notices: list[Notice] = []
        options = load_options(
            isil=self.isil, format=self.format, encoding=self.encoding, dialect=self.dialect, base=self.base
        )
        try:
            snapshot, read = load_temporarily([self.upload], replace(options, notify=notices.append))
        except UnicodeError as error:
            raise Refusal(400, Phrase("desk_no_encoding", self.encoding)) from error
        with snapshot:
            if read.rejected == read.read:
                raise Refusal(400, Phrase("desk_no_record", " ".join(losses(notices)[:SHOWN_NOTICES])))
            yield snapshot, notices


def losses(notices: list[Notice]) -> list[str]:
    return [notice.message for notice in notices if notice.kind in LOSSES]


def _refuse_losses(notices: list[Notice]) -> None:
    """For answers that have no place to name what they lack."""
    if lost := losses(notices):
        raise Refusal(422, Phrase("desk_some_lost", " ".join(lost[:SHOWN_NOTICES])))


@dataclass(frozen=True)
class Validate:
    """A job that gives a report."""

    received: Received
    profile: str
    format: str
    lang: str
    limits: Limits

    def __call__(self, validators: Validators) -> bytes:
        validator, out = validators.of(self.profile), Capped(self.limits)
        with self.received.loaded() as (snapshot, notices), validator.validate(snapshot.graph) as report:
            write_report(report, self.format, out, self.lang)
        if self.format != "json":
            _refuse_losses(notices)
            return out.getvalue()
        warnings = [notice.message for notice in notices if notice.kind not in LOSSES]
        return json.dumps(json.loads(out.getvalue()) | {"rejected": losses(notices), "warnings": warnings}).encode()


@dataclass(frozen=True)
class Convert:
    """A job that gives all the records in another format, or refuses."""

    received: Received
    to: str
    convention: Convention
    limits: Limits

    def __call__(self, validators: Validators) -> bytes:
        out = Capped(self.limits)
        with self.received.loaded() as (snapshot, notices):
            export(snapshot, out, ExportOptions(self.to, self.convention, notify=notices.append))
        _refuse_losses(notices)
        return out.getvalue()
