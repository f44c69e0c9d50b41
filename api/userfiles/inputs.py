"""Files that a command works on without a catalogue: records, or a graph that was exported before."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from pyoxigraph import Store

from ...errors import InputError
from ...ingest.formats.archives import Unreadable
from ...ingest.formats.sources import Source, members, total_size
from ...ingest.store.loading import LoadOptions, load_temporarily
from ...ingest.store.snapshot import Snapshot
from ...ingest.store.summary import Summary
from ..graph.rdf import RDF_FORMATS

_HEAD_BYTES = 65_536
_MOST_BYTES_IN_MEMORY = 20_000_000
_RDF_SIGNS = {
    "jsonld": rb'\A\s*[\[{][\s{]*"@(?:context|graph|id)"\s*:',
    "rdfxml": rb"\A\s*(?:<[?!][^>]*>[\s\]>]*)*<\w+:RDF[\s>]",
    # XML that was copied from a browser has prefixes without declarations. <zs:records> is no IRI, as it is closed.
    "ttl": rb"(?is)\A(?:\s|#[^\n]*\n)*+(?:@?(?:prefix\s+[\w.-]*:|base)\s*<"
    rb"|(?!<[\w.-]+:[\w.-]+>.*</[\w.:-]+>\s*(?:<|\Z))(?:<\w+:[^\s>]*>|_:\w+)\s+(?:<\w+:|a\s))",
}


@dataclass
class Inputs:
    """Records give a `snapshot`; RDF gives a bare graph and an empty `summary`."""

    snapshot: Snapshot | None = None
    summary: Summary = field(default_factory=Summary)
    bare_graph: Store | None = None

    @property
    def graph(self) -> Store:
        if self.snapshot:
            return self.snapshot.graph
        assert self.bare_graph is not None
        return self.bare_graph


@contextmanager
def open_inputs(sources: Sequence[Source], options: LoadOptions, rdf_format: str | None = None) -> Iterator[Inputs]:
    """RDF is recognised in files. On standard input it needs `rdf_format`."""
    formats = [rdf_format or _rdf_format(source) for source in sources]
    if not any(formats):
        snapshot, summary = load_temporarily(sources, options)
        with snapshot:
            yield Inputs(snapshot, summary)
        return
    if not all(formats):
        raise InputError("some of the files are RDF and some are records; give one kind at a time")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        is_small = (total_size(sources) or _MOST_BYTES_IN_MEMORY) < _MOST_BYTES_IN_MEMORY
        inputs = Inputs(bare_graph=Store() if is_small else Store(Path(folder, "graph")))
        try:
            for source, format in zip(sources, formats, strict=True):
                _read_rdf(source, format or "ttl", inputs.graph, Path(folder, "unpacked"))
            yield inputs
        finally:
            # A store closes with its last reference, and Windows removes no open file.
            inputs.bare_graph = inputs.bare_graph if is_small else None


def _rdf_format(source: Source) -> str | None:
    # Looking into a pipe would use it up.
    if isinstance(source, str | Path) and not (Path(source).is_file() or Path(source).is_dir()):
        return None
    first = next(found := members([source], lambda size: None), None)
    try:
        head = b"" if first is None or isinstance(first, Unreadable) else next(first.chunks, b"")[:_HEAD_BYTES]
    except (InputError, OSError):
        return None
    finally:
        del found
    head = head.removeprefix(b"\xef\xbb\xbf")
    return next((format for format, sign in _RDF_SIGNS.items() if re.search(sign, head)), None)


def _read_rdf(source: Source, format: str, store: Store, unpacked: Path) -> None:
    for member in members([source], lambda size: None):
        if isinstance(member, Unreadable):
            raise InputError(str(member))
        with unpacked.open("wb") as out:
            head = next(member.chunks, b"").removeprefix(b"\xef\xbb\xbf")
            if format == "rdfxml" and re.search(rb"<!ENTITY[^>]*&\w", head):
                raise InputError(f"{member.name}: entities made of other entities are not read")
            out.write(head)
            out.writelines(member.chunks)
        try:
            store.bulk_load(path=unpacked, format=RDF_FORMATS[format])
        except SyntaxError as error:
            raise InputError(f"{member.name}: {error.msg}") from error
