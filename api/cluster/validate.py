"""`validate` on a cluster: findings in shards, and the ordinary report."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from ...ingest.formats.reading import Source
from ...ingest.store.loading import LoadOptions
from ...ingest.store.summary import Summary
from ...shapes.baseline import read_baseline
from ...shapes.report import Report, check_language
from ...shapes.rule import Rule
from ...shapes.spool import Row, Spool
from ...shapes.wording import Wording, wording_of
from .connection import check_workers, connected
from .graph import Group, build_graph, shared_by_subject
from .joins import look_up
from .neighbours import neighbours
from .partition_check import Cause, Checks, Found, check, mentioned
from .parts import Parts
from .shards import Shard, publish, work_folder, write_shard

__all__ = ["Checks", "validate"]


def validate(
    scheduler: str,
    sources: Iterable[Source],
    checks: Checks,
    options: LoadOptions,
    *,
    folder: Path | None = None,
    lang: str = "en",
    baseline: Path | None = None,
    partitions: int | None = None,
) -> tuple[Report, Summary]:
    """`folder` gets all findings, worded in `lang`; the baseline holds for the report alone.

    The workers must see `folder` under the same path or, without one, this process's temporary folder.
    """
    # Whatever is wrong with the call shall show before the work, not after it.
    check_language(lang)
    rules = checks.validator().rules
    if baseline:
        next(read_baseline(baseline), None)
    with ExitStack() as stack:
        client = stack.enter_context(connected(scheduler))
        folder = folder or Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        work = stack.enter_context(work_folder(folder))
        checks = checks.with_absolute_paths()
        check_workers(client, work, checks.files)
        groups, summary = build_graph(client, sources, work, options, partitions)
        findings = _findings(groups, checks, work, lang)
        shards = list(findings.map(partial(_write, work), findings.numbers()))
        report = _report(findings, rules, summary.titles, baseline)
        if summary.rejected < summary.read:
            publish(work, shards, summary)
    return report, summary


def _findings(groups: Parts[Group], checks: Checks, work: Path, lang: str) -> Parts[Found]:
    # No shipped rule looks at agents, terms and the like.
    descriptions = [look_up(shared_by_subject(groups), groups.map(_iris))] if checks.shapes else []
    return groups.shuffle(partial(check, checks, work, lang), neighbours(groups), *descriptions).map(_once_each)


def _iris(groups: list[Group]) -> list[str]:
    return [term for term in mentioned(groups) if term.startswith("<") and "#" not in term]


def _once_each(findings: list[Found]) -> Iterable[Found]:
    """A finding about an agent, say, comes from every partition that mentions it."""
    return sorted({found.row: found for found in findings}.values(), key=lambda found: found.row)


def _write(work: Path, findings: list[Found], number: list[int]) -> list[Shard]:
    return [write_shard(work / f"findings-{number[0]:05}.jsonl", (found.line for found in findings))]


def _report(findings: Iterable[Found], rules: list[Rule], records: int, baseline: Path | None) -> Report:
    """The findings stream into the report's temporary file, which sorts them on disk."""
    by_id = {rule.id: rule for rule in rules}
    numbers: dict[Cause, int] = {}
    wordings: list[Wording] = []

    def rows() -> Iterator[Row]:
        for row, cause, _ in findings:
            if cause not in numbers:
                rule, numbers[cause] = by_id[cause.rule], len(wordings)
                wordings.append(wording_of(rule, rule.shapes[cause.shape], cause.origin, cause.severity))
            yield row._replace(wording=numbers[cause])

    spool = Spool()
    spool.fill(rows(), (), read_baseline(baseline) if baseline else ())
    return Report(spool, wordings, rules, records)
