"""What a repair run did, to one record and in all, and how that is worded."""

from collections import Counter
from dataclasses import dataclass, field

from ...ingest.formats.record import Record
from ...ingest.store.snapshot import RecordKey
from ...ontology.words import number, say, worded
from ...shapes.report import Finding
from ...shapes.rule import Severity
from .diff import diff
from .repairs import REPAIRS


@dataclass(frozen=True)
class Outcome:
    """`done` names the repairs that made `record` of `source`; `left` pairs a repair with what it left and why.

    The record as written has the findings that `remain`, and those that the repair has `created`.
    """

    key: RecordKey
    source: Record
    record: Record
    done: list[str]
    left: list[tuple[str, str]]
    remain: list[Finding] = field(default_factory=list)
    created: list[Finding] = field(default_factory=list)

    @property
    def diff(self) -> list[str]:
        return diff(self.source, self.record) if self.done else []

    def text(self, lang: str = "en") -> str:
        lines = [f"{self.key}: {', '.join(self.done) or say(lang, 'repair_unchanged')}", *self.diff]
        lines += [f"! {name}: {worded(reason, lang)}" for name, reason in self.left]
        for key, findings in (("finding_created", self.created), ("finding_remains", self.remain)):
            for found in findings:
                facts = " ".join(filter(None, [say(lang, found.severity), found.rule, found.field]))
                lines.append(f"? {say(lang, key)}: {facts}: {found.message}")
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.text()


@dataclass
class RepairSummary:
    """`done` and `left` count records by repair. `remain` and `created` count findings by severity and rule."""

    written: int = 0
    changed: int = 0
    refused: int = 0
    done: Counter[str] = field(default_factory=Counter)
    left: Counter[str] = field(default_factory=Counter)
    remain: Counter[tuple[Severity, str]] = field(default_factory=Counter)
    created: Counter[tuple[Severity, str]] = field(default_factory=Counter)
    format: str = ""
    has_constants: bool = False

    def count(self, outcome: Outcome) -> None:
        self.changed += bool(outcome.done)
        self.done.update(outcome.done)
        self.left.update({name for name, _ in outcome.left})
        self.remain.update((found.severity, found.rule) for found in outcome.remain)
        self.created.update((found.severity, found.rule) for found in outcome.created)

    def fails(self, threshold: str = "violation") -> bool:
        """Whether what was written has a finding at least as severe as `threshold`, which may be "never"."""
        ranks = (severity.rank for severity, _ in self.remain + self.created)
        return threshold != "never" and any(rank <= Severity(threshold).rank for rank in ranks)

    @property
    def wants_constants(self) -> bool:
        """Whether the institution's constants would have answered a violation or a warning."""
        rules = {rule for repair in REPAIRS.values() if repair.needs_constants for rule in repair.answers.split()}
        found = (rule for severity, rule in self.remain + self.created if severity != Severity.INFO)
        return not self.has_constants and not rules.isdisjoint(found)

    def lines(self, lang: str = "en") -> list[str]:
        lines = [say(lang, "repair_written", self.written, self.changed, self.refused)]
        for key, counts in (("repair_done", self.done), ("repair_left", self.left)):
            if counts:
                lines.append(say(lang, key, ", ".join(f"{name} {number(n, lang)}" for name, n in counts.items())))
        for key, findings in (("repair_created", self.created), ("repair_remain", self.remain)):
            gravest = sorted(findings.items(), key=lambda item: (item[0][0].rank, -item[1]))
            if listed := [f"{rule} {number(n, lang)} ({say(lang, severity)})" for (severity, rule), n in gravest]:
                lines.append(say(lang, key, ", ".join(listed)))
        return lines
