import re
from collections import Counter

import pytest
from real_records import CHECKOUT

from reprokat.ontology.terms import known_terms, nearest_in_use, term_named, terms_in_use


# As the Registry's rdam.csv gives them.
@pytest.mark.parametrize(
    ("alias", "curie"),
    [
        ("rdam:abbreviatedTitle.en", "rdam:P30131"),
        ("rdam:accompaniedByManifestation.en", "rdam:P30027"),
        ("rdam:alsoIssuedAs.en", "rdam:P30026"),
        ("rdam:bookDesignerCorporateBody", "rdam:P30407"),
        ("rdam:carrierType", "rdam:P30001"),
    ],
)
def test_the_aliases_are_the_registrys(alias, curie):
    assert term_named(alias).curie == curie


def test_no_two_terms_share_a_name():
    assert [name for name, many in Counter(term.name for term in known_terms().values()).items() if many > 1] == []


def test_every_term_that_the_mapping_names_is_in_use_and_has_both_labels():
    files = [path for folder in ("ingest", "ontology") for path in (CHECKOUT / folder).rglob("*")]
    sources = [path for path in files if path.suffix in (".py", ".tsv") and path.name != "elements.tsv"]
    term = re.compile(r"""\brda[a-z]+:[CP]?\d+|(?<=")rk:\w+(?=")""")
    named = {found for path in sources for found in term.findall(path.read_text(encoding="utf-8"))}
    assert len(named) > 400
    assert named - terms_in_use().keys() == set(), "name it in ontology/rda.py, or define it in rk.ttl"
    assert [term.curie for term in terms_in_use().values() if term.labels.keys() != {"de", "en"}] == []


def test_no_rda_element_in_use_lacks_its_german_label():
    elements = (term for term in terms_in_use().values() if ":P" in term.curie and term.curie.startswith("rda"))
    assert [term.curie for term in elements if term.labels["de"] == term.labels["en"]] == [], "see own_labels.tsv"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("rdam:title", "rdam:P30156"),
        ("rdam:titelProper", "rdam:P30156"),
        ("rdaw:titleProper", "rdam:P30156"),
        ("rdam:Haupttitel", "rdam:P30156"),
        ("rdaw:P30156", "rdam:P30156"),
        ("rdam:url", "rdam:P30154"),
        ("rdaw:author", "rdaw:P10061"),
        ("rk:yaer", "rk:year"),
        ("rk:reproduction", "rk:Reproduction"),
    ],
)
def test_the_nearest_term(written, meant):
    assert nearest_in_use(written)[0].curie == meant


def test_nothing_is_near_to_nonsense():
    assert nearest_in_use("rk:xyzzy") == []
