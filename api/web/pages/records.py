"""A record on a page: its practice, its findings at their fields, and its 776."""

import io
from dataclasses import dataclass
from itertools import islice

from ....ingest.store.snapshot import RecordKey, Snapshot
from ....ingest.store.summary import Notice
from ....shapes.report import Finding
from ....shapes.reports.page import MarkedLine, marked_lines
from ...export import exchange_lines, export
from ...export.options import ExportOptions
from ...graph.resources import Resource
from ...graph.views import certainty_of, counterparts, key_of, signs_of
from ...serialisers.source_lines import source_lines
from ..refusal import Refusal

_MOST_CITING = 2
_MOST_FINDINGS = 100
# Writing a 776 reads the whole description of its target.
_MOST_LINKS = 50


@dataclass(frozen=True)
class RecordView:
    """Each of the source record's `lines` lists the positions of the `findings` that point at it."""

    record: Resource
    key: RecordKey
    findings: list[Finding]
    lines: list[MarkedLine]
    exchange: list[str]
    unshown_findings: int
    unshown_links: int

    @property
    def certainty(self) -> str:
        return certainty_of(self.record)

    def signs(self, lang: str) -> list[str]:
        return signs_of(self.record, lang)


def records_about(manifestation: Resource) -> list[Resource]:
    """Its own record; for a stand-in, the first of those that it is known from."""
    if own := manifestation.linking("rk:describes"):
        return own
    tied = (other.manifestation for other in counterparts(manifestation))
    return list(islice((record for other in tied for record in other.linking("rk:describes")), _MOST_CITING))


def record_view(snapshot: Snapshot, record: Resource, findings: list[Finding]) -> RecordView:
    key, unshown = key_of(record), len(findings[_MOST_FINDINGS:])
    findings = findings[:_MOST_FINDINGS]
    fields = source_lines(snapshot.source(key))
    lines = marked_lines(findings, lambda *_: fields) if findings else [MarkedLine(text, []) for _, text in fields]
    links = sum(len(counterparts(described)) for described in record.linked("rk:describes"))
    if links > _MOST_LINKS:
        return RecordView(record, key, findings, lines, [], unshown, links)
    return RecordView(record, key, findings, lines, exchange_lines(snapshot.graph, record.iri), unshown, 0)


def marcxml(snapshot: Snapshot, record: Resource) -> bytes:
    out, notices = io.BytesIO(), list[Notice]()
    options = ExportOptions("marcxml", ids=[str(key_of(record))], notify=notices.append)
    if not export(snapshot, out, options).written:
        raise Refusal(406, " ".join(["This record cannot be written as MARCXML.", *(it.message for it in notices)]))
    return out.getvalue()
