import pytest
from hypothesis import given
from hypothesis import strategies as st

from reprokat.ingest.lift.dates import coded_year, span


@pytest.mark.parametrize(
    ("date", "years"),
    [
        ("[1850?]", (1850, None)),
        ("[ca. 1973]", (1973, None)),
        ("© 2008", (2008, None)),
        ("1880-1954", (1880, 1954)),
        ("1868-69", (1868, 1869)),
        ("1946-", (1946, None)),
        ("2002-Dezember 2009", (2002, 2009)),
        ("2013-01-03", (2013, None)),
        ("2001-12", (2001, 2012)),
        ("[20]10", (2010, None)),
        ("1957 [i.e. 1958]", (1958, None)),
        ("1297 H.", (None, None)),
        ("1297 h. [1880]", (1880, None)),
        ("1390 [2011]", (2011, None)),
        ("Shōwa 61-nen [1986]", (1986, None)),
        ("M.DC.LXI.", (1661, None)),
        ("MDCCXCIV", (1794, None)),
        ("[o.J.]", (None, None)),
        ("9999", (None, None)),
    ],
)
def test_years_of_a_date(date, years):
    assert span(date) == years


def test_codes_that_are_no_years():
    assert [coded_year(code) for code in ("1765", "19uu", "9999", "0000", "    ")] == [1765] + [None] * 4


@given(st.text() | st.lists(st.sampled_from([*"[]-?.=MDX ", "19", "1850", "2004", "i.e.", "٣"])).map("".join))
def test_any_text_gives_years_in_order_or_none(date):
    first, last = span(date)
    assert first is None or 1000 <= first < 2100
    assert last is None or last > first
