"""Writes the dumps and their description for a static host."""

from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ...errors import InputError
from ...ingest.store.snapshot import Snapshot
from ...ontology.iris import checked_base
from ..graph.rdf import write_triples
from ..userfiles.output import whole_file
from .dataset import Dataset
from .dumps import DUMPS, write_dump
from .vocabulary import label_triples, ontology_triples, shapes_triples
from .void import Size, describe, measure


def publish_to_folder(snapshot: Snapshot, folder: Path, dataset: Dataset, hosted_at: str | None = None) -> Size:
    """`hosted_at` is the folder's public address, by default the base. Each file is replaced wholly."""
    home = checked_base(hosted_at or snapshot.iris.base)
    try:
        for part in ("dumps", ".well-known"):
            (folder / part).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot publish to {folder}: {error.strerror}") from error
    for name in DUMPS:
        write_dump(snapshot, folder / "dumps" / name)
    size, file_sizes = measure(snapshot), {name: (folder / "dumps" / name).stat().st_size for name in DUMPS}
    description = list(describe(dataset, size, snapshot.iris.base, home, file_sizes))
    graphs = {
        "ontology.ttl": ontology_triples(),
        "terms.ttl": label_triples(),
        "shapes.ttl": shapes_triples(),
        # Many static hosts hide dot folders, or send a file without a suffix with the wrong type.
        "void.ttl": description,
        ".well-known/void": description,
    }
    for name, triples in graphs.items():
        with whole_file(folder / name) as out:
            write_triples(triples, "ttl", out)
    template = Path(__file__).with_name("index.html").read_text(encoding="utf-8")
    page = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined).from_string(template)
    with whole_file(folder / "index.html") as out:
        out.write(page.render(dataset=dataset, size=size, file_sizes=file_sizes).encode())
    return size
