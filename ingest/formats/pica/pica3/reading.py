"""The content of one PICA3 field to PICA+ subfields."""

import re
from collections.abc import Callable

from ...record import Dialect
from ..ppn import EXPANSION_ID
from .table import Definition, Signs

Subfields = list[tuple[str, str]]

_DOLLAR = re.compile(r"\$(\$|[0-9A-Za-z])")
_FLORIN = re.compile(r"ƒ([0-9A-Za-z])")
_SCRIPT = re.compile(r"((?:\$[TUL] ?\w{2,8} ?){1,3})%%")
_LINK = re.compile(r"! ?(?:([0-9]{1,11}[Xx]?)|(?:PPN|IDN)\b[^!]{0,60}|\.\.\.|…) ?!")
_PERSONS = ("028", "033J")
# The forms of 2014: `Name*1902-1968*[Verfasser]` and `Series ; Band 1`.
_ROLE = re.compile(r"(?<=\S) ?\[(?!T[a-z][1-9z]\])([A-ZÄÖÜ][^\[\]]{2,60})\]$")
_LIFE_DATES = re.compile(r"(?<=\S) ?\*([^*]{0,20}[0-9]{3}[^*]{0,20})\*$")
_VOLUME = re.compile(r"(?:^| ); ((?:[^\s;:]{1,20} )?[0-9][^\s;]{0,20})$")


def subfields_of(content: str, definition: Definition, dialect: Dialect, warn: Callable[[str], None]) -> Subfields:
    signs = definition.signs
    if "ƒ" in content:
        content = _FLORIN.sub(lambda found: f"${found[1]}" if found[1] in signs.codes else found[0], content)
    subfields: Subfields = []
    if script := _SCRIPT.match(content):
        subfields, content = _dollar_parts(script[1], lambda code: True)[1], content[script.end() :].lstrip()
    link = _LINK.search(content) if signs.has_link else None
    if link is None:
        subfields += _typed(content, definition, warn)
    else:
        subfields += _typed(content[: link.start()], definition, warn)
        if link[1]:
            subfields.append(("9", link[1].upper()))
        else:
            warn(f"field {definition.number} has the placeholder {link[0]} for a link; it links to nothing")
        subfields += _after_link(content[link.end() :], signs)
    return subfields if content.startswith("$") else _with_older_signs(subfields, definition.tag, dialect)


def _dollar_parts(content: str, opens: Callable[[str], bool], free_from: int = 0) -> tuple[str, Subfields]:
    """The text before the first sign, and the signs with their values. No sign counts before `free_from`."""
    parts: list[tuple[str, list[str]]] = [("", [])]
    done = 0
    for found in _DOLLAR.finditer(content):
        parts[-1][1].append(content[done : found.start()])
        done = found.end()
        if found[1] != "$" and found.start() >= free_from and opens(found[1]):
            parts.append((found[1], []))
        else:
            parts[-1][1].append("$" if found[1] == "$" else found[0])
    parts[-1][1].append(content[done:])
    (_, text), *rest = ((code, "".join(pieces)) for code, pieces in parts)
    return text, [(code, value.strip()) for code, value in rest]


def _typed(content: str, definition: Definition, warn: Callable[[str], None]) -> Subfields:
    signs = definition.signs
    # "$25" is a price, unless the field has a subfield 2.
    text, signed = _dollar_parts(content, lambda code: code in signs.codes or not code.isdigit())
    for letter, _ in signed:
        if letter not in signs.codes and letter not in signs.renamed:
            warn(f"field {definition.number} has no subfield ${letter} in the table; it was kept as typed")
    subfields = _unsigned(text.strip(), signs)
    subfields += [(signs.renamed.get(letter, letter), value) for letter, value in signed]
    return _forename_first(subfields) if text and definition.tag.startswith(_PERSONS) else subfields


def _unsigned(text: str, signs: Signs) -> Subfields:
    before: Subfields = []
    waiting = list(signs.leading)
    while sign := next((each for each in waiting if _leads(text, each[1], each[2])), None):
        waiting.remove(sign)
        value, _, text = (text[len(sign[1]) :] + " ").partition(sign[2])
        before.append((sign[0], value.strip()))
        text = text.strip()
    after: Subfields = []
    for code, opening, closing in signs.trailing:
        if text.endswith(closing) and opening in text:
            text, _, value = text.removesuffix(closing).rpartition(opening)
            after.append((code, value.strip()))
    return before + _inner(text, signs) + after


def _leads(text: str, opening: str, closing: str) -> bool:
    return text.startswith(opening) and closing in text[len(opening) :] + " "


def _inner(text: str, signs: Signs) -> Subfields:
    """Punctuation is a sign only in its place: the colon in `Title / A : B` belongs to the responsibility."""
    parts, code, done, passed = [], signs.default, 0, -1
    order = list(signs.inner.items())
    for found in signs.inner_pattern.finditer(text) if signs.inner_pattern else ():
        place = (found.lastindex or 1) - 1
        sign, next_code = order[place]
        is_punctuation = not any(map(str.isalnum, sign))
        if is_punctuation and (place < passed or next_code == code != signs.default):
            continue
        parts.append((code, text[done : found.start()].strip()))
        code, done, passed = next_code, found.end(), place
    parts.append((code, text[done:].strip()))
    return [(code, value) for code, value in parts if value]


def _forename_first(subfields: Subfields) -> Subfields:
    """PICA+ has a name in its natural order: forename, prefix, surname."""
    codes = "".join(code for code, _ in subfields)
    if not (name := re.search("adc?", codes)):
        return subfields
    start, end = name.span()
    return [*subfields[:start], *subfields[start + 1 : end], subfields[start], *subfields[end:]]


def _after_link(content: str, signs: Signs) -> Subfields:
    """The expansion shows the target with the target's own $ signs, and runs at least to the target's ids."""
    ids_end = max((found.end() for found in EXPANSION_ID.finditer(content)), default=0)
    is_expanded = bool(ids_end) or not content.lstrip().startswith("$")
    expansion, signed = _dollar_parts(content, lambda code: code in signs.codes or not is_expanded, ids_end)
    return [("8", expansion.strip()), *signed] if expansion.strip() else signed


def _with_older_signs(subfields: Subfields, tag: str, dialect: Dialect) -> Subfields:
    codes = {code for code, _ in subfields}
    if tag.startswith(("028", "029")) and not codes & {"B", "4"}:
        subfields, role = _cut(subfields, _ROLE, "B")
        subfields, dates = _cut(subfields, _LIFE_DATES, "h") if tag[2] == "8" and "9" not in codes else (subfields, [])
        return subfields + dates + role
    is_series = tag in ("036C", "036E", "036L") or (dialect == "dnb" and tag in ("036D", "036F"))
    if is_series and "l" not in codes:
        subfields, volume = _cut(subfields, _VOLUME, "l")
        return subfields + volume
    return subfields


def _cut(subfields: Subfields, ending: re.Pattern[str], code: str) -> tuple[Subfields, Subfields]:
    """Take an ending off the value that has it, as a subfield of its own."""
    for place, (own_code, value) in enumerate(subfields):
        if found := ending.search(value):
            rest = [(own_code, value[: found.start()].strip())] if found.start() else []
            return [*subfields[:place], *rest, *subfields[place + 1 :]], [(code, found[1].strip())]
    return subfields, []
