"""The reports' own words, in English and German."""

import re

from ..report import Finding, Report

_WORDS = {
    "violation": ("violation", "Verstoß"),
    "violations": ("violations", "Verstöße"),
    "warning": ("warning", "Warnung"),
    "warnings": ("warnings", "Warnungen"),
    "info": ("info", "Hinweis"),
    "infos": ("infos", "Hinweise"),
    "record": ("record", "Datensatz"),
    "records": ("records", "Datensätze"),
    "checked": ("{} checked, {} with findings: {}.", "{} geprüft, {} mit Befund: {}."),
    "clean": ("{} checked, no findings.", "{} geprüft, kein Befund."),
    "accepted": ("Accepted by the baseline: {}.", "Durch die Baseline akzeptiert: {}."),
    "title": ("Validation report", "Prüfbericht"),
    "per_rule": ("Findings per rule", "Befunde je Regel"),
    "finding": ("Finding", "Befund"),
    "rule": ("Rule", "Regel"),
    "severity": ("Severity", "Schweregrad"),
    "field": ("Field", "Feld"),
    "value": ("Value", "Wert"),
    "remedy": ("Remedy", "Abhilfe"),
    "source": ("Source", "Quelle"),
    "profiles": ("Profiles", "Profile"),
    "replaces": ("Replaces", "Ersetzt"),
    "special_cases": ("{} in special cases", "in Sonderfällen {}"),
    "all_rules": ("All rules", "Alle Regeln"),
    "search": ("Search", "Suche"),
    "search_hint": ("Id, field or text", "ID, Feld oder Text"),
    "shown": ("Findings shown:", "Angezeigte Befunde:"),
    "no_match": ("No finding matches these filters.", "Kein Befund passt zu diesen Filtern."),
    "absent": ("not in this record", "fehlt in diesem Datensatz"),
    "source_record": ("Source record", "Datensatz"),
}
# Control characters and direction overrides in a record must not steer a terminal or break a line.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def words(lang: str) -> dict[str, str]:
    return {key: german if lang == "de" else english for key, (english, german) in _WORDS.items()}


def one_line(text: str) -> str:
    return _CONTROLS.sub(" ", text)


def number(count: int, lang: str) -> str:
    return f"{count:,}".replace(",", "." if lang == "de" else ",")


def heading(finding: Finding) -> str:
    """The record as commands take it, or else the focus node."""
    if finding.record is None:
        return finding.focus
    return f"({finding.catalogue}){finding.record}" if finding.catalogue else finding.record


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
