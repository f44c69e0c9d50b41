"""What a serialisation provides, so that the one pipeline in `reading` and `writing` can use it.

A family lists its serialisations in `FORMATS` of its package. Files, compression, byte order marks, UTF-16,
XML and JSON syntax, envelopes, positions and limits are the pipeline's work; a format sees single records.

Every `parse` returns a `Record` or raises `RecordError` with the cause alone. The pipeline fills in
`format`, `position`, the XML envelope and the context's warnings, and turns the error into a `Rejected`.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from re import Pattern
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from .encodings import decode_text
from .record import Dialect, Family, Record

if TYPE_CHECKING:
    from lxml.etree import _Element

XML_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


class Piece(Struct, array_like=True, gc=False):
    """The bytes of one record, cut out but not parsed. With a `fault` it is rejected unseen.

    `wrapper` is the XML that stands between the start of an envelope and its record.
    """

    data: bytes
    line: int | None = None
    offset: int | None = None
    fault: str = ""
    wrapper: bytes = b""


@dataclass(slots=True)
class Context:
    """What is known while one record is parsed.

    `encoding` is binding: the user's choice (a Python codec, "marc-8" or "iso5426"), or "utf-8" for a file
    that was UTF-16. `likely_encoding` is what the file declares or its head suggests. `dialect` is the
    user's choice.
    """

    encoding: str | None = None
    likely_encoding: str | None = None
    dialect: Dialect | None = None
    warnings: list[str] = field(default_factory=list)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def decode(self, data: bytes) -> str:
        """Decode by `encoding`; else as UTF-8; else by `likely_encoding`; else as cp1252 with a warning."""
        return decode_text(data, self.encoding, self.likely_encoding, self.warn)


@dataclass(frozen=True)
class ByteSyntax:
    """A text or binary serialisation.

    `recognise` gets the first 64 kB, without BOM and never UTF-16; they may start with a heading or blank
    lines and end in mid-record. It must say no to all others: two claims make a file ambiguous.
    `split` cuts the file's chunks into one piece per record, cheaply: see `splitting`.
    `guess_encoding` gets the same head, and its answer becomes `Context.likely_encoding`.
    """

    recognise: Callable[[bytes], bool]
    split: Callable[[Iterable[bytes]], Iterator[Piece]]
    parse: Callable[[bytes, Context], Record]
    guess_encoding: Callable[[bytes], str | None] = lambda head: None


@dataclass(frozen=True)
class XmlSyntax:
    """An XML serialisation, whose records are `record`, `datensatz`, `mets` or `mods` elements, in any envelope.

    Both functions get that element (of a CBS harvest, its `metadata`), free of comments. Its namespace may be
    missing or wrong: use `{*}name` or `local_name`, and recognise by the content, saying no to all others.
    `shortcut` is tried first on the piece's bytes, and gives None to leave the record to `parse`.
    """

    recognise: Callable[["_Element"], bool]
    parse: Callable[["_Element", Context], Record]
    shortcut: Callable[[bytes, Context], Record | None] = lambda data, context: None


@dataclass(frozen=True)
class JsonSyntax:
    """A JSON serialisation: one record, one a line, an array of them, or such an array inside an object.

    `start` matches from the opening bracket of a record, and nowhere else, within 1,000 bytes. It both
    recognises the format and finds the next record after a damaged one. `parse` gets the decoded value.
    """

    start: Pattern[bytes]
    parse: Callable[[Any, Context], Record]


@dataclass(frozen=True)
class Writer:
    """`encode` gives one record's bytes, calls its second argument with any warning, and raises
    `RecordError` to refuse the record. A file is `head`, the records with `separator` between them, `tail`.
    """

    encode: Callable[[Record, Callable[[str], None]], bytes]
    head: bytes = b""
    separator: bytes = b""
    tail: bytes = b""


@dataclass(frozen=True)
class Format:
    """`name` is what `--from` and `--to` take. Aleph sequential `also_carries` a second family.

    `find_id` looks for the id in the bytes of a rejected record and gives "" if none can be seen.
    """

    name: str
    family: Family
    syntax: ByteSyntax | XmlSyntax | JsonSyntax
    writer: Writer | None = None
    find_id: Callable[[bytes], str] = lambda raw: ""
    also_carries: tuple[Family, ...] = ()


def local_name(element: "_Element") -> str:
    return element.tag.rpartition("}")[2]


def text_of(element: "_Element") -> str:
    """Markup inside a value, such as <i>, loses its tags but not its words."""
    return "".join(map(str, element.itertext())) if len(element) else element.text or ""


def id_finder(pattern: Pattern[bytes]) -> Callable[[bytes], str]:
    """A `find_id` that gives the first group of the pattern's first match."""

    def find_id(raw: bytes) -> str:
        found = pattern.search(raw)
        return found[1].decode("utf-8", "replace").strip() if found else ""

    return find_id
