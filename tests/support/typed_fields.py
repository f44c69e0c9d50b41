"""MARC and MAB records from lines such as "245 10 $aTitle" and "425 a 1850", with _ for a blank indicator."""

from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.lift.lifting import lift


def _fields(lines):
    fields = []
    for line in filter(str.strip, lines.splitlines()):
        tag, indicators, content = line.lstrip().split(" ", 2)
        parts = content.split("$")[1:] if content.startswith("$") else []
        subfields = [(part[0], part[1:]) for part in parts]
        fields.append(Field(tag, indicators.replace("_", " "), subfields, "" if parts else content))
    return fields


def lifted_mab(lines, kind="h", status="n", isil=None):
    return lift(Record("mab", _fields(lines), f"00000{status}M2.01200024      {kind}"), isil)


def lifted_marc(lines, leader="00000nam a2200000 c 4500"):
    return lift(Record("marc", _fields(lines), leader))


def imprint_of(facts):
    """Places, names and year of the first imprint."""
    return facts.imprints[0].places, facts.imprints[0].names, facts.year
