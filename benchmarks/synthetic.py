"""Makes large MARC files from real records. They are synthetic: say so wherever figures from them are shown.

The real file is repeated. In each copy all record ids and the ids that links cite get the copy's number, and
so do other identifiers and URLs. Titles get a word of the copy's own at both ends. So the share of links, of resolved
links, of matches and of work clusters stays that of the real file. Names and their GND numbers repeat.

    python benchmarks/synthetic.py 100000 /tmp/large.mrc --reproductions 3000 --parts 50000 --namesakes 3000
"""

import argparse
import copy
import io
import re
import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from corpus import real as real_file
from stdnum import ean

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.formats.registry import FORMATS
from reprokat.ingest.formats.writing import write_records
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift

_REAL = "marcxml/hbz-alma-3538-benchmark.xml.gz"

# Each is replaced by text of its own length, which keeps ISO 2709 valid.
_NUMBER, _WORD, _TIME, _STATUS = "QNQNQNQ", "Qwqwqwqwqw", "QTQTQTQTQTQTQT", 5
_ID_CODES = {"010": "az", "016": "az", "035": "az"}
_NUMBER_CODES = {"022": "a", "024": "a", "026": "e", "028": "a", "856": "u"}
_ISBN_GAP = re.compile(rb"QI(\d{5})QIQIQI")
_LINK_TAGS = re.compile(r"7[6-8]\d|8[013]\d")
_TITLE_TAGS = ("130", "240", "245", "246")
_SYLLABLES = [consonant + vowel for consonant in "bdfghklmnprstvwz" for vowel in "aeiou"]
_SHAPE_TAGS = re.compile(r"007|1..|24.|33[78]|490|53[3-59]|7[6-8].|8[013].")
_SHAPE_CATALOGUE = "XX-Synthetic"


class Synthetic:
    """Record number n is the same in every file made from the same real one. `format` is marc or marcxml."""

    def __init__(self, real: Path | None = None, format: str = "marc") -> None:
        self._format = format
        titles = {}
        for record in read_records([real or real_file(_REAL)]):
            if isinstance(record, Record) and isinstance(lifted := lift(record), Description):
                titles[lifted.identity.id] = record
        self._real = [record for record in titles.values() if self._encoded(_with_gaps(record))]
        self._template = cache(self._template)

    def records(self, numbers: Iterable[int], revision: int = 0) -> Iterator[bytes]:
        """Each `revision` has other titles and a later time of change."""
        for number in numbers:
            copy_number, index = divmod(number, len(self._real))
            yield _filled(self._template(index), copy_number, revision)

    def deletions(self, numbers: Iterable[int], revision: int = 0) -> Iterator[bytes]:
        for number in numbers:
            copy_number, index = divmod(number, len(self._real))
            yield _filled(self._template(index, "deletion"), copy_number, revision)

    def shape(self, name: str, size: int) -> Iterator[bytes]:
        """`size` reproductions of one original, parts of one serial, or namesakes: books of one author and title."""
        if size and name != "namesakes":
            yield _filled(self._template(0, f"{name} target"), 0, 0)
        for number in range(size):
            yield _filled(self._template(number % len(self._real), name), number, 0)

    def write(self, path: Path, *parts: Iterable[bytes]) -> Path:
        writer = FORMATS[self._format].writer
        with path.open("wb") as out:
            out.write(writer.head)
            for part in parts:
                out.writelines(part)
            out.write(writer.tail)
        return path

    def _template(self, index: int, kind: str = "") -> bytes:
        record = _with_gaps(self._real[index])
        if kind == "deletion":
            record.leader = f"{record.leader[:_STATUS]}d{record.leader[_STATUS + 1 :]}"
        elif kind:
            _reshape(record, kind)
        return self._encoded(record)

    def _encoded(self, record: Record) -> bytes:
        """Empty if the format cannot hold the record."""
        out, writer = io.BytesIO(), FORMATS[self._format].writer
        write_records([record], self._format, out, lambda record, message, refused: None)
        return out.getvalue().removeprefix(writer.head).removesuffix(writer.tail).strip(b"\n")


def _with_gaps(real: Record) -> Record:
    record = copy.copy(real)
    record.fields = [_field_with_gaps(field) for field in real.fields if field.tag != "005"]
    record.fields.insert(1, Field("005", "", [], f"{_TIME}.0"))
    return record


def _field_with_gaps(field: Field) -> Field:
    if field.tag == "001":
        return Field("001", "", [], _fresh_id(field.text))
    is_link, is_title = _LINK_TAGS.fullmatch(field.tag), field.tag in _TITLE_TAGS
    subfields = []
    for code, value in field.subfields:
        if code in ("w" if is_link else _ID_CODES.get(field.tag, "")):
            value = _fresh_id(value)
        elif (is_link and code == "t") or (is_title and code == "a"):
            text = value.rstrip(" /:;=.,")
            value = f"{_WORD} {text} {_WORD}{value[len(text) :]}"
        elif code in ("z" if is_link else "az" if field.tag == "020" else ""):
            value = f"QI{zlib.crc32(value.replace('-', '').encode()) % 100_000:05}QIQIQI"
        elif code in ("ox" if is_link else _NUMBER_CODES.get(field.tag, "")):
            value += _NUMBER
        elif is_title and code == "0":
            # The work's own id would join all copies into one cluster.
            continue
        subfields.append((code, value))
    return Field(field.tag, field.indicators, subfields, field.text)


def _fresh_id(written: str) -> str:
    """A ZDB number keeps its check character last, by which it is recognised."""
    return re.sub(r"(-[\dXx])?$", lambda end: _NUMBER + end[0], written.strip().rstrip("."), count=1)


def _reshape(record: Record, kind: str) -> None:
    def field(tag: str, indicators: str, **subfields: str) -> Field:
        return Field(tag, indicators, list(subfields.items()))

    shape, is_target = kind.split()[0], kind.endswith("target")
    target = f"({_SHAPE_CATALOGUE}){shape}"
    is_online = kind == "reproductions"
    title = f"Abhandlung {_WORD}" if kind == "parts" else f"Beispiel der Gattung {shape}"
    added = [
        Field("007", "", [], "cr" if is_online else "tu"),
        field("245", "10", a=title),
        field("338", "  ", b="cr" if is_online else "nc"),
    ]
    if kind == "reproductions":
        added.append(field("776", "08", i="Elektronische Reproduktion von", t=title, w=target))
    elif kind == "parts":
        added.append(field("830", " 0", a="Beispiel der Gattung parts", v=_NUMBER, w=target))
    elif kind == "namesakes":
        added.append(field("100", "1 ", a="Muster, Erika"))
    record.leader = f"{record.leader[:6]}a{'s' if kind == 'parts target' else 'm'}{record.leader[8:]}"
    own = [
        Field("001", "", [], shape if is_target else f"{shape}-{_NUMBER}"),
        Field("003", "", [], _SHAPE_CATALOGUE),
    ]
    kept = [
        each
        for each in record.fields
        if not (_SHAPE_TAGS.fullmatch(each.tag) or each.tag in ("001", "003", *_ID_CODES))
    ]
    record.fields = sorted([*own, *kept, *added], key=lambda each: each.tag)


def _filled(template: bytes, number: int, revision: int) -> bytes:
    seed = number + revision * 1_000_003
    word = "".join(_SYLLABLES[seed // len(_SYLLABLES) ** place % len(_SYLLABLES)] for place in range(5))
    for gap, text in (
        (_NUMBER, f"{number:07}"),
        (_WORD, word.title()),
        (_TIME, f"{2025 + revision}0101120000"),
    ):
        template = template.replace(gap.encode(), text.encode())
    return _ISBN_GAP.sub(lambda found: _isbn(f"978{number % 10_000:04}{found[1].decode()}"), template)


def _isbn(digits: str) -> bytes:
    return (digits + ean.calc_check_digit(digits)).encode()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("records", type=int, help="ordinary records; those of the hard shapes come on top")
    parser.add_argument("file", type=Path, help="MARCXML if it ends in .xml, else ISO 2709")
    parser.add_argument("--real", type=Path, help="the MARC file to start from")
    parser.add_argument("--reproductions", type=int, default=0, help="of one original")
    parser.add_argument("--parts", type=int, default=0, help="of one serial")
    parser.add_argument("--namesakes", type=int, default=0, help="books with one author and one title")
    given = parser.parse_args()
    maker = Synthetic(given.real, "marcxml" if given.file.suffix == ".xml" else "marc")
    shapes = [maker.shape(name, getattr(given, name)) for name in ("reproductions", "parts", "namesakes")]
    maker.write(given.file, maker.records(range(given.records)), *shapes)


if __name__ == "__main__":
    main()
