"""Reading and writing in memory, and damaging what was written, for the PICA and MAB tests."""

import io

from hypothesis import strategies as st

from reprokat.errors import InputError
from reprokat.ingest.formats.reading import ReadOptions, Upload, read_records
from reprokat.ingest.formats.record import Record, Rejected
from reprokat.ingest.formats.writing import display, write_records


def read(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return list(read_records([Upload("test", data)], ReadOptions(**options)))


def read_one(data, **options):
    (record,) = read(data, **options)
    assert isinstance(record, Record), str(record)
    return record


def shown(data, **options):
    """Each record as its list of field lines."""
    return [display(each) if isinstance(each, Record) else each.cause for each in read(data, **options)]


def write(records, format):
    """The bytes, and the messages about the records."""
    out, messages = io.BytesIO(), []
    write_records(records, format, out, lambda record, message, refused: messages.append(message))
    return out.getvalue(), messages


@st.composite
def damaged(draw, data):
    """The bytes cut short, or with a few stretches replaced by noise or by the formats' own signs."""
    signs = st.sampled_from([bytes([byte]) for byte in b'\x1d\x1e\x1f\n\r $!#<>[]"/\xc9\x83\xff'])
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = draw(st.one_of(st.integers(start, start + 8), st.just(len(data))))
        data = data[:start] + draw(st.one_of(signs, st.binary(max_size=4))) + data[end:]
    return data


def read_or_refuse(data, format):
    """Fails on any exception but ours, in reading and in writing back what was read."""
    for options in ({}, {"format": format}):
        try:
            results = read(data, **options)
        except InputError as error:
            assert str(error).startswith("test")
            continue
        assert all(each.cause and each.raw for each in results if isinstance(each, Rejected))
        write([each for each in results if isinstance(each, Record)], format)
