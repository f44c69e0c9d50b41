import pytest
from hypothesis import given
from hypothesis import strategies as st

from reprokat.api.web.negotiation import best_language, best_type

OFFERS = ("text/turtle", "application/ld+json", "text/html")


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("", "text/turtle"),
        ("*/*", "text/turtle"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html"),
        ("text/html;q=0.5, application/ld+json;q=0.9", "application/ld+json"),
        ("text/html, text/turtle", "text/turtle"),
        ("text/html, */*", "text/html"),
        ("text/*, text/turtle;q=0", "text/html"),
        ("image/png, Application/LD+JSON ; Q=0.1", "application/ld+json"),
        ('application/ld+json;profile="a,text/html;q=0", text/turtle;q=0.2', "application/ld+json"),
        ("text/html, image/gif, *; q=.2", "text/html"),
        ("image/png", None),
        ("*/*;q=0", None),
    ],
)
def test_the_best_ranked_type_is_chosen(accept, expected):
    assert best_type(accept, OFFERS) == expected


@given(st.text(alphabet='text/hml*;q=0.19," '))
def test_any_header_gives_an_offer_or_none(accept):
    assert best_type(accept, OFFERS) in (*OFFERS, None)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("", "en"),
        ("de-AT,en;q=0.8", "de"),
        ("fr, de;q=0.3, en;q=0.7", "en"),
        ("fr,de;q=0.5", "de"),
        ("de;q=0", "en"),
    ],
)
def test_languages(header, expected):
    assert best_language(header, ("en", "de")) == expected
