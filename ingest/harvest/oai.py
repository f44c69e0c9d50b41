"""Pages through an OAI-PMH ListRecords, from where the last harvest ended, or gets single records."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property

from msgspec.structs import replace

from ...errors import InputError, RemoteError
from .client import Answer, Client, TooLargeError
from .pages import Bookmark, IncompleteError, Page, Watch, number
from .periods import DAY, SECOND, end_of, end_of_first_half, following, in_units, is_time, start_of, time_in

_MOST_RESTARTS = 2
_BEFORE_ALL_RECORDS = "1960-01-01"


@dataclass(frozen=True)
class Selection:
    """Without `since`, the list begins where the last one ended."""

    prefix: str
    set: str = ""
    since: str = ""
    until: str = ""

    def __post_init__(self) -> None:
        for time in filter(None, (self.since, self.until)):
            if not is_time(time):
                raise InputError(f"{time!r} is no date; write 2024-05-01 or 2024-05-01T10:00:00Z")
        if self.since and self.until and start_of(self.since) > end_of(self.until):
            raise InputError(f"--since {self.since} is later than --until {self.until}")


def list_records(client: Client, selection: Selection, bookmark: Bookmark, watch: Watch) -> Iterator[Page]:
    is_same_list = selection.since in ("", bookmark.since) and selection.until == bookmark.until
    if not (bookmark.is_under_way and is_same_list):
        since = selection.since or bookmark.complete_until
        bookmark = Bookmark(since=since, until=selection.until, complete_until=bookmark.complete_until)
        if since and selection.until and start_of(since) > end_of(selection.until):
            raise InputError(f"all changes until {since} have been harvested; --since asks for them again")
    return _Listing(client, selection, bookmark, watch).pages()


def get_record(client: Client, identifier: str, prefix: str) -> Page | None:
    """None if the repository does not know the identifier."""
    answer = client.ask({"verb": "GetRecord", "identifier": identifier, "metadataPrefix": prefix}, "OAI-PMH")
    if _error_codes(answer) == {"idDoesNotExist"}:
        return None
    _check(client, answer, "GetRecord")
    return Page(answer.data, Bookmark(), 1)


class _Listing:
    """One harvest. It is one list or, if the server finds that too large, a list for each part of the period."""

    def __init__(self, client: Client, selection: Selection, bookmark: Bookmark, watch: Watch) -> None:
        self._client, self._selection, self._bookmark, self._watch = client, selection, bookmark, watch
        self._restarts = 0

    def pages(self) -> Iterator[Page]:
        while True:
            try:
                yield from self._list()
            except TooLargeError:
                self._halve()
                continue
            if not self._bookmark.is_under_way:
                return

    def _list(self) -> Iterator[Page]:
        self._watch.begin_list()
        while True:
            answer, token = self._next_answer(), self._bookmark.next
            is_empty = _error_codes(answer) == {"noRecordsMatch"}
            if not is_empty:
                _check(self._client, answer, "ListRecords")
            records = len(answer.all("ListRecords/record"))
            sizes = (number(each.get("completeListSize")) for each in answer.all("ListRecords/resumptionToken"))
            total, data = next(sizes, None), answer.data if records else None
            counted = self._bookmark.after(records, total, answer.text("ListRecords/resumptionToken"))
            self._bookmark = replace(counted, began=counted.began or time_in(answer.text("responseDate")))
            try:
                # Some servers keep one token for a whole list, so only the records tell a page from another.
                self._watch.check_page(answer.all("ListRecords/record/header"))
                if not counted.next:
                    self._watch.check_end(counted, "with the error noRecordsMatch" if is_empty and token else "")
                    self._bookmark = self._after_list()
            except IncompleteError:
                yield Page(data, self._bookmark.at_start_of_list(), records, total)
                raise
            yield Page(data, self._bookmark, records, total)
            if not counted.next:
                return

    def _next_answer(self) -> Answer:
        token = self._bookmark.next
        request = {"resumptionToken": token} if token else self._first_request()
        answer = self._client.ask({"verb": "ListRecords", **request}, "OAI-PMH")
        if token and "badResumptionToken" in _error_codes(answer) and self._restarts < _MOST_RESTARTS:
            # The protocol gives no order, so no later start is safe. What is stored already costs little.
            self._watch.warn(
                f"{self._client.name}: the resumption token has expired; the list is fetched from its start"
            )
            self._restarts, self._bookmark = self._restarts + 1, self._bookmark.at_start_of_list()
            self._watch.begin_list()
            return self._next_answer()
        return answer

    @cached_property
    def _identity(self) -> Answer:
        try:
            identity = self._client.ask({"verb": "Identify"}, "OAI-PMH")
        except TooLargeError as error:
            # No shorter period helps here.
            raise RemoteError(str(error)) from error
        _check(self._client, identity, "Identify")
        if self._bookmark.since and identity.text("Identify/deletedRecord") == "no":
            self._watch.warn(f"{self._client.name} does not report deleted records")
        return identity

    @property
    def _unit(self) -> timedelta:
        return SECOND if "hh" in self._identity.text("Identify/granularity") else DAY

    def _first_request(self) -> dict[str, str]:
        bookmark = self._bookmark
        # Both ends must have one granularity, and one that the repository has.
        request = {
            "metadataPrefix": self._selection.prefix,
            "set": self._selection.set,
            "from": in_units(start_of(bookmark.part_since or bookmark.since), self._unit),
            "until": in_units(end_of(bookmark.part_until or bookmark.until), self._unit),
        }
        return {name: value for name, value in request.items() if value}

    def _period(self) -> tuple[str, str]:
        """The present part, with its open ends closed: by the repository's first record, and by its clock."""
        bookmark = self._bookmark
        earliest = time_in(self._identity.text("Identify/earliestDatestamp")) or _BEFORE_ALL_RECORDS
        return bookmark.part_since or bookmark.since or earliest, bookmark.part_until or self._last_time()

    def _last_time(self) -> str:
        now = time_in(self._identity.text("responseDate")) or f"{datetime.now(UTC):%Y-%m-%d}"
        return min(end_of(now), end_of(self._bookmark.until or now))

    def _halve(self) -> None:
        since, until = self._period()
        if not (middle := end_of_first_half(since, until, self._unit)):
            raise RemoteError(
                f"{self._client.name} finds even the changes of {in_units(start_of(since), self._unit)} too many "
                "for one list (413); ask for less, with a narrower --set"
            )
        self._watch.warn(f"{self._client.name}: too many records for one list; asking for those until {middle} first")
        self._bookmark = replace(self._bookmark.at_start_of_list(), part_until=middle)

    def _after_list(self) -> Bookmark:
        bookmark = self._bookmark
        if bookmark.part_until:
            since, until = following(*self._period(), self._last_time(), self._unit)
            return replace(bookmark.at_start_of_list(), part_since=since, part_until=until)
        # The next harvest starts at the server's time of the first page: what changed meanwhile may be missing.
        known = bookmark.complete_until
        reached = min(bookmark.began, end_of(bookmark.until) or bookmark.began)
        leaves_gap = known and start_of(bookmark.since) > known
        return Bookmark(complete_until=known if leaves_gap else max(known, reached))


def _error_codes(answer: Answer) -> set[str | None]:
    return {error.get("code") for error in answer.all("error")}


def _check(client: Client, answer: Answer, verb: str) -> None:
    errors = [f"{error.get('code')} ({' '.join((error.text or '').split())[:300]})" for error in answer.all("error")]
    if errors:
        hint = "; --schema names the format" if "cannotDisseminateFormat" in errors[0] else ""
        raise RemoteError(f"{client.name} answered with the error {', '.join(errors)}{hint}")
    if not answer.all(verb):
        raise RemoteError(f"{client.name} answered {verb} with neither a result nor an error")
