"""The report for a terminal: findings by record with the gravest first, repeated infos, and a summary per rule."""

from collections.abc import Iterator
from dataclasses import replace

from ...ontology.words import number, say, words
from ..report import Finding, Report
from .words import heading, one_line, summary, titled


def text_report(report: Report, lang: str) -> Iterator[str]:
    said = words(lang)
    for findings in report.by_record(lang, folded=True):
        yield one_line(titled(findings[0])) + "\n"
        for finding in findings:
            yield from (f"  {one_line(line)}\n" for line in finding_lines(finding, said))
        yield "\n"
    for count, repeated in report.repeated_infos(lang):
        yield from (f"{one_line(line)}\n" for line in _folded_lines(count, repeated, lang))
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


def _folded_lines(count: int, findings: Iterator[Finding], lang: str) -> Iterator[str]:
    """What the findings share is said once, and again only where it changes. Each then takes one line."""
    told = None
    for finding in findings:
        if told != (finding.message, finding.remedy):
            first, *rest = finding_lines(replace(finding, field=None, value=None), words(lang))
            yield from rest if told else [f"{first}  {say(lang, 'times', count)}", *rest]
            told = finding.message, finding.remedy
        yield "    " + "  ".join(filter(None, [heading(finding), finding.field, finding.value, finding.short_title]))
