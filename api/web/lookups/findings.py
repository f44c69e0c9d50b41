"""The findings on single records of the catalogue."""

from ....shapes.report import Finding
from ....shapes.validator import Validator
from ..snapshots import Lent
from .kept import Kept

_MOST_KEPT = 5000


class Findings:
    """Checking a record is most of the work for its page, so the latest results are kept."""

    def __init__(self) -> None:
        self.validator = Validator()
        self._kept: Kept[dict[tuple[str, str], list[Finding]]] = Kept(lambda _: {})

    def of(self, snapshot: Lent, record_iri: str, lang: str) -> list[Finding]:
        kept = self._kept.of(snapshot)
        if (found := kept.get((record_iri, lang))) is None:
            if len(kept) >= _MOST_KEPT:
                kept.clear()
            with self.validator.validate(snapshot.graph, records=[record_iri]) as report:
                found = kept[record_iri, lang] = list(report.findings(lang))
        return found
