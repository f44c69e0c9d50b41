from collections import Counter
from functools import cache

import pytest
from real_records import real
from typed_fields import imprint_of

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read


@cache
def lifted(relative):
    return [lift(record) for record in read_records([real(relative)])]


def by_id(relative):
    return {known: found for found in lifted(relative) for known in found.identity.ids}


def test_zdb_2731_5_is_a_print_of_1880_with_a_microfiche_of_2004():
    reading = read(by_id("mab2-band/zdb-iso5426-benchmark.mab")["(DE-600)2731-5"])
    printed, [fiche] = reading.sides[0], [side for side in reading.sides if side.form == "microform"]
    assert (reading.practice, printed.form, printed.facts.year, printed.facts.last_year) == (
        None,
        "print",
        1880,
        1954,
    )
    assert (fiche.role, fiche.facts.carriers) == ("reproduction", ["he"])
    assert imprint_of(fiche.facts) == (["Berlin"], ["Staatsbibliothek zu Berlin"], 2004)


def test_every_zdb_record_is_the_zdbs_and_has_a_title_or_is_deleted():
    records = lifted("mab2-band/zdb-iso5426-benchmark.mab")
    assert {found.identity.catalogue for found in records} == {"DE-600"}
    assert all(found.body.title.text for found in records if isinstance(found, Description))
    # Three leaders say d, and eight say u.
    assert Counter(bool(found.successor) for found in records if not isinstance(found, Description)) == {
        False: 3,
        True: 8,
    }


FACTS = {
    "level": lambda found: found.level,
    "rda": lambda found: found.rda,
    "title": lambda found: found.body.title,
    "other titles": lambda found: (found.body.other_titles, found.body.parallel_titles),
    "parts": lambda found: ". ".join(found.body.parts),
    "editions": lambda found: found.body.editions,
    "years": lambda found: (found.body.year, found.body.last_year),
    "places": lambda found: [place.strip("[]") for imprint in found.body.imprints for place in imprint.places],
    "publishers": lambda found: found.body.publishers,
    "extent": lambda found: found.body.extent,
    "ISBNs": lambda found: {n.value for n in found.body.identifiers if n.scheme == "isbn" and not n.cancelled},
    "agents": lambda found: {agent.gnd for agent in found.agents if agent.gnd},
    "work": lambda found: (found.work.title.text, found.work.gnd),
    "languages": lambda found: found.languages,
    "terms": lambda found: {(term.kind, term.gnd or term.label) for term in found.terms},
    "sides": lambda found: [(side.role, side.facts.year) for side in read(found).sides],
}
# Where hbz's two records of a title differ themselves.
RECATALOGUED = {"HT000235082", "HT004195079"}
DIFFERENT = {
    "level": {"HT017894012"},  # 052 codes a series, 008/21 does not
    "other titles": {"TT002494857"},  # 365 is missing in MARC
    "parts": {"HT021692747"},  # MARC divides 089 at its comma
    "ISBNs": {"TT050372336"},  # MARC has the ISBN of 634 in 020
    # MARC adds numbers, repeats the creators of added works as agents, and has a treaty as a body.
    "agents": {"HT014041406", "HT020566163", "TT002815323"},
    "languages": {"HT021761293"},
    "terms": {"HT003184116"},  # MARC has MeSH subdivisions behind a slash
    "sides": {"HT016608165", "HT018956414", "HT021761293"},  # a 007 and a URL that were added, a link that was dropped
}


@pytest.mark.parametrize("fact", FACTS)
def test_hbz_titles_agree_in_mab_and_marc(fact):
    marc, value = by_id("marcxml/hbz-alma-lobid"), FACTS[fact]
    twins = [(mab, marc[mab.identity.ids[0]]) for mab in lifted("mab-xml/hbz-aleph") if mab.identity.ids[0] in marc]
    different = {
        mab.identity.id
        for mab, other in twins
        if isinstance(other, Description) and value(mab) != value(other) and (fact != "extent" or value(other))
    }
    assert len(twins) > 90
    assert different - RECATALOGUED == DIFFERENT.get(fact, set())
