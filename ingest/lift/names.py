"""Headings: the names of agents, works and subjects in their parts, and put together.

The parts go by MARC's subfield codes, to which those of PICA and MAB are translated.
"""

from .description import Agent, AgentKind, Parts, SubjectKind, Term, Title, Work

NAME_CODES: dict[AgentKind, str] = {"person": "abc", "family": "abcg", "body": "abgn", "conference": "acdegn"}
# What a heading has besides: a fuller form and dates, or the date and place of a body's meeting.
_FURTHER_CODES = {"person": "dq", "family": "d", "body": "cd", "conference": "q"}
TITLE_CODES = "atmnrpkfgdlos"
SUBDIVISION_CODES = "vxyz"
# What the graph calls the parts. A person's $b is a numeration.
PART_NAMES = {
    "a": "name", "b": "subunit", "c": "addition", "d": "date", "e": "meetingUnit", "f": "workDate", "g": "qualifier",
    "k": "formSubheading", "l": "language", "m": "medium", "n": "numbering", "o": "arrangement", "p": "partTitle",
    "q": "fullerForm", "r": "key", "s": "version", "t": "title", "v": "form", "x": "topic", "y": "period", "z": "place",
}  # fmt: skip
ENTITY_OF_TAG: dict[str, SubjectKind] = {"630": "work", "648": "period", "650": "topic", "651": "place", "655": "form"}
# 689 $D and $A. PICA's record types have the same letters.
ENTITY_OF_LETTER: dict[str, SubjectKind] = {
    "p": "person", "b": "body", "f": "conference", "u": "work", "s": "topic", "g": "place", "z": "period",
}  # fmt: skip


def _name(kind: AgentKind, parts: Parts) -> str:
    """ "Friedrich II., Preußen, König", "Bayern. Landtag" or "Kongress (7 : 1991 : Bonn)" from clean parts."""
    name = ""
    qualifiers: list[str] = []
    for code, text in parts:
        if code not in NAME_CODES[kind] or not text:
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


def agent_of(kind: AgentKind, parts: Parts) -> Agent:
    codes, is_person = NAME_CODES[kind] + _FURTHER_CODES[kind], kind in ("person", "family")
    heading = [
        (code, text.strip("() :") if code in "ndc" and not is_person else text)
        for code, text in parts
        if code in codes and text
    ]
    dates = next((text for code, text in heading if code == "d"), "") if is_person else ""
    name = _name(kind, heading)
    return Agent(kind, name, dates, heading=heading if name else [])


def heading_of(agent: Agent) -> Parts:
    """Also of an agent of which only the whole name is known."""
    return agent.heading or [part for part in (("a", agent.name), ("d", agent.dates)) if part[1] and agent.name]


def work_of(title: Title, parts: Parts) -> Work:
    """From a title and the parts that follow it."""
    parts = [(code, text) for code, text in parts if code in TITLE_CODES[2:] and text]

    def texts(codes: str) -> list[str]:
        return [text for code, text in parts if code in codes]

    work = Work(title, texts("pk"), date="".join(texts("f")[:1]), key="".join(texts("r")[:1]))
    work.characteristics, work.media, work.numbers = texts("gd"), texts("m"), texts("n")
    work.heading = [("t", title.text), *parts] if title.text else []
    return work


def before_title(parts: Parts) -> tuple[Parts, Parts]:
    """The name and the title of a heading that may have both."""
    cut = next((at for at, (code, _) in enumerate(parts) if code == "t"), len(parts))
    return parts[:cut], parts[cut:]


def subject_of(entity: SubjectKind, parts: Parts, vocabulary: str = "gnd") -> Term:
    """A work with a creator is of the creator's kind, and has its title in "t"."""
    parts = [(code, text) for code, text in parts if text and code in PART_NAMES]
    name, title = before_title([part for part in parts if part[0] not in SUBDIVISION_CODES])
    if entity in NAME_CODES:
        labels = [_name(entity, name)]
    else:
        labels, title = [], name + title
    qualifiers = ", ".join(text for code, text in title if code in "gc")
    label = ". ".join(filter(None, [*labels, *(text for code, text in title if code in "abtp")]))
    subdivisions = (text for code, text in parts if code in SUBDIVISION_CODES)
    label = " -- ".join(filter(None, [f"{label} ({qualifiers})" if qualifiers else label, *subdivisions]))
    return Term("subject", label, entity=entity, heading=parts, vocabulary=vocabulary)


def title_parts(work: Work) -> Parts:
    """What follows the title, also of a work that has only its attributes."""
    if work.heading:
        return work.heading[1:]
    named = {"m": work.media, "n": work.numbers, "r": [work.key], "p": work.parts, "f": [work.date]}
    return [(code, text) for code, texts in (named | {"g": work.characteristics}).items() for text in texts if text]
