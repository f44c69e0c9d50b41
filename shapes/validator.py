"""Check a graph of records against the rules."""

from collections.abc import Collection, Iterable, Iterator
from os import PathLike
from pathlib import Path

from pyoxigraph import NamedNode, Store

from ..errors import NotFoundError
from .attribution import Attribution
from .baseline import read_baseline
from .config import configured, read_config
from .engine.result import Result
from .engine.runner import Runner
from .loading import RULES_FOLDER, own_rules, shipped_rules
from .profiles import ProfileChoice
from .records import RecordRef, Records
from .report import Report
from .rule import Shape
from .spool import Spool

File = str | PathLike[str]
_RECORDS_PER_QUERY = 500


class Validator:
    """Loads and compiles the rules once. Keep it for many runs; threads may share it.

    `shapes` are a user's Turtle files or folders, which add to the shipped rules. `config` is a TOML file.
    `rules` are the rules that can apply under the chosen profiles, with their configured severity.
    `jobs` is the number of threads that check a whole graph.
    """

    def __init__(
        self,
        profiles: Iterable[str] = ("auto",),
        shapes: Iterable[File] = (),
        config: File | None = None,
        engine: str = "fast",
        *,
        shipped: Path = RULES_FOLDER,
        jobs: int = 1,
    ) -> None:
        self._profiles = ProfileChoice([profiles] if isinstance(profiles, str) else profiles)
        self._runner = Runner(engine, jobs)
        rules = shipped_rules(shipped)
        files = [shapes] if isinstance(shapes, str | PathLike) else shapes
        rules += own_rules(map(Path, files), taken={rule.id for rule in rules})
        self._settings = read_config(Path(config), [rule.id for rule in rules]) if config else {}
        self.rules = [rule for rule in configured(rules, self._settings) if self._profiles.may_apply(rule.profiles)]

    @property
    def uncompiled(self) -> dict[str, str]:
        """The rules that the fast engine hands to pySHACL, and why. Asking compiles all rules in advance."""
        shapes = (shape for rule in self.rules for shape in rule.shapes)
        return {shape.rule_id: obstacle for shape in shapes if (obstacle := self._runner.obstacle(shape))}

    def validate(self, store: Store, *, records: Collection[str] | None = None, baseline: File | None = None) -> Report:
        """Check the default graph of `store`, which is only read; or only the records with these IRIs."""
        index = Records(store)
        chosen = None if records is None else {_record(index, iri) for iri in records}
        catalogues = index.catalogues() if chosen is None else {record.catalogue for record in chosen}
        shapes = [
            shape
            for rule in self.rules
            for shape in rule.shapes
            if any(self._profiles.applies(shape.profiles, catalogue) for catalogue in (None, *catalogues))
        ]
        attribution = Attribution(index, self.rules, self._profiles, self._settings)
        spool = Spool()
        spool.fill(
            attribution.rows(self._results(shapes, store, index, chosen), chosen),
            attribution.replacements(),
            read_baseline(Path(baseline)) if baseline else (),
        )
        return Report(spool, attribution.wordings, self.rules, index.count() if chosen is None else len(chosen))

    def _results(
        self, shapes: list[Shape], store: Store, index: Records, chosen: set[RecordRef] | None
    ) -> Iterator[tuple[Shape, Result]]:
        if chosen is None:
            yield from self._runner.results(shapes, store)
            return
        records = list(chosen)
        for start in range(0, len(records), _RECORDS_PER_QUERY):
            yield from self._runner.results(shapes, store, index.parts(records[start : start + _RECORDS_PER_QUERY]))


def _record(index: Records, iri: str) -> RecordRef:
    try:
        record = index.record(NamedNode(iri))
    except ValueError:
        record = None
    if record is None:
        raise NotFoundError(f"The graph has no record {iri}.")
    return record
