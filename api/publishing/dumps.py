"""The whole graph as compressed files. The same records give the same bytes."""

import gzip
from pathlib import Path
from typing import BinaryIO, cast

from ...ingest.store.snapshot import Snapshot
from ..graph.rdf import write_ntriples
from ..userfiles.output import whole_file

DUMPS = {"catalogue.nt.gz": "nt", "catalogue.ttl.gz": "ttl"}


def write_dump(snapshot: Snapshot, path: Path) -> None:
    """The path ends in one of the names of `DUMPS`."""
    with whole_file(path) as out, gzip.GzipFile("", "wb", 6, out, mtime=0) as packed:
        write_ntriples(snapshot.ntriples(), DUMPS[path.name], cast(BinaryIO, packed))
