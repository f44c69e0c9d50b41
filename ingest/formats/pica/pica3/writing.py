"""PICA+ fields to PICA3 lines, by the table that reads them."""

import re
from collections.abc import Callable, Iterator

from ...cleaning import without_controls
from ...record import Dialect, Field, Record
from ..dialect import dialect_of
from ..fields import fields_with_ppn, is_pica_plus
from ..plain import field_line
from .reading import Subfields, subfields_of
from .table import Definition, Signs, definition_of_tag


def to_pica3(record: Record) -> list[str]:
    """One line a field, in the record's order and dialect. A field that PICA3 cannot hold stays PICA+."""
    return lines_of(record, lambda warning: None)


def lines_of(record: Record, warn: Callable[[str], None]) -> list[str]:
    dialect = record.dialect or dialect_of(record)
    # The table is for titles; authority records give the same tags other numbers.
    is_title = not any(field.first("0").startswith("T") for field in record.tagged("002@"))
    fields = (without_controls(field, warn) for field in fields_with_ppn(record, "002@"))
    return [
        (typed_line(field, dialect) if is_title or not is_pica_plus(field) else "") or field_line(field)
        for field in fields
    ]


def typed_line(field: Field, dialect: Dialect) -> str:
    """The field in PICA3, or "" where it has no number or no form that reads back."""
    if not is_pica_plus(field):
        return f"{field.tag} {field.text}".rstrip()
    if definition := definition_of_tag(field.tag, field.indicators, dialect):
        subfields = [(code, value.strip()) for code, value in field.subfields]
        # A value may look like a sign, so a form is used only if it reads back.
        for content in _forms(subfields, definition):
            if content and subfields_of(content, definition, dialect, lambda warning: None) == subfields:
                return f"{definition.number} {content}"
    return ""


def _forms(subfields: Subfields, definition: Definition) -> Iterator[str]:
    """From the form that a cataloguer would type to the one with $ before every subfield."""
    signs, script = definition.signs, ""
    codes = "".join(code for code, _ in subfields)
    if found := re.match("TUL?", codes):
        script = "".join(f"${code}{value}" for code, value in subfields[: found.end()]) + "%%"
        subfields, codes = subfields[found.end() :], codes[found.end() :]
    typed = subfields
    if signs.inner.get(", ") == "d" and (name := re.match("dc?a", codes)):
        typed = [subfields[name.end() - 1], *subfields[: name.end() - 1], *subfields[name.end() :]]
    yield script + _with_signs(typed, signs, inner=True)
    yield script + _with_signs(subfields, signs, inner=False)
    yield script + "".join(_with_dollar(code, value, signs) for code, value in subfields)


def _with_signs(subfields: Subfields, signs: Signs, inner: bool) -> str:
    start, rest = _start(subfields, signs, inner)
    parts, previous = [start], ""
    for code, value in rest:
        if code == "9" and signs.has_link:
            parts.append(f"!{value}!")
        elif code == "8" and previous == "9":
            parts.append(value if inner else value.replace("$", "$$"))
        else:
            parts.append(_with_dollar(code, value, signs))
        previous = code
    return "".join(parts)


def _start(subfields: Subfields, signs: Signs, inner: bool) -> tuple[str, Subfields]:
    """The part before the first $ or link, and the subfields that are left."""
    text, has_begun = "", False
    leading = {code: (opening, closing) for code, opening, closing in signs.leading}
    trailing = {code: (opening, closing) for code, opening, closing in signs.trailing}
    inner_signs = {code: sign for sign, code in reversed(signs.inner.items())} if inner else {}
    for place, (code, value) in enumerate(subfields):
        value = value.replace("$", "$$")
        if not has_begun and code in leading:
            text += value.join(leading.pop(code))
            continue
        if not has_begun and code == signs.unsigned:
            text += value
        elif code in inner_signs:
            text += inner_signs[code] + value
        elif code in trailing and inner:
            return text + value.join(trailing[code]), subfields[place + 1 :]
        else:
            return text.strip(), subfields[place:]
        has_begun = True
    return text.strip(), []


def _with_dollar(code: str, value: str, signs: Signs) -> str:
    letter = next((letter for letter, renamed in signs.renamed.items() if renamed == code), code)
    return f"${letter}{value.replace('$', '$$')}"
