"""What commands say on standard error: progress, warnings and the closing summary."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path

import typer

from ...ingest.formats.reading import total_size
from ...ingest.store.loading import LoadOptions
from ...ingest.store.summary import Counts, Notice, Summary, topic_of
from ...ingest.store.workers import all_cores, collect_rarely
from ...ontology.labels import label
from ..userfiles.output import refuse_to_overwrite
from .exits import Exit

MOST_WARNINGS_OF_A_KIND = 10

_CONTROLS = dict.fromkeys([*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0)], "\ufffd")


def inert(text: str) -> str:
    """Text that cannot send escape sequences to a terminal."""
    return text.translate(_CONTROLS)


def say(message: str) -> None:
    print(inert(message), file=sys.stderr)


def processes(jobs: int | None) -> int:
    return jobs or all_cores()


@contextmanager
def reporting(files: Sequence[str], options: LoadOptions, warnings: Path | None = None) -> Iterator[LoadOptions]:
    """The options with notices going to standard error, and with a progress bar if that is a terminal.

    Only the first warnings of each kind are shown, so that a rare one stands out. The file `warnings` gets all.
    """
    told: Counter[str] = Counter()

    def notify(notice: Notice) -> None:
        line = f"{notice.kind}: {notice.message}"
        if log:
            print(inert(" ".join(line.splitlines())), file=log)
        if notice.kind == "warning":
            topic = notice.topic or topic_of(notice.message)
            told[topic] += 1
            if told[topic] > MOST_WARNINGS_OF_A_KIND:
                return
        say(line)

    collect_rarely()
    refuse_to_overwrite(files, warnings)
    # Line by line: a command that fails has its warnings too, and forked workers inherit no buffer.
    opened = warnings.open("w", buffering=1, encoding="utf-8", errors="replace") if warnings else nullcontext()
    with opened as log, _progress_bar(files) as progress:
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
    stated, inferred, doubtful = (counts.certainties[name] for name in ("Stated", "Inferred", "Doubtful"))
    if inferred or doubtful:
        sure = f"stated {stated:,}, inferred {inferred:,}, doubtful {doubtful:,}"
        lines.insert(1, f"records by certainty: {sure}; `query possible-reproductions` lists the last two")
    return lines + [
        f"large work cluster: {size:,} records with {first}" for first, size in counts.large_clusters.items()
    ]


def say_summary(summary: Summary) -> None:
    kinds = [counted(summary.titles, "title")]
    for number, noun in (
        (summary.authorities, "authority record"),
        (summary.holdings, "holdings record"),
        (summary.classifications, "classification record"),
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
    for line in _warning_lines(summary.warnings_by_kind):
        say(line)
    if summary.unreadable:
        say(f"{counted(len(summary.unreadable), 'file')} could not be read")


def _warning_lines(by_kind: Counter[str]) -> list[str]:
    """The rarest kind first: it is the one that would be overlooked."""
    if not by_kind:
        return []
    kinds = sorted(by_kind.items(), key=lambda kind: kind[::-1])
    is_shortened = kinds[-1][1] > MOST_WARNINGS_OF_A_KIND
    hint = f" (the first {MOST_WARNINGS_OF_A_KIND} of a kind are shown; --warnings FILE gets all)" * is_shortened
    return [f"{counted(by_kind.total(), 'warning')}{hint}:", *(f"{many:>9,}  {topic}" for topic, many in kinds)]


def confirmed(question: str) -> bool:
    """Asks at a terminal. A scheduled job has nobody to ask, and the answer is no."""
    is_attended = sys.stdin is not None and sys.stdin.isatty() and sys.stderr.isatty()
    return is_attended and typer.confirm(f"{inert(question)}. Go on?", err=True)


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
