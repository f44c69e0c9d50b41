"""Pages through the result of an SRU searchRetrieve."""

from collections.abc import Callable, Iterator

from ...errors import RemoteError
from .client import Answer, Client
from .pages import Bookmark, Page, number

PAGE_SIZE = 100

_PAST_THE_END = "info:srw/diagnostic/1/61"


def search(client: Client, query: str, schema: str, bookmark: Bookmark, warn: Callable[[str], None]) -> Iterator[Page]:
    start, previous = int(bookmark.next or 1), None
    request = {"version": "1.1", "operation": "searchRetrieve", "query": query, "recordSchema": schema}
    while start:
        place = {"startRecord": str(start), "maximumRecords": str(PAGE_SIZE)}
        answer = client.ask(request | place, "searchRetrieveResponse")
        records, total = answer.all("records/record"), number(answer.text("numberOfRecords"))
        complaints = _diagnostics(answer)
        if not records:
            _check_end(client, complaints, start, total)
            yield Page(None, Bookmark(), total=total)
            return
        for complaint in complaints.values():
            warn(f"{client.name} remarks: {complaint}")
        following = number(answer.text("nextRecordPosition"))
        if not following and start + len(records) <= (total or 0):
            # Not every server gives the next position.
            following = start + len(records)
        content = "".join(map(str, records[0].itertext()))
        if (following and following <= start) or (len(records), content) == previous:
            raise RemoteError(f"{client.name} does not page: asked for record {start}, it gave earlier ones")
        previous = len(records), content
        start = following if following and (total is None or following <= total) else 0
        yield Page(answer.data, Bookmark(str(start or "")), len(records), total)


def _check_end(client: Client, complaints: dict[str, str], start: int, total: int | None) -> None:
    """An answer without records is fine if the result is empty, or has shrunk since the last page."""
    is_past_end = start > total if total is not None else _PAST_THE_END in complaints
    if others := [text for uri, text in complaints.items() if not (uri == _PAST_THE_END and is_past_end)]:
        raise RemoteError(f"{client.name} answered with a diagnostic: {'; '.join(others)}")
    if not is_past_end:
        raise RemoteError(f"{client.name} gave no records from position {start} on, of {total or 'unknown many'}")


def _diagnostics(answer: Answer) -> dict[str, str]:
    found = {}
    for element in (*answer.all("diagnostics/diagnostic"), *answer.all("diagnostic")):
        message, details, uri = (
            " ".join((element.findtext(f"{{*}}{name}") or "").split())[:300] for name in ("message", "details", "uri")
        )
        found[uri] = f"{': '.join(filter(None, (message, details)))} ({uri})"
    return found
