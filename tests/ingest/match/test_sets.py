"""From pairs to matches: no chaining, and a cost that grows with the number of profiles."""

from unittest.mock import patch

import pytest

from reprokat.ingest.match import sets
from reprokat.ingest.match.profiles import Profile
from reprokat.ingest.match.sets import find_matches


def book(**features):
    usual = {"title": "faust", "creators": ("gote",), "year": 1900, "publishers": ("reclam",), "places": ("leipcig",)}
    return Profile(**usual | features)


def members(matching):
    return sorted(sorted(match.members) for match in matching.matches)


def test_a_description_that_fits_two_editions_matches_neither():
    matching = find_matches([book(pages=(120,)), book(), book(pages=(300,))])
    assert (members(matching), matching.probable) == ([], [(0, 1), (1, 2)])


def test_it_goes_with_the_one_whose_number_it_has():
    isbn = (("isbn", "9783161484100"),)
    matching = find_matches([book(pages=(120,), identifiers=isbn), book(identifiers=isbn), book(pages=(300,))])
    assert (members(matching), matching.probable) == ([[0, 1]], [])


def test_numbers_do_not_chain_two_editions_together():
    first, second = ("id", "(OCoLC)1"), ("id", "(OCoLC)2")
    both = book(identifiers=(first, second))
    matching = find_matches([book(edition="2", identifiers=(first,)), both, book(edition="3", identifiers=(second,))])
    assert members(matching) == []


def test_what_is_probable_for_one_member_is_so_for_all():
    matching = find_matches([book(pages=(120,)), book(pages=(120,)), book(pages=(122,))])
    assert (members(matching), matching.probable) == ([[0, 1]], [(0, 2), (1, 2)])


def test_a_pair_that_is_kept_apart_is_not_joined_through_a_third():
    matching = find_matches([book(), book(), book()], apart=[(0, 2)])
    assert members(matching) == [] and (0, 2) not in matching.probable


@pytest.mark.parametrize(
    ("edition", "matches"),
    [
        (lambda n: book(year=1000 + n // 2), lambda size: size // 2),
        (lambda n: book(edition=str(2 + n // 2)), lambda size: size // 2),
        (lambda n: book(), lambda size: 1),
        (lambda n: book(year=None), lambda size: 0),
    ],
    ids=["years", "editions of one year", "one edition", "undated"],
)
def test_many_editions_of_one_title_cost_a_few_comparisons_each(edition, matches):
    size = 400
    with patch.object(sets, "compare", wraps=sets.compare) as compare:
        matching = find_matches([edition(n) for n in range(size)])
    assert len(matching.matches) == matches(size)
    assert max(compare.call_count, len(matching.probable)) < 15 * size
