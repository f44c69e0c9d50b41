"""The outcome of a validation."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import BinaryIO, NamedTuple, Self

from ..errors import ShapesError
from .baseline import write_baseline
from .notation import in_notation
from .rule import LANGUAGES, PLACEHOLDER, Rule, Severity
from .spool import Row, Spool
from .wording import Wording

_SEVERITIES = tuple(Severity)
_FEWEST_FOLDED = 3
_SHORT_TITLE = 80


@dataclass(frozen=True)
class Finding:
    """`field` is named in the record's own format. `focus` is the node of the graph that was checked."""

    record: str | None
    catalogue: str | None
    rule: str
    severity: Severity
    field: str | None
    value: str | None
    message: str
    remedy: str | None
    source: str | None
    focus: str
    title: str | None = None

    @property
    def short_title(self) -> str:
        title = self.title or ""
        return title if len(title) <= _SHORT_TITLE else f"{title[: _SHORT_TITLE - 1].rsplit(' ', 1)[0]} …"

    def as_json(self) -> dict[str, str | None]:
        """The fields of the JSON report. The focus node is named only where there is no record."""
        unsaid = ("title",) if self.record is None else ("title", "focus")
        return {name: value for name, value in vars(self).items() if name not in unsaid}


class RuleCount(NamedTuple):
    rule: str
    severity: Severity
    findings: int


class Report:
    """`records` were checked, `faulty_records` have findings; the baseline hid `accepted` findings."""

    def __init__(self, spool: Spool, wordings: Sequence[Wording], rules: Sequence[Rule], records: int) -> None:
        self._spool = spool
        self._wordings = wordings
        self.rules = {rule.id: rule for rule in rules}
        self.records = records
        self.faulty_records = spool.count_records()
        self.accepted = spool.count_accepted()
        self.per_rule = [RuleCount(rule, _SEVERITIES[rank], number) for rank, rule, number in spool.counts()]
        self.per_severity = {
            severity: sum(count.findings for count in self.per_rule if count.severity == severity)
            for severity in Severity
        }

    @property
    def conforms(self) -> bool:
        """No violation. Unlike sh:conforms, this allows warnings and infos."""
        return not self.fails()

    def fails(self, threshold: Severity | str = Severity.VIOLATION) -> bool:
        """Whether a finding is at least as severe as `threshold`, which may also be "never"."""
        if threshold not in (*Severity, "never"):
            raise ShapesError(f"There is no severity {threshold!r}. Choose violation, warning, info or never.")
        return threshold != "never" and any(count.severity.rank <= Severity(threshold).rank for count in self.per_rule)

    def findings(self, lang: str = "en") -> Iterator[Finding]:
        """Ordered by catalogue and record, then by severity and rule. Findings without a record come last."""
        check_language(lang)
        return (finding_of(row, wording, lang) for row, wording in self.results())

    def by_record(self, lang: str = "en", *, folded: bool = False) -> Iterator[list[Finding]]:
        """The findings of one record, or of one focus node without a record, at a time; records with violations first.

        If `folded`, those that `repeated_infos` gives are left out.
        """
        hidden = {(count.rule, count.severity) for count in self._repeated} if folded else set()
        check_language(lang)
        every = (finding_of(row, self._wordings[row.wording], lang) for row in self._spool.rows(gravest_first=True))
        findings = (found for found in every if (found.rule, found.severity) not in hidden)
        groups = groupby(findings, key=lambda found: (found.catalogue, found.record or found.focus))
        return (list(group) for _, group in groups)

    def repeated_infos(self, lang: str = "en") -> Iterator[tuple[int, Iterator[Finding]]]:
        """For each info that is given again and again, how often, and its findings."""
        for rule, severity, count in self._repeated:
            rows = self._spool.rows_of_rule(rule, severity.rank)
            yield count, (finding_of(row, self._wordings[row.wording], lang) for row in rows)

    @property
    def _repeated(self) -> list[RuleCount]:
        return [it for it in self.per_rule if it.severity == Severity.INFO and it.findings >= _FEWEST_FOLDED]

    def ids(self, rule: str | None = None) -> Iterator[str]:
        """The id of each record with findings, or with those of one rule."""
        rows = self._spool.rows() if rule is None else self._spool.rows_of_rule(rule)
        records = ((row.catalogue, row.record) for row in rows if not row.unattached)
        return (record for (_, record), _ in groupby(records))

    def of_record(self, catalogue: str, id: str, lang: str = "en") -> list[Finding]:
        return [finding_of(row, self._wordings[row.wording], lang) for row in self._spool.rows_of(catalogue, id)]

    def results(self) -> Iterator[tuple[Row, Wording]]:
        """The findings with their RDF terms and shapes."""
        return ((row, self._wordings[row.wording]) for row in self._spool.rows())

    def write_baseline(self, out: BinaryIO) -> None:
        """Accept all present findings, including those that were accepted before."""
        write_baseline(self._spool.keys(), out)

    def close(self) -> None:
        """Remove the temporary file now rather than when the report is dropped."""
        self._spool.close()

    def __iter__(self) -> Iterator[Finding]:
        return self.findings()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def check_language(lang: str) -> None:
    if lang not in LANGUAGES:
        raise ShapesError(f"There are no messages in {lang!r}. Choose {' or '.join(LANGUAGES)}.")


def finding_of(row: Row, wording: Wording, lang: str) -> Finding:
    texts = json.loads(row.placeholders) if row.placeholders else {}

    def filled(text: str, notation: str) -> str:
        text = in_notation(text, notation, lang) if wording.is_shipped else text
        return PLACEHOLDER.sub(lambda placeholder: texts.get(placeholder[1], "…"), text)

    return Finding(
        record=None if row.unattached else row.record,
        catalogue=row.catalogue or None,
        rule=row.rule,
        severity=wording.severity,
        field=row.field or None,
        value=row.value or None,
        message=filled(wording.message[lang], row.notation.partition(" ")[0]),
        remedy=filled(wording.remedy[lang], row.notation) if wording.remedy else None,
        source=wording.source,
        focus=row.focus,
        title=row.title or None,
    )
