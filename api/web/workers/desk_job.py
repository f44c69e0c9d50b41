"""What the check page does with a batch in a worker process: check it, repair it, or derive from it."""

import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import PurePath
from typing import NamedTuple

from ....errors import InputError, RecordError
from ....ingest.formats.pica.pica3.winibw import pasteable_lines, ppn_of
from ....ingest.formats.record import Record
from ....ingest.formats.sources import Upload
from ....ingest.store.snapshot import RecordKey, Snapshot
from ....ingest.store.summary import Notice
from ....ontology.words import Phrase, joined
from ....shapes.reports.lists import id_list
from ....shapes.reports.words import summary
from ....shapes.rule import Severity
from ....shapes.validator import Validator
from ... import check
from ...derive import DeriveOptions, DeriveSummary, derive
from ...derive.project import read_project
from ...graph.mentions import name_of
from ...graph.rdf import write_triples
from ...graph.resources import Resource
from ...graph.views import record_triples
from ...repair import Outcome, RepairOptions, repair
from ...repair.diff import side_by_side
from ...userfiles import tables
from ...userfiles.record_formats import PATCH, ending_of
from ..desk_form import KINDS, DeskForm
from ..limits import Limits
from ..pages.comparison import compare
from ..pages.picture import picture
from ..pages.records import record_view
from ..pages.site import Site
from ..refusal import Refusal
from .batch_job import LOSSES, SHOWN_NOTICES, Received, Validators, losses
from .capped import Capped

SHOWN_RECORDS = 20
_SHOWN_REPAIRS = 100
_SHOWN_IN_A_FOLD = 200
_OFFERED_FORMATS = {
    "pica": ("winibw", "pica3", "pica", "pica-xml"),
    "marc": ("marcxml", "marc", "mrk"),
    "mab": ("aseq",),
}


class Download(NamedTuple):
    name: str
    data: bytes


class Pasteable(NamedTuple):
    """A record for WinIBW, with what was left out of it."""

    ppn: str
    text: str
    warnings: list[str]


@dataclass(frozen=True)
class DeskJob:
    """Gives the outcome of the form's `action` as part of the page, or as a file if `download` names one."""

    form: DeskForm
    site: Site
    limits: Limits

    def __call__(self, validators: Validators) -> str | Download:
        actions: dict[str, Callable[[Snapshot, list[Notice], Validator], str | Download]] = {
            "check": self._check,
            "repair": self._repair,
            "derive": self._derive,
        }
        if not (action := actions.get(self.form.get("action") or "check")):
            raise Refusal(400, Phrase("desk_no_choice"))
        with self._received(self.form.records).loaded() as (snapshot, notices):
            return action(snapshot, notices, validators.of(self.form.get("profile") or "auto"))

    def _received(self, upload: Upload) -> Received:
        return Received(upload, self.site.base, self.form.get("isil") or None, None, self.form.get("encoding") or None)

    def _check(self, snapshot: Snapshot, notices: list[Notice], validator: Validator) -> str | Download:
        wanted, out = self.form.get("download"), Capped(self.limits)
        if not wanted:
            return self._render("checked", "check", notices, **self._findings(snapshot, notices, validator))
        with validator.validate(snapshot.graph) as report:
            if wanted in ("html", "csv"):
                check.write(report, wanted, out, self.site.lang, snapshot)
                return self._download("report", wanted, out)
            if wanted not in report.rules:
                raise Refusal(400, Phrase("desk_no_choice"))
            out.writelines(line.encode(errors="replace") for line in id_list(report, wanted))
            return self._download(wanted, "txt", out)

    def _repair(self, snapshot: Snapshot, notices: list[Notice], validator: Validator) -> str | Download:
        is_download, out, outcomes = bool(self.form.get("download")), Capped(self.limits), list[Outcome]()
        options = RepairOptions(
            changed_only=bool(self.form.get("changed_only")),
            to=self.form.get("to") or None,
            report=outcomes.append,
            notify=notices.append,
            constants=self.form.constants(),
            faulty_only=bool(self.form.get("faulty_only")),
            check=not is_download,
            lang=self.site.lang,
            validator=validator,
        )
        lost_in_reading = len(losses(notices))
        done = repair(snapshot, out, options)
        if is_download and done.refused:
            # The page has named what could not be read, but not what this format cannot hold.
            lost = joined(losses(notices)[lost_in_reading:][:SHOWN_NOTICES], "joined_by_semicolon")
            raise Refusal(422, Phrase("desk_some_lost", lost))
        if is_download:
            return self._download("repaired", ending_of(done.format), out)
        counts = {
            level: sum(n for (its, _), n in (done.remain + done.created).items() if its == level) for level in Severity
        }
        shown = sorted((it for it in outcomes if it.done or it.left or _gravest(it) < Severity.INFO.rank), key=_gravest)
        return self._render(
            "repaired",
            "repair",
            notices,
            lines=done.lines(self.site.lang),
            violations=counts[Severity.VIOLATION],
            warnings=counts[Severity.WARNING],
            is_whole=not losses(notices),
            wants_constants=done.wants_constants,
            repaired=[self._repaired(snapshot, it) for it in shown[:_SHOWN_REPAIRS]],
            unshown=len(shown[_SHOWN_REPAIRS:]),
            **_offer(snapshot, (it.record for it in outcomes if it.done), PATCH),
        )

    def _repaired(self, snapshot: Snapshot, outcome: Outcome) -> dict[str, object]:
        described = Resource(snapshot.graph, snapshot.record_iri(outcome.key)).linked("rk:describes")
        return {
            "outcome": outcome,
            "title": "".join(map(name_of, described)),
            "rows": side_by_side(outcome.source, outcome.record),
            "pasteable": _pasteable(outcome.record) if outcome.done else None,
        }

    def _derive(self, snapshot: Snapshot, notices: list[Notice], validator: Validator) -> str | Download:
        out = Capped(self.limits)
        if not (done := self._derive_into(out, snapshot, notices)):
            return self._render("derived", "derive", notices, lines=[])
        if self.form.get("download"):
            return self._download("derived", ending_of(done.format), out)
        made = replace(self._received(Upload("derived", out.getvalue())), encoding=None)
        with made.loaded() as (derived, _):
            offer = _offer(derived, map(derived.source, derived.keys()))
            findings = self._findings(derived, notices, validator, is_to_paste=True)
        return self._render("derived", "derive", notices, lines=done.lines(self.site.lang), **offer, **findings)

    def _derive_into(self, out: Capped, snapshot: Snapshot, notices: list[Notice]) -> DeriveSummary | None:
        """None where every row is refused: the notices then say why."""
        kind = self.form.get("kind") or "electronic"
        if kind not in KINDS:
            raise Refusal(400, Phrase("desk_no_choice"))
        if not (sheet := self.form.files.get("project")):
            raise Refusal(400, Phrase("desk_no_project"))
        if not (constants := self.form.constants(kind)):
            raise Refusal(400, Phrase("desk_no_institution"))
        items = read_project(tables.Upload(sheet.name, sheet.data), notices.append)
        options = DeriveOptions(constants, KINDS[kind][0], self.form.get("to") or None, notices.append)
        try:
            return derive(snapshot, items, out, options)
        except InputError as error:
            if getattr(str(error), "key", "") != "derive_nothing":
                raise
            return None

    def _findings(
        self, snapshot: Snapshot, notices: list[Notice], validator: Validator, *, is_to_paste: bool = False
    ) -> dict[str, object]:
        """Records with violations come first. One that has nothing but a repeated info is named with that."""
        lang = self.site.lang
        with validator.validate(snapshot.graph) as report:
            firsts = (found[0] for found in report.by_record(lang, folded=not is_to_paste))
            faulty = (RecordKey(found.catalogue, found.record) for found in firsts if found.catalogue and found.record)
            as_sent = snapshot.connection.execute(
                "SELECT catalogue, id FROM record WHERE kind = 'title' ORDER BY number"
            )
            clean = (RecordKey(*row) for row in as_sent if not report.of_record(*row))
            checked = [
                self._checked(snapshot, key, report, is_to_paste)
                for key in islice((key for some in (faulty, clean) for key in some), SHOWN_RECORDS)
            ]
            return {
                "summary": summary(report, lang),
                "conforms": report.conforms and not losses(notices),
                "per_rule": report.per_rule,
                "repeated": [(n, list(islice(found, _SHOWN_IN_A_FOLD))) for n, found in report.repeated_infos(lang)],
                "checked": checked,
                "unshown": report.records - len(checked),
            }

    def _checked(
        self, snapshot: Snapshot, key: RecordKey, report: check.Report, is_to_paste: bool
    ) -> dict[str, object]:
        record, site = Resource(snapshot.graph, snapshot.record_iri(key)), replace(self.site, is_stored=False)
        (described,) = record.linked("rk:describes")
        comparison, turtle = compare(described, site), io.BytesIO()
        write_triples(record_triples(record.graph, [record.iri]), "ttl", turtle)
        return {
            "view": record_view(snapshot, record, report.of_record(key.catalogue, key.id, site.lang)),
            "title": name_of(described),
            "comparison": comparison,
            "picture": picture([column.manifestation for column in comparison.columns], site),
            "turtle": turtle.getvalue().decode(),
            "pasteable": _pasteable(snapshot.source(key)) if is_to_paste else None,
        }

    def _render(self, template: str, action: str, notices: list[Notice], **values: object) -> str:
        """A download repeats the request that was answered here, whatever is typed into the form meanwhile."""
        again = self.form.choices() | self.form.kept_files() | {"action": action}
        told = sorted(notices, key=lambda notice: notice.kind not in LOSSES)
        return replace(self.site, is_stored=False).render(
            template,
            again=again,
            notices=[(notice, notice.kind in LOSSES) for notice in told[:SHOWN_NOTICES]],
            more_notices=len(told[SHOWN_NOTICES:]),
            **values,
        )

    def _download(self, what: str, ending: str, out: Capped) -> Download:
        stem = PurePath(self.form.files["file"].name).name.partition(".")[0] if "file" in self.form.files else ""
        return Download(f"{stem}-{what}.{ending}".lstrip("-"), out.getvalue())


def _gravest(outcome: Outcome) -> int:
    return min((found.severity.rank for found in outcome.created + outcome.remain), default=Severity.INFO.rank)


def _pasteable(record: Record) -> Pasteable | None:
    warnings: list[str] = []
    try:
        lines = pasteable_lines(record, warnings.append) if record.family == "pica" else []
    except RecordError:
        return None
    return Pasteable(ppn_of(record), "\n".join(lines), warnings) if lines else None


def _offer(snapshot: Snapshot, to_import: Iterable[Record], *more_for_pica: str) -> dict[str, object]:
    """The formats of a download, and how many of the records the one for WinIBW would not hold whole."""
    family = next((snapshot.source(key).family for key in snapshot.keys()), "")  # noqa: SIM118
    lacking = sum(bool(pasteable and pasteable.warnings) for pasteable in map(_pasteable, to_import))
    return {
        "formats": _OFFERED_FORMATS.get(family, ()) + (more_for_pica if family == "pica" else ()),
        "lacking": lacking,
    }
