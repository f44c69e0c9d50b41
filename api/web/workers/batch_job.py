"""Records that a stranger has sent, as a worker process checks and converts them. Nothing is kept."""

import io
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice

from ....ingest.formats.reading import Upload
from ....ingest.store.loading import load_temporarily
from ....ingest.store.snapshot import RecordKey, Snapshot
from ....ingest.store.summary import Notice
from ....shapes.report import Finding
from ....shapes.reports import write_report
from ....shapes.reports.words import summary
from ....shapes.validator import Validator
from ...export import export
from ...export.options import ExportOptions
from ...graph.mentions import name_of
from ...graph.rdf import write_triples
from ...graph.resources import Resource
from ...graph.views import record_triples
from ...serialisers.conventions import Convention
from ...userfiles.load_options import load_options
from ..limits import Limits
from ..pages.comparison import compare
from ..pages.picture import picture
from ..pages.records import record_view
from ..pages.site import Site
from ..refusal import Refusal
from .capped import Capped

SHOWN_RECORDS = 20
_SHOWN_NOTICES = 50
_LOSSES = ("rejected", "unreadable")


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
            raise Refusal(400, f"The records cannot be read in the encoding {self.encoding}.") from error
        with snapshot:
            if read.rejected == read.read:
                raise Refusal(400, " ".join(["No record could be used:", *losses(notices)[:_SHOWN_NOTICES]]))
            yield snapshot, notices


def losses(notices: list[Notice]) -> list[str]:
    return [notice.message for notice in notices if notice.kind in _LOSSES]


def _refuse_losses(notices: list[Notice]) -> None:
    """For answers that have no place to name what they lack."""
    if lost := losses(notices):
        raise Refusal(422, " ".join(["Some records cannot be used:", *lost[:_SHOWN_NOTICES]]))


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
        warnings = [notice.message for notice in notices if notice.kind not in _LOSSES]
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


@dataclass(frozen=True)
class CheckPage:
    """A job that gives the outcome as part of the check page. Records with findings come first."""

    received: Received
    profile: str
    site: Site

    def __call__(self, validators: Validators) -> str:
        validator, site = validators.of(self.profile), replace(self.site, is_stored=False)
        with self.received.loaded() as (snapshot, notices), validator.validate(snapshot.graph) as report:
            faulty = {
                RecordKey(found[0].catalogue, found[0].record): found
                for found in report.by_record(site.lang)
                if found[0].catalogue and found[0].record
            }
            keys = islice(dict.fromkeys([*faulty, *snapshot.keys()]), SHOWN_RECORDS)
            checked = [_checked(snapshot, key, faulty.get(key, []), site) for key in keys]
            return site.render(
                "checked",
                summary=summary(report, site.lang),
                conforms=report.conforms and not losses(notices),
                notices=sorted(notices, key=lambda notice: notice.kind not in _LOSSES)[:_SHOWN_NOTICES],
                losses=_LOSSES,
                more_notices=max(0, len(notices) - _SHOWN_NOTICES),
                checked=checked,
                unshown=report.records - len(checked),
            )


def _checked(snapshot: Snapshot, key: RecordKey, findings: list[Finding], site: Site) -> dict[str, object]:
    record = Resource(snapshot.graph, snapshot.record_iri(key))
    (described,) = record.linked("rk:describes")
    comparison, turtle = compare(described, site), io.BytesIO()
    write_triples(record_triples(record.graph, [record.iri]), "ttl", turtle)
    return {
        "view": record_view(snapshot, record, findings),
        "title": name_of(described),
        "comparison": comparison,
        "picture": picture([column.manifestation for column in comparison.columns], site),
        "turtle": turtle.getvalue().decode(),
    }
