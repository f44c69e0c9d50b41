"""Chooses the format in which changed records are written: as asked, as the file's name ends, or as they came."""

from os import PathLike
from pathlib import Path

from msgspec.structs import replace

from ...errors import InputError
from ...ingest.formats.format import XmlSyntax
from ...ingest.formats.record import Record
from ...ingest.formats.registry import FORMATS, format_named
from ...ontology.words import Phrase

PATCH = "patch"
# The formats that an ending can mean. A format's own name is an ending too; .txt and .dat say nothing.
_ENDINGS = {
    "xml": ("marcxml", "pica-xml", "mab-xml"),
    "json": ("marc-json", "pica-json"),
    "ndjson": ("marc-json", "pica-json"),
    "mrc": ("marc",),
    "iso": ("marc",),
    "pp": ("pica",),
    "plain": ("pica",),
    "seq": ("aseq",),
}
_USUAL_ENDINGS = {"marc": "mrc", "pica": "pp", "aseq": "seq", "mrk": "mrk", "pica3": "pica3", PATCH: PATCH}


def format_for(first: Record, chosen: str | None, target: object = None) -> str:
    """Records stay in their family. `target` counts where it is a file's name and no format is `chosen`."""
    if first.family == "mods":
        raise InputError(Phrase("mods_is_only_read"))
    if not FORMATS[first.format].writer:
        first = replace(first, format="marcxml" if first.format == "mets" else "mrk")
    chosen = chosen or _named_by(target, first) or first.format
    families = ("pica",) if chosen == PATCH else _families(format_named(chosen).name)
    if first.family not in families:
        raise InputError(Phrase("format_of_other_family", first.family.upper(), chosen))
    return chosen


def ending_of(format: str) -> str:
    """What the name of a download ends with."""
    if format in _USUAL_ENDINGS:
        return _USUAL_ENDINGS[format]
    return "xml" if isinstance(FORMATS[format].syntax, XmlSyntax) else "json" if format.endswith("json") else "txt"


def _families(format: str) -> tuple[str, ...]:
    return FORMATS[format].family, *FORMATS[format].also_carries


def _named_by(target: object, first: Record) -> str | None:
    ending = Path(target).suffix.lower().removeprefix(".") if isinstance(target, str | PathLike) else ""
    if ending == ending_of(first.format):
        return first.format
    meant = _ENDINGS.get(ending, (ending,) if ending in (*FORMATS, PATCH) else ())
    fitting = [name for name in meant if name == PATCH or first.family in _families(name)]
    return next(iter(fitting or meant), None)
