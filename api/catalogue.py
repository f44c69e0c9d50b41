"""A catalogue on disk, from Python."""

import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Unpack

from pyoxigraph import QueryBoolean, QuerySolutions

from ..errors import QueryWarning
from ..ingest.formats.reading import Source
from ..ingest.formats.record import Record
from ..ingest.store import backups, loading, status
from ..ingest.store.record_names import find_each
from ..ingest.store.snapshot import RecordKey, Snapshot
from ..ingest.store.summary import Notice, Summary
from . import check
from .check.record_view import shown_record
from .export import export
from .export.options import ExportOptions, ExportSummary
from .graph.holdings import library_named
from .queries.results import Value, plain_value, query_text, run_query
from .queries.rewriting import Query
from .queries.shipped import narrowed_to_library
from .search import Hits, Search, Sort, find
from .userfiles.defaults import DEFAULT_STORE, STORE_VARIABLE, language
from .userfiles.id_lists import Ids, listed_ids
from .userfiles.load_options import LoadChoices, load_options
from .userfiles.output import File, opened, refuse_to_overwrite

if TYPE_CHECKING:
    import rdflib

    from .match.answers import Answer
    from .match.title_lists import Titles


class Catalogue:
    """The catalogue in a folder: by default `$REPROKAT_STORE`, else ./reprokat-data. The first load makes it.

    It holds nothing open. Each call sees the catalogue as the last finished load left it.
    """

    def __init__(self, directory: File | None = None) -> None:
        self.directory = Path(directory or os.environ.get(STORE_VARIABLE) or DEFAULT_STORE)

    def __repr__(self) -> str:
        return f"Catalogue({str(self.directory)!r})"

    def load(
        self,
        *sources: Source,
        notify: Callable[[Notice], None] | None = None,
        full: bool = False,
        yes: bool = False,
        **choices: Unpack[LoadChoices],
    ) -> Summary:
        """The keywords are the flags of `reprokat load`. `notify` hears of each warning and rejected record."""
        options = load_options(**choices)
        options = replace(options, notify=notify or options.notify)
        return loading.load(self.directory, sources, options, full=full, confirm=lambda question: yes)

    def delete(self, *ids: str, successor: str | None = None, kind: str | None = None) -> list[RecordKey]:
        return loading.delete(self.directory, ids, successor=successor, kind=kind)

    def rebuild(
        self,
        *,
        base: str | None = None,
        works: File | None = None,
        decisions: File | None = None,
        jobs: int = 1,
        withhold: Iterable[str] = (),
    ) -> Summary:
        options = load_options(base=base, works=works, decisions=decisions, jobs=jobs, withhold=withhold)
        return loading.rebuild(self.directory, options)

    def backup(self, file: File, *, keep: int = 1, force: bool = False) -> int:
        return backups.backup(self.directory, Path(file), keep=keep, force=force)

    def status(self) -> status.Status:
        return status.status(self.directory)

    def query(
        self, query: File, argument: str | None = None, *, held_by: str | None = None
    ) -> "list[dict[str, Value]] | bool | rdflib.Graph":
        """SPARQL text, a .rq file or a shipped name. SELECT gives rows of plain values, IRIs as strings.

        A term that can match nothing gives a `QueryWarning`. `held_by` narrows prints-not-digitised to a library.
        """
        with Snapshot.open(self.directory) as snapshot:
            text = query_text(query, argument)
            if held_by is not None:
                text = narrowed_to_library(text, library_named(snapshot.graph, held_by))
            asked = Query(text, snapshot.iris.base)
            for hint in asked.hints():
                warnings.warn(hint, QueryWarning, stacklevel=2)
            result = run_query(snapshot.graph, asked, snapshot.iris.base)
            if isinstance(result, QueryBoolean):
                return bool(result)
            if isinstance(result, QuerySolutions):
                names = [variable.value for variable in result.variables]
                return [dict(zip(names, map(plain_value, row), strict=True)) for row in result]
            from .graph.rdflib_view import rdflib_copy

            return rdflib_copy(result)

    def graph(self) -> "rdflib.Graph":
        """A read-only rdflib view that copies nothing, and that later loads do not change."""
        from .graph.rdflib_view import rdflib_view

        return rdflib_view(Snapshot.open(self.directory))

    def source(self, id: str) -> Record:
        """The record as it was read. `id` is "123" or "(DE-627)123"."""
        with Snapshot.open(self.directory) as snapshot:
            return snapshot.source(snapshot.find(id))

    def show(self, id: str, lang: str | None = None) -> str:
        """What `reprokat show` prints."""
        with Snapshot.open(self.directory) as snapshot:
            return shown_record(snapshot, id, language(lang))

    def search(
        self,
        words: str = "",
        *,
        year_from: int | None = None,
        year_to: int | None = None,
        held_by: str | None = None,
        sort: Sort = "relevance",
        offset: int = 0,
        limit: int | None = 20,
        **facets: str | int,
    ) -> Hits:
        """What the search page finds. The other keywords are facets, as in `status="digitised"`."""
        asked = Search(words, {name: str(value) for name, value in facets.items()}, year_from, year_to, held_by, sort)
        with Snapshot.open(self.directory) as snapshot:
            return find(snapshot, snapshot.graph, asked, offset, limit)

    def match(
        self,
        titles: "Titles",
        target: File | BinaryIO | None = None,
        *,
        format: str | None = None,
        held_by: str | None = None,
        lang: str | None = None,
        progress: Callable[[int, int], None] | None = None,
        notify: Callable[[Notice], None] = lambda notice: None,
    ) -> "list[Answer]":
        """The answers of `reprokat match`, for a file, for citations, or for rows as dicts with headings as keys.

        `target` gets the table with the answers added. `progress` hears how many rows of how many are done, and
        `notify` which columns are used.
        """
        from .match import format_for, match_rows, write_answers
        from .match.title_lists import read_title_list

        refuse_to_overwrite([titles], target)
        chosen, form, listed, answered = language(lang), format_for(target, format), read_title_list(titles), []
        for note in listed.notes(chosen):
            notify(Notice("note", note))
        with Snapshot.open(self.directory) as snapshot:
            for one in match_rows(snapshot, snapshot.graph, listed, chosen, held_by):
                answered.append(one)
                if progress:
                    progress(len(answered), len(listed.table.rows))
        if target is not None:
            with opened(target) as out:
                write_answers(out, form, listed.table, answered, chosen)
        return [one.answer for one in answered]

    def validate(
        self,
        ids: Ids | None = None,
        *,
        profiles: Sequence[str] = ("auto",),
        shapes: Sequence[File] = (),
        config: File | None = None,
        baseline: File | None = None,
        engine: str = "fast",
        jobs: int = 1,
    ) -> check.Report:
        with Snapshot.open(self.directory) as snapshot:
            records = None if ids is None else find_each(snapshot.find, listed_ids(ids))
            validator = check.Validator(profiles, shapes, config, engine, jobs=jobs)
            return check.validate(snapshot, validator, records=records, baseline=baseline)

    def export(self, target: File | BinaryIO, to: str, **options: Any) -> ExportSummary:
        """The keywords are the fields of `ExportOptions`, such as `convention`, `ids` and `from_graph`."""
        chosen = ExportOptions(to, **options)
        with Snapshot.open(self.directory) as snapshot, opened(target) as out:
            return export(snapshot, out, chosen)
