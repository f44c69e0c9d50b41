"""The report of `reprokat status`, for people."""

from ...ingest.store.coverage import Coverage
from ...ingest.store.status import Status
from .console import count_lines, counted


def status_lines(status: Status) -> list[str]:
    counts = status.counts
    kinds = [
        counted(counts.titles, "title"),
        counted(counts.authorities, "authority record"),
        counted(counts.holdings, "holdings record"),
    ]
    catalogues = sorted(status.catalogues.items(), key=lambda item: -item[1])
    lines = [
        f"catalogue: {status.store} (format {status.format}, {status.bytes / 1e6:,.1f} MB)",
        f"base: {status.base}",
        f"last changed: {status.changed} (generation {status.generation})",
        f"records: {', '.join(kinds)}",
        f"records by catalogue: {', '.join(f'{name} {many:,}' for name, many in catalogues) or 'none'}",
        *count_lines(counts),
        f"deleted: {status.deleted:,}",
        f"rejected: {status.rejected:,}{' (`reprokat rejected` lists them)' if status.rejected else ''}",
    ]
    if status.withheld:
        lines.append(f"withheld, besides what MARC marks as private: {', '.join(status.withheld)}")
    if status.rebuild_due:
        lines.append(f"a rebuild is due: {status.rebuild_due}. `reprokat rebuild` or the next load does it")
    return lines


def check_lines(problems: list[str]) -> list[str]:
    return [f"check: {line}" for line in problems or ["records and graph agree"]]


def coverage_lines(formats: list[Coverage]) -> list[str]:
    lines = []
    for found in formats:
        lines += [
            "",
            f"{found.format.upper()}: {found.fields_read:,} of {counted(found.fields, 'field')}"
            f" in {counted(found.records, 'title record')} are read",
        ]
        if found.unread:
            lines.append(f"  {'not read':<22}{'records':>12}{'occurrences':>13}")
        for field in found.unread:
            name = f"{field.tag} (PICA3 {field.pica3})" if field.pica3 else field.tag
            lines.append(f"  {name:<22}{field.records:>12,}{field.occurrences:>13,}")
    return lines
