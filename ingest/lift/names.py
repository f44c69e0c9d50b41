"""The names of agents, put together from the parts of a heading."""

from collections.abc import Iterable

from .description import AgentKind

# MARC's subfield codes. MAB's are translated to them.
NAME_SUBFIELDS: dict[AgentKind, str] = {
    "person": "abc",
    "family": "abcg",
    "body": "abgn",
    "conference": "acdegn",
}


def heading(kind: AgentKind, parts: Iterable[tuple[str, str]]) -> str:
    """ "Friedrich II., Preußen, König", "Bayern. Landtag" or "Kongress (7 : 1991 : Bonn)" from clean parts."""
    name = ""
    qualifiers: list[str] = []
    for code, text in parts:
        if code not in NAME_SUBFIELDS[kind] or not text:
            continue
        if not name:
            name = text
        elif kind in ("person", "family"):
            name += f" {text}" if code == "b" or text.startswith("(") else f", {text}"
        elif code in "be":
            name, qualifiers = _qualified(name, qualifiers), []
            name += f"{'' if name.endswith('.') else '.'} {text}"
        else:
            qualifiers.append(text.strip("() :"))
    return _qualified(name, qualifiers)


def _qualified(name: str, qualifiers: list[str]) -> str:
    return f"{name} ({' : '.join(qualifiers)})" if qualifiers else name
