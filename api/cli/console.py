"""What commands say on standard error: progress, warnings and the closing summary."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

import typer

from ...ingest.formats.reading import total_size
from ...ingest.store.loading import LoadOptions
from ...ingest.store.summary import Counts, Notice, Summary, topic_of
from ...ingest.store.workers import all_cores, collect_rarely
from ...ontology import words
from ...ontology.labels import Language, label
from ..userfiles.output import refuse_to_overwrite
from .exits import Exit

MOST_WARNINGS_OF_A_KIND = 10

_KINDS_READ = ("titles", "authorities", "holdings", "classifications", "deletions", "repeated", "older")
_CONTROLS = dict.fromkeys([*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0)], "\ufffd")


def inert(text: str) -> str:
    """Text that cannot send escape sequences to a terminal."""
    return text.translate(_CONTROLS)


def say(message: str) -> None:
    print(inert(message), file=sys.stderr)


def notice_line(notice: Notice, lang: Language) -> str:
    return f"{words.say(lang, f'notice_{notice.kind}')}: {words.worded(notice.message, lang)}"


def notices_in(lang: Language) -> Callable[[Notice], None]:
    return lambda notice: say(notice_line(notice, lang))


def processes(jobs: int | None) -> int:
    return jobs or all_cores()


@contextmanager
def reporting(
    files: Sequence[str], options: LoadOptions, warnings: Path | None = None, lang: Language = "en"
) -> Iterator[LoadOptions]:
    """The options with notices going to standard error, and with a progress bar if that is a terminal.

    Only the first warnings of each kind are shown, so that a rare one stands out. The file `warnings` gets all.
    """
    told: Counter[str] = Counter()

    def notify(notice: Notice) -> None:
        line = notice_line(notice, lang)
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


def count_lines(counts: Counts, lang: Language = "en") -> list[str]:
    said = partial(words.say, lang)
    practices = [f"{label(f'rk:{name}', lang)} {words.number(n, lang)}" for name, n in counts.practices.most_common()]
    lines = [
        said("read_practices", ", ".join(practices) or said("read_no_practice")),
        said("read_links", counts.links_resolved, counts.links),
    ]
    stated, inferred, doubtful = (counts.certainties[name] for name in ("Stated", "Inferred", "Doubtful"))
    if inferred or doubtful:
        lines.insert(1, said("read_certainties", stated, inferred, doubtful))
    return lines + [said("read_large_cluster", size, first) for first, size in counts.large_clusters.items()]


def say_summary(summary: Summary, lang: Language = "en") -> None:
    said = partial(words.say, lang)
    counts = {kind: getattr(summary, kind) for kind in _KINDS_READ}
    kinds = [said(f"read_{kind}", count) for kind, count in counts.items() if count or kind == "titles"]
    say(said("read_records", summary.read, ", ".join(kinds), summary.rejected))
    if summary.unchanged or summary.replaced or summary.deleted:
        say(said("read_in_catalogue", summary.unchanged, summary.replaced, summary.deleted))
    for line in count_lines(summary, lang) + _warning_lines(summary.warnings_by_kind, lang):
        say(line)
    if summary.unreadable:
        say(said("read_unreadable", len(summary.unreadable)))


def _warning_lines(by_kind: Counter[str], lang: Language) -> list[str]:
    """The rarest kind first: it is the one that would be overlooked."""
    if not by_kind:
        return []
    kinds = sorted(by_kind.items(), key=lambda kind: kind[::-1])
    is_shortened = kinds[-1][1] > MOST_WARNINGS_OF_A_KIND
    hint = f" {words.say(lang, 'read_warnings_shortened', MOST_WARNINGS_OF_A_KIND)}" * is_shortened
    heading = words.say(lang, "read_warnings", by_kind.total(), hint)
    return [heading, *(f"{words.number(many, lang):>9}  {topic}" for topic, many in kinds)]


def confirmed(question: str) -> bool:
    """Asks at a terminal. A scheduled job has nobody to ask, and the answer is no."""
    is_attended = sys.stdin is not None and sys.stdin.isatty() and sys.stderr.isatty()
    return is_attended and typer.confirm(f"{inert(question)}. Go on?", err=True)


def exit_status(summary: Summary) -> Exit:
    if summary.rejected and summary.rejected == summary.read:
        return Exit.FAILED
    return Exit.REJECTED if summary.rejected or summary.unreadable else Exit.FINE


def announced(summary: Summary, lang: Language = "en") -> Exit:
    """Says what was read, and ends the command if no record could be used."""
    say_summary(summary, lang)
    if (status := exit_status(summary)) == Exit.FAILED:
        raise typer.Exit(status)
    return status
