"""Typed PICA records, lifted and read, for the tests of the PICA lifter."""

from textwrap import dedent

from serialised import read_one

from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read


def lifted(lines, **options):
    """One record in PICA3 or plain PICA+."""
    return lift(read_one(dedent(lines).strip() + "\n", **options))


def reading(lines, **options):
    return read(lifted(lines, **options))


def publication(facts):
    """Places, names and year."""
    places = [place for imprint in facts.imprints if imprint.kind == "publication" for place in imprint.places]
    names = [name for imprint in facts.imprints if imprint.kind == "publication" for name in imprint.names]
    return places, names, facts.year


def ties(found):
    return [(tie.source, tie.property, tie.target) for tie in found.ties]
