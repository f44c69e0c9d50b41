"""All serialisations, by name."""

from ...errors import InputError
from . import mab, marc, pica
from .format import Format

FORMATS: dict[str, Format] = {format.name: format for format in (*marc.FORMATS, *pica.FORMATS, *mab.FORMATS)}


def format_named(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"unknown format {name!r}; the formats are {', '.join(FORMATS)}")
    return FORMATS[name]
