"""Pages through an OAI-PMH ListRecords, from where the last harvest ended."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

from msgspec.structs import replace

from ...errors import InputError, RemoteError
from .client import Answer, Client
from .pages import Bookmark, Page, number

_TIME = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)
_MOST_RESTARTS = 2


@dataclass(frozen=True)
class Selection:
    """Without `since`, the list begins where the last one ended."""

    prefix: str
    set: str = ""
    since: str = ""
    until: str = ""

    def __post_init__(self) -> None:
        for time in filter(None, (self.since, self.until)):
            if not _is_time(time):
                raise InputError(f"{time!r} is no date; write 2024-05-01 or 2024-05-01T10:00:00Z")
        if self.since and self.until and _start(self.since) > _end(self.until):
            raise InputError(f"--since {self.since} is later than --until {self.until}")


def list_records(
    client: Client, selection: Selection, bookmark: Bookmark, warn: Callable[[str], None]
) -> Iterator[Page]:
    is_same_list = selection.since in ("", bookmark.since) and selection.until == bookmark.until
    if not (bookmark.next and is_same_list):
        since = selection.since or bookmark.complete_until
        bookmark = Bookmark("", since, selection.until, "", bookmark.complete_until)
        if since and selection.until and _start(since) > _end(selection.until):
            raise InputError(f"all changes until {since} have been harvested; --since asks for them again")
    restarts, previous = 0, None
    while True:
        request = {"resumptionToken": bookmark.next} if bookmark.next else _first(client, selection, bookmark, warn)
        answer = client.ask({"verb": "ListRecords", **request}, "OAI-PMH")
        errors = {error.get("code") for error in answer.all("error")}
        if "badResumptionToken" in errors and bookmark.next and restarts < _MOST_RESTARTS:
            # The protocol gives no order, so no later start is safe. What is stored already costs little.
            warn(f"{client.name}: the resumption token has expired; the list is fetched from its start")
            restarts, bookmark, previous = restarts + 1, replace(bookmark, next="", began=""), None
            continue
        if errors != {"noRecordsMatch"}:
            _check(client, answer, "ListRecords")
        token = answer.text("ListRecords/resumptionToken")
        # Some servers keep one token for a whole list, so only the same page twice is a loop.
        content = [token, *(each.text for each in answer.all("ListRecords/record/header/identifier"))]
        if token and content == previous:
            raise RemoteError(f"{client.name} does not page: it gave the same records and token twice")
        previous = content
        bookmark = replace(bookmark, next=token, began=bookmark.began or _response_date(answer))
        records = len(answer.all("ListRecords/record"))
        sizes = (number(each.get("completeListSize")) for each in answer.all("ListRecords/resumptionToken"))
        yield Page(
            answer.data if records else None,
            bookmark if token else _completed(bookmark),
            records,
            next(sizes, None),
        )
        if not token:
            return


def _first(client: Client, selection: Selection, bookmark: Bookmark, warn: Callable[[str], None]) -> dict[str, str]:
    identity = client.ask({"verb": "Identify"}, "OAI-PMH")
    _check(client, identity, "Identify")
    if bookmark.since and identity.text("Identify/deletedRecord") == "no":
        warn(f"{client.name} does not report deleted records")
    # Both ends must have one granularity, and one that the repository has.
    length = None if "hh" in identity.text("Identify/granularity") else len("YYYY-MM-DD")
    request = {
        "metadataPrefix": selection.prefix,
        "set": selection.set,
        "from": _start(bookmark.since)[:length],
        "until": _end(bookmark.until)[:length],
    }
    return {name: value for name, value in request.items() if value}


def _check(client: Client, answer: Answer, verb: str) -> None:
    errors = [f"{error.get('code')} ({' '.join((error.text or '').split())[:300]})" for error in answer.all("error")]
    if errors:
        hint = "; --schema names the format" if "cannotDisseminateFormat" in errors[0] else ""
        raise RemoteError(f"{client.name} answered with the error {', '.join(errors)}{hint}")
    if not answer.all(verb):
        raise RemoteError(f"{client.name} answered {verb} with neither a result nor an error")


def _completed(bookmark: Bookmark) -> Bookmark:
    """The next harvest starts at the server's time of the first page: what changed meanwhile may be missing."""
    known = bookmark.complete_until
    reached = min(bookmark.began, _end(bookmark.until) or bookmark.began)
    leaves_gap = known and _start(bookmark.since) > known
    return Bookmark(complete_until=known if leaves_gap else max(known, reached))


def _response_date(answer: Answer) -> str:
    written = answer.text("responseDate")
    # If it is not in UTC as demanded, its day is still about right.
    return next((_start(time) for time in (written, written[:10]) if _is_time(time)), "")


def _is_time(text: str) -> bool:
    try:
        return bool(_TIME.fullmatch(text) and datetime.fromisoformat(text))
    except ValueError:
        return False


def _start(time: str) -> str:
    return f"{time}T00:00:00Z" if time and "T" not in time else time


def _end(time: str) -> str:
    return f"{time}T23:59:59Z" if time and "T" not in time else time
