"""Original script: which text of a description stands for which, whatever field it came from.

A record is lifted once more with its fields in the other script, and the two descriptions are compared. An export
does the reverse, so no field needs code of its own.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ..formats.record import Field, Record
from .description import Agent, Description, Transcription

MOST_SCRIPTS = 4
# By script code, then by the `id` of a field: the same field in that script.
Twins = dict[str, dict[int, Field]]

# These hold codes, numbers or the other script itself.
_NO_TEXT = frozenset(
    [
        "identity",
        "tag",
        "tags",
        "kind",
        "ids",
        "cited_ids",
        "gnd",
        "same_as",
        "roles",
        "codes",
        "subfield_codes",
        "script_code",
        "indicators",
        "identifiers",
        "addresses",
        "flaws",
        "types",
        "transcriptions",
        "script_names",
        "script_titles",
        "entity",
        "vocabulary",
    ]
)
_ISO_15924 = re.compile(r"[A-Z][a-z]{3}")
# By the first word of a character's Unicode name. Japanese and Korean also use Chinese characters, so they come first.
_SCRIPTS = {
    "HIRAGANA": "Jpan", "KATAKANA": "Jpan", "HANGUL": "Kore", "CJK": "Hani", "CYRILLIC": "Cyrl", "GREEK": "Grek",
    "ARABIC": "Arab", "HEBREW": "Hebr", "ARMENIAN": "Armn", "GEORGIAN": "Geor", "DEVANAGARI": "Deva", "THAI": "Thai",
    "BENGALI": "Beng", "TAMIL": "Taml", "TIBETAN": "Tibt", "ETHIOPIC": "Ethi", "SYRIAC": "Syrc",
}  # fmt: skip


def _script_of(texts: list[str]) -> str:
    words = {unicodedata.name(letter, "").partition(" ")[0] for letter in set("".join(texts))}
    return next((code for word, code in _SCRIPTS.items() if word in words), "Zyyy")


def _place(struct: Struct) -> str:
    return type(struct).__name__.lower()


def _differences(latin: Any, other: Any, place: str) -> Iterator[tuple[str, str, str]]:
    if latin == other:
        return
    if isinstance(latin, str):
        if latin and other:
            yield place, latin, other
    elif isinstance(latin, tuple):
        yield from _differences(latin[1], other[1], place) if latin[0] == other[0] else ()
    elif isinstance(latin, list):
        if latin and isinstance(latin[0], tuple) and len(latin) != len(other):
            # The other script often gives fewer parts of a heading.
            other = [(name, dict(reversed(other)).get(name, "")) for name in dict(latin)]
            latin = [(name, dict(reversed(latin))[name]) for name, _ in other]
        for pair in zip(latin, other, strict=True) if len(latin) == len(other) else ():
            yield from _differences(pair[0], pair[1], place)
    elif isinstance(latin, Struct) and type(latin) is type(other):
        for name in latin.__struct_fields__:
            if name not in _NO_TEXT:
                yield from _differences(getattr(latin, name), getattr(other, name), _place(latin))


def add_scripts(
    description: Description, record: Record, twins: Twins, describe: Callable[[Record], Description]
) -> None:
    """`describe` lifts a record without regard to scripts."""
    for code, by_field in sorted(twins.items())[:MOST_SCRIPTS]:
        fields = [by_field.get(id(field), field) for field in record.fields]
        _add_script(description, describe(replace(record, fields=fields)), code)


def _add_script(description: Description, in_script: Description, code: str) -> None:
    """`in_script` is the same record lifted in one other script. MARC may name that in its own way, or not at all."""
    pairs = list(dict.fromkeys(_differences(description, in_script, "")))
    script = code if _ISO_15924.fullmatch(code) else _script_of([text for _, _, text in pairs])
    texts: dict[tuple[str, str], list[str]] = {}
    for place, latin, text in pairs:
        known = texts.setdefault((place, latin), [])
        known += [] if known and known[0].rstrip(".") == text.rstrip(".") else [text]
    # Two names that are transcribed alike cannot be told apart afterwards.
    description.transcriptions += [Transcription(*key, only[0], script) for key, only in texts.items() if not only[1:]]
    body, other = description.body, in_script.body
    titles = [other.title.text] if other.title.text != body.title.text else []
    body.script_titles += filter(None, titles + [t for t in other.parallel_titles if t not in body.parallel_titles])
    if len(description.agents) == len(in_script.agents):
        for agent, twin in zip(description.agents, in_script.agents, strict=True):
            agent.script_names += [twin.name] if twin.name not in ("", agent.name) else []


def in_script(description: Description, script: str) -> Description:
    """The description with those of its texts that are known in this script exchanged."""
    texts = {(found.place, found.latin): found.text for found in description.transcriptions if found.script == script}

    def exchanged(value: Any, place: str) -> Any:
        if isinstance(value, str):
            return texts.get((place, value), value)
        if isinstance(value, tuple):
            return value[0], exchanged(value[1], place)
        if isinstance(value, list):
            return [exchanged(item, place) for item in value]
        if not isinstance(value, Struct):
            return value
        names = (name for name in value.__struct_fields__ if name not in _NO_TEXT)
        made = replace(value, **{name: exchanged(getattr(value, name), _place(value)) for name in names})
        if isinstance(made, Agent) and isinstance(value, Agent) and made.name != value.name:
            # A name that the other script divides differently is given whole.
            made.heading = made.heading if made.heading[:1] != value.heading[:1] else []
        return made

    made: Description = exchanged(description, "")
    return made
