"""The report for a terminal: findings grouped by record, then a summary per rule."""

from collections.abc import Iterator

from ...ontology.words import number, words
from ..report import Finding, Report
from .words import heading, one_line, summary


def text_report(report: Report, lang: str) -> Iterator[str]:
    said = words(lang)
    for findings in report.by_record(lang):
        yield one_line(heading(findings[0])) + "\n"
        for finding in findings:
            yield from (f"  {one_line(line)}\n" for line in finding_lines(finding, said))
        yield "\n"
    if report.per_rule:
        yield said["per_rule"] + "\n"
        width = max(len(number(count.findings, lang)) for count in report.per_rule)
        for rule, severity, count in report.per_rule:
            yield f"  {number(count, lang):>{width}}  {said[severity]:<9}  {one_line(rule)}\n"
        yield "\n"
    yield summary(report, lang) + "\n"


def finding_lines(finding: Finding, said: dict[str, str]) -> Iterator[str]:
    field = f"  {said['field']} {finding.field}" if finding.field else ""
    yield f"{said[finding.severity]}  {finding.rule}{field}"
    yield f"  {finding.message}"
    for label, text in (("value", finding.value), ("remedy", finding.remedy), ("source", finding.source)):
        if text:
            yield f"  {said[label]}: {text}"
