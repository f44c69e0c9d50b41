"""What a worker does for `validate`: checks one partition's records, with their neighbours in view."""

import gc
import json
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple, Self

from pyoxigraph import Store

from ...ingest.store.graphs import fill
from ...ingest.store.snapshot import MOST_RECORDS_IN_MEMORY
from ...shapes.engine.result import Origin
from ...shapes.report import Report, finding_of
from ...shapes.rule import Severity
from ...shapes.spool import Row
from ...shapes.validator import Validator
from .graph import Group

_ENDS = re.compile(r"^(\S+) \S+ (.*) \.$", re.MULTILINE)


@dataclass(frozen=True)
class Checks:
    """What a `Validator` is made from, since that cannot travel itself."""

    profiles: tuple[str, ...] = ("auto",)
    shapes: tuple[Path, ...] = ()
    config: Path | None = None
    engine: str = "fast"

    def validator(self) -> Validator:
        return Validator(self.profiles, self.shapes, self.config, self.engine)

    @property
    def files(self) -> list[Path]:
        return [*self.shapes, *filter(None, [self.config])]

    def with_absolute_paths(self) -> Self:
        shapes = tuple(path.absolute() for path in self.shapes)
        return replace(self, shapes=shapes, config=self.config and self.config.absolute())


class Cause(NamedTuple):
    """Names a `Wording` in any process. `shape` counts among the shapes of the rule."""

    rule: str
    shape: int
    origin: Origin
    severity: Severity


class Found(NamedTuple):
    """A finding as a row of the report, and as a line of its shard."""

    row: Row
    cause: Cause
    line: bytes


@lru_cache(maxsize=1)
def _validator(checks: Checks, run: Path) -> Validator:
    """Once for each run: a worker lives longer, and the user's files may change meanwhile."""
    return checks.validator()


def mentioned(groups: list[Group]) -> set[str]:
    """All subjects and objects of the groups' triples, as N-Triples terms."""
    texts = (b"".join([group.own_text(), *group.shared_lines()]).decode() for group in groups)
    return {term for text in texts for ends in _ENDS.findall(text) for term in ends}


def check(
    checks: Checks,
    run: Path,
    lang: str,
    own: list[Group],
    neighbours: list[tuple[str, Group]],
    descriptions: list[tuple[str, bytes]] | None = None,
) -> Iterator[tuple[str, Found]]:
    """The findings of the `own` groups, each with its record. `descriptions` are further shared triples."""
    if not own:
        return
    groups = [*own, *(group for _, group in neighbours)]
    shared = {line for group in groups for line in group.shared_lines()}
    shared.update(line for _, line in descriptions or ())
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        is_small = sum(len(group.shares) for group in groups) <= MOST_RECORDS_IN_MEMORY
        store = Store() if is_small else Store(folder)
        fill(store, chain(map(Group.own_text, groups), shared))
        with _validator(checks, run).validate(store) as report:
            yield from ((found.row.record, found) for found in _own_findings(report, own, lang))
        # The engine keeps the store in reference cycles, and Python does not see how large it is.
        del store
        gc.collect()


def _own_findings(report: Report, own: list[Group], lang: str) -> Iterator[Found]:
    """A neighbour is seen without its own neighbours, so what is found about it here does not count."""
    records = {(share.catalogue, share.id) for group in own for share in group.shares}
    terms: set[str] = set()
    for row, wording in report.results():
        if row.unattached:
            terms = terms or mentioned(own)
        if row.focus_term in terms if row.unattached else (row.catalogue, row.record) in records:
            shape = report.rules[row.rule].shapes.index(wording.shape)
            line = json.dumps(finding_of(row, wording, lang).as_json(), ensure_ascii=False) + "\n"
            cause = Cause(row.rule, shape, wording.origin, wording.severity)
            yield Found(row._replace(wording=0), cause, line.encode(errors="replace"))
