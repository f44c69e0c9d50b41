"""What commands say on standard error: progress, warnings and the closing summary."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import typer

from ...ingest.formats.reading import total_size
from ...ingest.store.loading import LoadOptions
from ...ingest.store.summary import Counts, Notice, Summary
from ...ingest.store.workers import all_cores, collect_rarely
from ...ontology.labels import label
from .exits import Exit

MOST_WARNINGS = 50

_CONTROLS = dict.fromkeys([*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0)], "\ufffd")


def inert(text: str) -> str:
    """Text that cannot send escape sequences to a terminal."""
    return text.translate(_CONTROLS)


def say(message: str) -> None:
    print(inert(message), file=sys.stderr)


def processes(jobs: int | None) -> int:
    return jobs or all_cores()


@contextmanager
def reporting(files: Sequence[str], options: LoadOptions) -> Iterator[LoadOptions]:
    """The options with notices going to standard error, and with a progress bar if that is a terminal."""
    warnings = 0

    def notify(notice: Notice) -> None:
        nonlocal warnings
        warnings += notice.kind == "warning"
        if notice.kind != "warning" or warnings <= MOST_WARNINGS:
            say(f"{notice.kind}: {notice.message}")
        elif warnings == MOST_WARNINGS + 1:
            say("warning: further warnings are only counted")

    collect_rarely()
    with _progress_bar(files) as progress:
        yield replace(options, notify=notify, progress=progress)


@contextmanager
def _progress_bar(files: Sequence[str]) -> Iterator[Callable[[int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, DownloadColumn, Progress, TimeRemainingColumn

    columns = ("{task.description}", BarColumn(), DownloadColumn(), TimeRemainingColumn())
    # Without a refreshing thread, worker processes can still be forked.
    with Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True) as bar:
        total = total_size(files)
        task = bar.add_task("reading", total=total)

        def advance(size: int) -> None:
            bar.advance(task, size)
            bar.update(task, description="linking" if bar.finished else "reading", refresh=True)

        yield advance


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def count_lines(counts: Counts) -> list[str]:
    practices = [f"{label(f'rk:{name}')} {many:,}" for name, many in counts.practices.most_common()]
    lines = [
        f"reproductions by practice: {', '.join(practices) or 'none'}",
        f"links resolved: {counts.links_resolved:,} of {counts.links:,}",
    ]
    return lines + [
        f"large work cluster: {size:,} records with {first}" for first, size in counts.large_clusters.items()
    ]


def say_summary(summary: Summary) -> None:
    kinds = [counted(summary.titles, "title")]
    for number, noun in (
        (summary.authorities, "authority record"),
        (summary.holdings, "holdings record"),
        (summary.deletions, "deletion"),
        (summary.repeated, "repeated id"),
        (summary.older, "older version"),
    ):
        kinds += [counted(number, noun)] if number else []
    say(f"{counted(summary.read, 'record')} read: {', '.join(kinds)}, {summary.rejected:,} rejected")
    if summary.unchanged or summary.replaced or summary.deleted:
        changed = f"{summary.replaced:,} replaced, {summary.deleted:,} deleted"
        say(f"in the catalogue: {summary.unchanged:,} unchanged, {changed}")
    for line in count_lines(summary):
        say(line)
    if summary.warnings > MOST_WARNINGS:
        say(counted(summary.warnings, "warning"))
    if summary.unreadable:
        say(f"{counted(len(summary.unreadable), 'file')} could not be read")


def exit_status(summary: Summary) -> Exit:
    if summary.rejected and summary.rejected == summary.read:
        return Exit.FAILED
    return Exit.REJECTED if summary.rejected or summary.unreadable else Exit.FINE


def announced(summary: Summary) -> Exit:
    """Says what was read, and ends the command if no record could be used."""
    say_summary(summary)
    if (status := exit_status(summary)) == Exit.FAILED:
        raise typer.Exit(status)
    return status
