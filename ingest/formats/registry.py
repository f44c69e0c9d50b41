"""All serialisations, by name."""

from ...errors import InputError
from . import mab, marc, mods, pica
from .format import Format

FORMATS: dict[str, Format] = {format.name: format for family in (marc, pica, mab, mods) for format in family.FORMATS}


def format_named(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"unknown format {name!r}; the formats are {', '.join(FORMATS)}")
    return FORMATS[name]
