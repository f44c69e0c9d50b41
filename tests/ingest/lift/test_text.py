import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reprokat.ingest.lift.description import Title
from reprokat.ingest.lift.text import balanced, clean, fold, title, without_full_stop


@pytest.mark.parametrize(
    ("written", "options"),
    [
        ("<<Das>> Parfüm", {}),
        ("<<Das>>> Parfüm", {}),
        ("\x98Das\x9c Parfu\u0308m /", {}),
        ("¬Das¬ Parfüm", {}),
        ("Das Parfüm :", {"nonfiling": 4}),
        ("Das @Parfüm", {"filing_sign": True}),
    ],
)
def test_a_title_keeps_its_article_and_loses_the_marks(written, options):
    assert title(written, **options) == Title("Das Parfüm", "Parfüm")


def test_an_at_sign_inside_a_word_is_text():
    assert title("Lernen@Schule", filing_sign=True) == Title("Lernen@Schule")


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Geld bringt Geld.", "Geld bringt Geld"),
        ("2nd ed.", "2nd ed."),
        ("Tolkien, J. R. R.", "Tolkien, J. R. R."),
    ],
)
def test_only_a_closing_full_stop_goes(written, expected):
    assert without_full_stop(written) == expected


def test_brackets_that_spanned_elements_are_closed():
    assert [balanced(text) for text in ("[Berlin", "1933]", "[1850?]")] == ["[Berlin]", "[1933]", "[1850?]"]


def test_spellings_compare_equal():
    assert fold("Ölbaum, Straße!") == fold("O\u0308lbaum strasse") == "oelbaum strasse"


@given(st.text() | st.text("<>¬\x98\x9c\x00\n /:a@"))
def test_any_text_is_cleaned_of_controls_and_marks(written):
    text = clean(written)
    assert not any(unicodedata.category(character) == "Cc" for character in text)
    assert not text.endswith((" ", "/", ":", ";"))
