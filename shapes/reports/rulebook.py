"""The rules in words: a list, one rule explained, and the reference for the manual."""

import re
from collections.abc import Iterator, Sequence

from ...errors import NotFoundError
from ...ontology.words import words
from ..config import no_such_rule
from ..profiles import PROFILES
from ..report import check_language
from ..rule import PLACEHOLDER, Rule, texts_of
from ..terms import RDFS

_INTRODUCTION = """# Rule reference

This page is generated from the shapes in `shapes/rules/`. `reprokat rules ID` explains one rule.
Every profile includes core. A message quotes from the record where "…" stands.
"""


def rule_list(rules: Sequence[Rule], lang: str = "en") -> str:
    """One line for each rule."""
    check_language(lang)
    said, width = words(lang), max((len(rule.id) for rule in rules), default=0)
    lines = (
        f"{rule.id:<{width}}  {said[rule.severity]:<9}  {','.join(rule.profiles):<8}  "
        f"{_unfilled(rule.message.get(lang))}"
        for rule in rules
    )
    return "".join(line.rstrip() + "\n" for line in lines)


def explain_rule(rules: Sequence[Rule], rule_id: str, lang: str = "en") -> str:
    check_language(lang)
    by_id = {rule.id: rule for rule in rules}
    if rule_id not in by_id:
        raise NotFoundError(no_such_rule(rule_id, by_id))
    rule = by_id[rule_id]
    facts = "".join(f"  {label + ':':<13}{text}\n" for label, text in _facts(rule, lang) if text)
    comment = _comment(rule, lang)
    return f"{rule.id}\n{facts}" + (f"\n{comment}\n" if comment else "")


def rule_reference(rules: Sequence[Rule]) -> str:
    """Markdown, by profile. A rule of several profiles stands under the first."""
    parts = [_INTRODUCTION]
    for profile in PROFILES:
        own = [rule for rule in rules if rule.profiles[:1] == (profile,)]
        if own:
            parts += [f"## {profile}\n", *map(_entry, own)]
    return "\n".join(parts)


def _entry(rule: Rule) -> str:
    german = [("Befund", _unfilled(rule.message.get("de"))), ("Abhilfe", _unfilled(rule.remedy.get("de")))]
    facts = "".join(f"- **{label}:** {_escaped(text)}\n" for label, text in [*_facts(rule, "en"), *german] if text)
    comment = _comment(rule, "en")
    return f"### {rule.id}\n\n" + (f"{_escaped(comment)}\n\n" if comment else "") + facts


def _facts(rule: Rule, lang: str) -> Iterator[tuple[str, str]]:
    said = words(lang)
    main = rule.shapes[0].severity
    others = dict.fromkeys(shape.severity for shape in rule.shapes if shape.severity != main == rule.severity)
    yield said["finding"], _unfilled(rule.message.get(lang))
    yield said["remedy"], _unfilled(rule.remedy.get(lang))
    yield (
        said["severity"],
        "; ".join([said[rule.severity], *(said["special_cases"].format(said[other]) for other in others)]),
    )
    yield said["field"], ", ".join(f"{name} {field}" for name, field in rule.fields.items())
    yield said["profiles"], ", ".join(rule.profiles)
    yield said["replaces"], ", ".join(sorted({other for shape in rule.shapes for other in shape.replaces}))
    yield said["source"], rule.source or ""


def _comment(rule: Rule, lang: str) -> str:
    return texts_of(rule.shapes[0].graph, RDFS.comment, rule.shapes[0].node).get(lang, "")


def _unfilled(text: str | None) -> str:
    return PLACEHOLDER.sub("…", text or "")


def _escaped(text: str) -> str:
    # Two subfield signs in a line would be set as mathematics.
    return re.sub(r"[\\`*_\[\]<>$]", r"\\\g<0>", text)
