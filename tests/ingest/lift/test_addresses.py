import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import NamedNode

from reprokat.ingest.lift.addresses import is_full_text, licence_code, origin_code, web_iri
from reprokat.ingest.lift.description import Address


@pytest.mark.parametrize(
    ("written", "iri"),
    [
        ("http://example.org/a.pdf ", "http://example.org/a.pdf"),
        ("http://example.org/a b|c", "http://example.org/a%20b%7Cc"),
        ("<http://example.org/100%#a#b>", "http://example.org/100%25#a%23b"),
        ("URL: http://example.org/", "http://example.org/"),
        ("http:/example.org/", "http://example.org/"),
        ("www.example.org/a", "http://www.example.org/a"),
        ("http://www.<URL>", ""),
        ("javascript:alert(1)", ""),
    ],
)
def test_urls_become_iris(written, iri):
    assert web_iri(written) == iri


@given(st.sampled_from(["", "http://", "https://example.org/", "www."]), st.text() | st.text("%#[]:@ /?aü"))
def test_any_url_gives_a_valid_iri_or_nothing(start, rest):
    iri = web_iri(start + rest)
    assert iri == "" or NamedNode(iri).value.lower().startswith(("http://", "https://", "ftp://"))


def test_origins_and_licences_become_codes():
    assert [origin_code(text) for text in ("Digitalisierung; 1.1972 -", "R", "Bibliothek")] == [
        "D",
        "R",
        "Bibliothek",
    ]
    assert [licence_code(text) for text in ("Kostenfrei", "ZZ", "nur im Lesesaal")] == ["LF", "ZZ", ""]


def test_a_table_of_contents_is_no_full_text():
    assert is_full_text(Address("http://example.org/", materials="Volltext // Register"))
    assert not is_full_text(Address("http://example.org/", materials="Inhaltsverzeichnis"))
    assert not is_full_text(Address("http://example.org/", "related"))


@pytest.mark.parametrize(
    "label",
    ["Digitalisierung bestellen", "Noch nicht digitalisiert", "Order as e-book", "Volltext einer anderen Ausgabe"],
)
def test_an_order_form_or_another_edition_is_no_full_text(label):
    assert not is_full_text(Address("http://example.org/", materials=label))
    assert not is_full_text(Address("http://example.org/", remarks=[label]))
