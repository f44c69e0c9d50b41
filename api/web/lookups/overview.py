"""The figures of the start page."""

from collections import Counter
from dataclasses import dataclass

from ....ingest.store.census import stored_census
from ....ingest.store.snapshot import Snapshot
from ....ontology.namespaces import RK


@dataclass(frozen=True)
class Overview:
    """`practices` counts records, the other counters reproductions."""

    records: int
    reproductions: int
    digitisations: int
    years: Counter[str]
    carriers: Counter[str]
    institutions: Counter[str]
    practices: Counter[str]


def overview_of(snapshot: Snapshot) -> Overview:
    census = stored_census(snapshot.connection)
    return Overview(
        records=census["type"][f"{RK}Record"],
        reproductions=census["reproductions"].total(),
        digitisations=census["digitisations"].total(),
        years=census["years"],
        carriers=census["carriers"],
        institutions=census["institutions"],
        practices=Counter({iri.removeprefix(RK): many for iri, many in census["practice"].items()}),
    )
