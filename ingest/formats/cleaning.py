"""Text made fit for a message, or for a serialisation that control characters would break."""

import re
from collections.abc import Callable

from .record import Field

_CONTROL = re.compile("[\x00-\x08\x0a-\x1f\ud800-\udfff\ufffe\uffff]")
_EXCERPT = 40


def excerpt(text: str) -> str:
    return repr(text if len(text) <= _EXCERPT else text[:_EXCERPT] + "…")


def without_controls(field: Field, warn: Callable[[str], None]) -> Field:
    """The field with blanks for line ends, separators and whatever else XML forbids."""
    if not (_CONTROL.search(field.text) or any(_CONTROL.search(value) for _, value in field.subfields)):
        return field
    warn(f"a control character in field {field.tag} was replaced by a blank")
    subfields = [(code, _CONTROL.sub(" ", value)) for code, value in field.subfields]
    return Field(field.tag, field.indicators, subfields, _CONTROL.sub(" ", field.text))
