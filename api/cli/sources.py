"""What a command works on: files that it reads for itself, or the catalogue."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ...ingest.store.loading import LoadOptions, load_temporarily
from ...ingest.store.snapshot import Snapshot
from ...ontology.labels import Language
from ..userfiles.inputs import Inputs, open_inputs
from .console import announced, reporting
from .exits import Exit


@contextmanager
def records_of(
    files: Sequence[str], store: Path, options: LoadOptions, lang: Language = "en", warnings: Path | None = None
) -> Iterator[tuple[Snapshot, Exit]]:
    """The snapshot, and the exit status that reading it has earned."""
    if not files:
        with Snapshot.open(store) as snapshot:
            yield snapshot, Exit.FINE
        return
    with reporting(files, options, warnings, lang) as reading:
        snapshot, summary = load_temporarily(files, reading)
    with snapshot:
        yield snapshot, announced(summary, lang)


@contextmanager
def inputs_of(
    files: Sequence[str],
    options: LoadOptions,
    rdf_format: str | None,
    warnings: Path | None = None,
    lang: Language = "en",
) -> Iterator[Inputs]:
    """Records or RDF, for the commands that take either."""
    with ExitStack() as stack:
        with reporting(files, options, warnings, lang) as reading:
            inputs = stack.enter_context(open_inputs(files, reading, rdf_format))
        if inputs.snapshot:
            announced(inputs.summary, lang)
        yield inputs
