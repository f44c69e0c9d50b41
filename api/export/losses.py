"""Which fields of a source record a record that is built anew does not carry over."""

from ...ingest.formats.record import Field, Record
from ...ingest.lift import mab, marc, mods, pica

_READ = {
    "mab": set(mab.MAPPING.readers),
    "marc": set(marc.MAPPING.readers),
    "mods": set(mods.ELEMENTS),
    "pica": set(pica.MAPPING.readers),
}
# The lifters read these for a sign or a code, but their content is not written again.
_ONLY_NOTICED = {
    "mab": {"051", "052", "057", "058", "519"},
    "marc": {"502", "880"},
    "mods": set[str](),
    "pica": {"008E", "013H", "016A", "016E", "017B", "017K", "017L", "037C"},
}
# These belong to the system that held the record.
_ADMINISTRATIVE = {"001@", "001A", "001D", "001U", "001X", "FMT", "LDR", "SYS"}


def not_carried(source: Record) -> set[str]:
    """Names such as "MARC 084"."""
    lost = {found.tag for found in source.fields if not _is_carried(source, found)} - _ADMINISTRATIVE
    return {f"{source.family.upper()} {tag}" for tag in lost}


def _is_carried(source: Record, found: Field) -> bool:
    if found.tag not in _READ[source.family] or found.tag in _ONLY_NOTICED[source.family]:
        return False
    if source.family == "marc" and found.tag.startswith("6") and found.first("a"):
        # Of subjects and form terms, only the GND's are kept.
        return found.first("2").startswith("gnd-") or any("(DE-" in link for link in found.all("0"))
    return True
