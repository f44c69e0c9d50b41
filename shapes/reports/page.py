"""The report as one HTML page that needs nothing else."""

import base64
import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...ontology.words import number, say, words
from ..report import Finding, Report
from .words import heading, summary

if TYPE_CHECKING:
    from jinja2 import Template

SourceLines = Callable[[str, str], Sequence[tuple[str, str]]]
_FOLDER = Path(__file__).parent


class MarkedLine(NamedTuple):
    """A line of the source record, with the positions of the findings that point at it."""

    text: str
    findings: list[int]
    absent: bool = False


def html_report(report: Report, lang: str, source_lines: SourceLines | None) -> Iterator[str]:
    script = (_FOLDER / "page.js").read_text(encoding="utf-8")
    return _template().generate(
        lang=lang,
        said=words(lang),
        report=report,
        summary=summary(report, lang),
        number=lambda count: number(count, lang),
        records=(
            (heading(found[0]), found, marked_lines(found, source_lines))
            for found in report.by_record(lang, folded=True)
        ),
        repeated=((say(lang, "times", count), found) for count, found in report.repeated_infos(lang)),
        heading_of=heading,
        style=(_FOLDER / "page.css").read_text(encoding="utf-8"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


@cache
def _template() -> "Template":
    from jinja2 import Environment, StrictUndefined  # Only this format pays for the import.

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=StrictUndefined)
    return environment.from_string((_FOLDER / "page.html").read_text(encoding="utf-8"))


def marked_lines(findings: list[Finding], source_lines: SourceLines | None) -> list[MarkedLine]:
    record, catalogue = findings[0].record, findings[0].catalogue
    fields = list(source_lines(catalogue or "", record)) if source_lines and record else []
    lines = [(name, MarkedLine(text, [])) for name, text in fields]
    for position, finding in enumerate(findings):
        if not finding.field or not fields:
            continue
        named = [line for name, line in lines if _names(finding.field, name)]
        if not named:
            named = [MarkedLine(finding.field, [], absent=True)]
            place = max((index + 1 for index, (name, _) in enumerate(lines) if name < finding.field), default=0)
            lines.insert(place, (finding.field, named[0]))
        # Of a repeated field, only the occurrence with the value is at fault.
        for line in [line for line in named if finding.value and finding.value in line.text] or named:
            line.findings.append(position)
    return [line for _, line in lines]


def _names(field: str, name: str) -> bool:
    """Whether a finding's field, such as "1100 $r", "775/776", "008/06", "411X" or "649d", is this one."""
    parts = re.findall(r"(?<![\w$])(\d[\dX]{2,3})[a-z]?\b", field)
    return field == name or any(re.fullmatch(part.replace("X", r"\d") + "[a-z]?", name.strip()) for part in parts)
