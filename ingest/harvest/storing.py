"""Loads harvested pages into a catalogue, many at a time, together with their bookmark."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import msgspec

from ...errors import RemoteError
from ..formats.reading import Upload
from ..store.database import has_catalogue, open_database, set_setting, setting, storage_errors
from ..store.summary import Notice, Summary
from ..store.transaction import LoadOptions
from ..store.writing import changing
from .pages import Bookmark, Page

PAGES_PER_LOAD = 50

_BYTES_PER_LOAD = 100_000_000


def note(options: LoadOptions, message: str) -> None:
    options.notify(Notice("note", message))


class Storing:
    """`key` names the list whose bookmark is kept; without one, none is."""

    def __init__(self, directory: Path, options: LoadOptions, key: str = "") -> None:
        self._directory, self._options = directory, replace(options, progress=None)
        self._key = key
        self._waiting: list[Upload] = []
        self._bookmark: Bookmark | None = None
        self._pages = self._records = 0
        self.summary = Summary()

    def bookmark(self) -> Bookmark:
        if not has_catalogue(self._directory):
            return Bookmark()
        with storage_errors(self._directory), closing(open_database(self._directory)) as connection:
            return msgspec.json.decode(setting(connection, self._key, "{}"), type=Bookmark)

    def store(self, name: str, pages: Iterable[Page]) -> None:
        """What was fetched before a failure is loaded too, so that the next run goes on from there."""
        for page in _until_failure(pages, self._save_rest):
            self._pages, self._records = self._pages + 1, self._records + page.records
            self._bookmark = page.bookmark
            if page.data:
                self._waiting.append(Upload(f"{name}, page {self._pages}", page.data))
            # The first page shows at once whether the records can be read and the catalogue written.
            is_due = self._pages == 1 or len(self._waiting) >= PAGES_PER_LOAD
            if is_due or sum(len(each.data) for each in self._waiting) >= _BYTES_PER_LOAD:
                self.flush()
                if page.bookmark.is_under_way:
                    size = f"; the list has {page.total:,}" if page.total else ""
                    note(self._options, f"{self._records:,} records harvested so far{size}")

    def _save_rest(self) -> None:
        self.flush()
        if self._records:
            kept = f"{self._records:,} records are in the catalogue; run the command again to go on"
            self._options.notify(Notice("interrupted", kept))

    def flush(self) -> None:
        waiting, self._waiting = self._waiting, []
        bookmark, self._bookmark = self._bookmark, None
        if not waiting and not (bookmark and self._key and has_catalogue(self._directory)):
            return
        with changing(self._directory, self._options) as transaction:
            transaction.read(waiting)
            if unreadable := transaction.summary.unreadable:
                raise RemoteError(f"an answer cannot be read: {unreadable[0]}")
            if self._key:
                set_setting(transaction.connection, self._key, msgspec.json.encode(bookmark).decode())
        self.summary.add(transaction.summary)


def _until_failure(pages: Iterable[Page], save: Callable[[], None]) -> Iterator[Page]:
    try:
        yield from pages
    except (RemoteError, KeyboardInterrupt):
        save()
        raise
