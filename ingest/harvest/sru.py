"""Pages through the result of an SRU searchRetrieve."""

from collections.abc import Iterator

from ...errors import RemoteError
from .client import Answer, Client
from .pages import Bookmark, IncompleteError, Page, Watch, number
from .services import Service

_PAST_THE_END = "info:srw/diagnostic/1/61"


def search(client: Client, service: Service, query: str, bookmark: Bookmark, watch: Watch) -> Iterator[Page]:
    request = {
        "version": service.sru_version,
        "operation": "searchRetrieve",
        "query": query,
        "recordSchema": service.sru_schema,
        "maximumRecords": str(service.page_size),
    }
    start = int(bookmark.next or 1)
    watch.begin_list()
    while start:
        answer = client.ask(request | {"startRecord": str(start)}, "searchRetrieveResponse")
        records, total = len(answer.all("records/record")), number(answer.text("numberOfRecords"))
        complaints, data = _diagnostics(answer), answer.data if records else None
        if not records:
            _check_end(client, complaints, start, total)
        for complaint in complaints.values() if records else ():
            watch.warn(f"{client.name} remarks: {complaint}")
        start = _following(client, answer, start, records, total)
        bookmark = bookmark.after(records, total, str(start or ""))
        try:
            watch.check_page(answer.all("records/record/recordData"))
            if not start:
                watch.check_end(bookmark)
        except IncompleteError:
            yield Page(data, Bookmark(), records, total)
            raise
        yield Page(data, bookmark if start else Bookmark(), records, total)


def _following(client: Client, answer: Answer, start: int, records: int, total: int | None) -> int:
    """The position of the next page, or 0 after the last. Not every server gives it."""
    following = number(answer.text("nextRecordPosition")) or (start + records if total else 0)
    if not records or (total is not None and following > total):
        return 0
    if 0 < following <= start:
        raise RemoteError(f"{client.name} does not page: asked for record {start}, it gave earlier ones")
    return following


def _check_end(client: Client, complaints: dict[str, str], start: int, total: int | None) -> None:
    """An answer without records is a proper end only if the position lies beyond the result."""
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
