import threading
from itertools import count, islice

import pytest

from reprokat.shapes.engine.ahead import chained_ahead


def test_the_order_is_that_of_the_streams():
    sizes = [0, 30_000, 1, 0, 500, 12_000]
    streams = [(place for place in range(size)) for size in sizes]
    expected = [place for size in sizes for place in range(size)]
    assert list(chained_ahead(streams, 3)) == expected


def test_a_failure_reaches_the_reader_and_ends_endless_streams():
    before = threading.active_count()
    with pytest.raises(ZeroDivisionError):
        list(chained_ahead([(1 / number for number in (1, 0)), (number for number in count())], 2))
    assert threading.active_count() == before


def test_streams_are_read_only_a_little_ahead():
    numbers = count()
    chained = chained_ahead([(number for number in count()), (number for number in numbers)], 2)
    assert len(list(islice(chained, 300_000))) == 300_000
    chained.close()
    assert next(numbers) < 12_000


def test_only_a_few_streams_are_begun_ahead():
    begun = count()
    chained = chained_ahead(((number for _ in range(2)) for number in begun), 2)
    assert len(list(islice(chained, 200))) == 200
    chained.close()
    assert next(begun) < 120
