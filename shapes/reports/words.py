"""What all reports word alike: a record's heading and the summary."""

import re

from ...ontology.words import number, words
from ..report import Finding, Report

# Control characters and direction overrides in a record must not steer a terminal or break a line.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def one_line(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def heading(finding: Finding) -> str:
    """The record as commands take it, or else the focus node."""
    if finding.record is None:
        return finding.focus
    return f"({finding.catalogue}){finding.record}" if finding.catalogue else finding.record


def titled(finding: Finding) -> str:
    return f"{heading(finding)}  {finding.short_title}".rstrip()


def summary(report: Report, lang: str) -> str:
    said = words(lang)

    def counted(count: int, noun: str) -> str:
        return f"{number(count, lang)} {said[noun if count == 1 else noun + 's']}"

    records = counted(report.records, "record")
    findings = ", ".join(counted(count, severity) for severity, count in report.per_severity.items())
    text = said["checked"].format(records, number(report.faulty_records, lang), findings)
    if not report.per_rule:
        text = said["clean"].format(records)
    return f"{text} {said['accepted'].format(number(report.accepted, lang))}" if report.accepted else text
