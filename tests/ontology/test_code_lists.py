import pytest

from reprokat.ontology.form_terms import form_term_by_label
from reprokat.ontology.relators import relator_by_term
from reprokat.ontology.types import CARRIERS, form_of, type_by_code, type_by_term


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        (["Verfasser", "VerfasserIn", "Verfasser/in", "author."], "aut"),
        (["Herausgeber", "[Hrsg.]", "ed."], "edt"),
        (["Übersetzer", "Übers.", "translator"], "trl"),
        (["Mitwirkender", "MitwirkendeR", "Mitarb."], "ctb"),
        (["Gefeierter", "GefeierteR"], "hnr"),
        (["Baß", "Sopran"], "sng"),
    ],
)
def test_terms_for_a_role(terms, code):
    assert {relator_by_term(term).code for term in terms} == {code}


def test_a_year_is_no_role():
    assert relator_by_term("1848") is None


@pytest.mark.parametrize(
    ("kind", "term", "code"),
    [
        ("content", "aufgeführte Musik", "prm"),
        ("media", "ohne Hilfsmittel zu benutzen", "n"),
        ("carrier", "online-ressource", "cr"),
        ("carrier", "volume", "nc"),
    ],
)
def test_a_term_and_its_code_name_one_type(kind, term, code):
    assert type_by_term(kind, term).code == type_by_code(kind, code).code == code


def test_every_carrier_has_a_media_type_and_a_form():
    assert all(type_by_code("media", carrier.media) for carrier in CARRIERS.values())
    assert [form_of(code) for code in ("nb", "cr", "cd", "he", "gs")] == [
        "print",
        "online",
        "disc",
        "microform",
        "other",
    ]


@pytest.mark.parametrize(
    ("label", "kind", "gnd"),
    [
        ("Aufsatzsammlung", "content", "4143413-4"),
        ("Bibliographie", "content", "4006432-3"),
        ("CD-ROM", "carrier", "4139307-7"),
    ],
)
def test_form_terms(label, kind, gnd):
    assert (form_term_by_label(label).kind, form_term_by_label(label).gnd) == (kind, gnd)
