"""MARC 21 one field a line, as yaz-marcdump prints it and as it is copied from a catalogue's staff view."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..cleaning import excerpt
from ..format import ByteSyntax, Context, Format, Piece, id_finder
from ..pasted import unwrapped
from ..record import Field, Record
from ..splitting import Gathered, split_lines
from .fields import CODED_TAGS, control_field, full_008, marc_record, real_blanks

# Blanks from a web page may be no-break spaces. Raw bytes have them, and the signs, in UTF-8 or in cp1252.
_BLANK = rb"(?:[ \t]|\xc2?\xa0)"
_SIGN = rb"(?:\$\$?|\||\xe2\x80\xa1|\x87|\xc7\x82)"
_BARE_LEADER = r"(?:[\d#^*_\\-]{5})?[a-z][a-z].{2,22}45[0 #^_]{0,2}"
_LEADER = rf"(?i:LDR|LEADER|LBL|000):?(?:\s|\xc2?\xa0)+(?=\S)|(?={_BARE_LEADER}\s*$)"
_RAW_LEADER = re.compile(rb"%b{0,20}(?:%b)" % (_BLANK, _LEADER.encode()))
_RAW_TAG = re.compile(rb"%b{0,20}(\d{3}|FMT)(?:%b|[\d#_]{1,2}%b*%b|%b)" % (_BLANK, _BLANK, _BLANK, _SIGN, _SIGN))
_RAW_DATA = re.compile(rb"%b{0,20}\d{3}%b(?:[\d#_\\]|%b){0,12}%b[a-z\d]" % (_BLANK, _BLANK, _BLANK, _SIGN))
_RAW_TITLE = re.compile(rb"%b{0,20}245%b{0,4}[01]%b{0,4}\d(?:%b|%b)" % (_BLANK, _BLANK, _BLANK, _BLANK, _SIGN))
_OTHER_SYNTAX = re.compile(rb"\x1e|M2\.0|^(?:=LDR|=\d{3}|\d{9} \w{3}|003@|021A)\s", re.MULTILINE)

_LEADER_LINE = re.compile(_LEADER)
_CONTROL_LINE = re.compile(r"(00[1-9]|FMT|SYS):?\s+(\S.*)")
_SIGNED_LINE = re.compile(r"(\d{3}|[A-Z][A-Z\d]{2})([\s\w#\\^-]{0,12}?)(\$\$|[$|‡ǂ])(\w.*)")
# Sierra and Connexion leave out the first $a, so that only the columns tell the indicators from the text.
_COLUMNS_LINE = re.compile(r"(\d{3})([ \t][\d#_\\ ]{2}[ \t]|\t[\d#_\\ ]?\t(?:[\d#_\\ ]?\t)?)\s*(\S.*)")
_UNDEFINED_FIRST_INDICATOR = re.compile(r"050|060|222|264|440|6(47|48|5[015-8])|830|86[678]")
_COLUMNS_OF_YAZ = (1, 4)
_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")


class _Line(NamedTuple):
    """A data field as it was written. `head` stands between the tag and the content."""

    tag: str
    head: str
    content: list[str]


def recognise(head: bytes) -> bool:
    if _OTHER_SYNTAX.search(head):
        return False
    lines = [line for line in head.splitlines() if line.strip()]
    tagged, signed = sum(map(bool, map(_RAW_TAG.match, lines))), sum(map(bool, map(_RAW_DATA.match, lines)))
    if any(map(_RAW_TITLE.match, lines)):
        return bool(signed or tagged > 2 or any(map(_RAW_LEADER.match, lines)))
    return signed * 2 > len(lines) or bool(signed and any(map(_RAW_LEADER.match, lines)))


def split(chunks: Iterable[bytes]) -> Iterator[Piece]:
    """A paragraph of prose is part of a note if more fields of the record follow it, and else the page's own."""
    record: Gathered | None = None
    line, prose = None, Gathered()
    for piece in split_lines(chunks, _is_field, _starts_record):
        lines = piece.data.splitlines()
        if not piece.fault and not any(map(_is_field, lines)):
            prose.add(piece.data)
            continue
        between = prose.take().data
        if record and not piece.fault and _goes_on(lines, bool(between)):
            record.add(between + piece.data)
            continue
        yield from [record.take(line)] if record else []
        record, line = Gathered(), piece.line
        if piece.fault:
            record = None
            yield piece
        else:
            record.add(piece.data)
    yield from [record.take(line)] if record else []


def _goes_on(lines: list[bytes], after_prose: bool) -> bool:
    begins_anew = any(_RAW_LEADER.match(line) or _tag(line) in (b"001", b"245") for line in lines)
    return not begins_anew and (after_prose or not _is_field(lines[0]))


def _is_field(line: bytes) -> bool:
    return bool(_RAW_TAG.match(line) or _RAW_LEADER.match(line))


def _tag(line: bytes) -> bytes:
    return found[1] if (found := _RAW_TAG.match(line)) else b""


def _starts_record(line: bytes, lines: list[bytes], after_blank: bool) -> bool:
    """A blank line alone does not end a record: copied tables have one after every row."""
    tag, has_leader = _tag(line), any(map(_RAW_LEADER.match, lines[:2]))
    if _RAW_LEADER.match(line):
        # Aleph shows FMT above the leader, and some pages the id.
        return has_leader or len(lines) > 1 or _tag(lines[0]) not in (b"FMT", b"001")
    if tag == b"FMT":
        return len(lines) > 1 and (_tag(lines[0]) == tag or not has_leader)
    if (tag == b"001" or (tag == b"245" and after_blank)) and tag in map(_tag, lines[:100]):
        return after_blank or not has_leader or _tag(lines[-1]) != tag
    if not after_blank:
        return False
    if not tag:
        return not _SIGNED_LINE.match(line.decode("utf-8", "replace").strip()) and not re.match(rb"\s*" + _SIGN, line)
    return not has_leader and tag < b"300" and _tag(lines[-1]) > max(tag, b"244")


def parse(data: bytes, context: Context) -> Record:
    lines = [_with_plain_blanks(line).strip() for line in _COLOUR.sub("", context.decode(data)).split("\n")]
    leader, entries = _entries(list(filter(None, lines)), context)
    written = [entry for entry in entries if isinstance(entry, _Line)]
    layout = _Layout(written)
    fields = [entry if isinstance(entry, Field) else layout.field(entry) for entry in entries]
    return marc_record(re.sub("[_*-]", " ", leader), fields, context)


def _with_plain_blanks(line: str) -> str:
    """In the values of a line that has ordinary blanks too, a no-break space is meant."""
    is_coded = line.lstrip()[:2] in ("00", "LD", "LE") or " " not in line
    return line.replace("\xa0", " ") if is_coded else line[:14].replace("\xa0", " ") + line[14:]


def _entries(lines: list[str], context: Context) -> tuple[str, list[Field | _Line]]:
    signed = [_signed(line) for line in lines]
    in_columns = [None if found else _COLUMNS_LINE.fullmatch(line) for line, found in zip(lines, signed, strict=True)]
    omits_first_code = sum(map(bool, in_columns)) > sum(map(bool, signed)) or any(
        found and found[1] == "245" for found in in_columns
    )
    leader, entries = "", list[Field | _Line]()
    for line, found, columns in zip(lines, signed, in_columns, strict=True):
        if not leader and (start := _LEADER_LINE.match(line)):
            leader = line[start.end() :]
        elif control := _CONTROL_LINE.fullmatch(line):
            entries.append(_control(control[1], control[2]))
        elif found:
            entries.append(found)
        elif columns and omits_first_code:
            entries.append(_Line(columns[1], columns[2], [columns[3]]))
        elif entries and isinstance(last := entries[-1], _Line):
            if not re.match(r"[$|‡ǂ]+\w", line):
                context.warn(f"a line without a tag was joined to field {last.tag}")
            last.content.append(line)
        else:
            context.warn(f"the line {excerpt(line)} is no field and was skipped")
    return leader, entries


def _signed(line: str) -> _Line | None:
    found = _SIGNED_LINE.fullmatch(line)
    if not found or len("".join(found[2].split())) > 2:
        return None
    return _Line(found[1], found[2], [found[3] + found[4]])


def _control(tag: str, text: str) -> Field:
    field = control_field(tag, text.replace("_", " ") if tag in CODED_TAGS else text)
    field.text = full_008(field.text) if tag == "008" else field.text
    return field


class _Layout:
    """How one record's lines are laid out, as most of them show."""

    def __init__(self, lines: list[_Line]) -> None:
        starts = [found for line in lines if (found := re.match(r"(\$\$|[$|‡ǂ])\w(\s?)", line.content[0]))]
        inner = (found for line in lines for found in re.finditer(r"([|‡ǂ]|\$(?=[a-z]))\w(\s?)", line.content[0]))
        signs = starts if len(starts) * 2 > len(lines) else [*starts, *inner]
        sign = re.escape(Counter(found[1] for found in signs).most_common(1)[0][0] if signs else "‡")
        is_spaced = sum(bool(found[2]) for found in signs) * 2 > len(signs)
        # Where a blank follows each code, "$25.00" is a price. Elsewhere only if it opens a value, as in "$c$25.00".
        before = r"(?<!\S)(?!(?<=\$[a-z] )\$\d)" if sign == r"\$" else ""
        self._subfield = re.compile(
            rf"{before}{sign}([0-9A-Za-z=*])(?=\s|$)|\A{sign}([0-9A-Za-z])"
            if is_spaced
            else rf"(?<!\$[a-z]){sign}([0-9])|{sign}([A-Za-z])"
        )
        pairs = (found for line in lines if (found := re.fullmatch(r"(\s*)\S\S(\s*)", line.head)))
        columns = Counter((len(found[1]), len(found[0])) for found in pairs)
        self._column, self._width = max(columns, key=columns.__getitem__, default=_COLUMNS_OF_YAZ)

    def field(self, line: _Line) -> Field:
        before, *parts = self._subfield.split(unwrapped(line.content))
        subfields = [("a", before)] if before.strip() else []
        subfields += [(parts[at] or parts[at + 1], parts[at + 2]) for at in range(0, len(parts), 3)]
        values = [(code, value.strip().replace("{dollar}", "$")) for code, value in subfields]
        return Field(line.tag, real_blanks(re.sub("[_-]", " ", self._indicators(line))), values)

    def _indicators(self, line: _Line) -> str:
        """A lone indicator is placed by its column or, where blanks were collapsed, by what its field allows."""
        marks = "".join(line.head.split())
        if len(marks) != 1:
            return marks or "  "
        cells = line.head.split("\t")[1:-1]
        if len(cells) == 2:
            return "".join(cell.strip() or " " for cell in cells)
        if len(line.head) == self._width and marks in (pair := line.head[self._column : self._column + 2]):
            return re.sub(r"\s", " ", pair)
        return f" {marks}" if _UNDEFINED_FIRST_INDICATOR.fullmatch(line.tag) else f"{marks} "


FORMAT = Format(
    "marc-text",
    "marc",
    ByteSyntax(recognise, split, parse),
    find_id=id_finder(re.compile(rb"(?m)^[ \t]*001[ \t]+([^\n]{1,100})")),
)
