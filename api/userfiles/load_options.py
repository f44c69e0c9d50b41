"""Checks a user's choices for a load and gathers them."""

import re
import tomllib
from collections.abc import Iterable
from itertools import combinations
from os import PathLike
from pathlib import Path
from typing import TypedDict

from ...errors import InputError
from ...ingest.formats.reading import ReadOptions
from ...ingest.graph.context import WorkRules
from ...ingest.lift.record_ids import parse_id
from ...ingest.store.loading import LoadOptions
from ...ontology.iris import checked_base
from .small_files import read_text

_ISIL = re.compile(r"[A-Za-z0-9][A-Za-z0-9/:-]{0,15}")


class LoadChoices(TypedDict, total=False):
    """The keywords of `load_options`, for the functions that pass them on."""

    isil: str | None
    format: str | None
    encoding: str | None
    dialect: str | None
    base: str | None
    jobs: int
    force: bool
    works: str | PathLike[str] | None
    withhold: Iterable[str]


def load_options(
    *,
    isil: str | None = None,
    format: str | None = None,
    encoding: str | None = None,
    dialect: str | None = None,
    base: str | None = None,
    jobs: int = 1,
    force: bool = False,
    works: str | PathLike[str] | None = None,
    withhold: Iterable[str] = (),
) -> LoadOptions:
    if isil is not None and not _ISIL.fullmatch(isil):
        raise InputError(f"{isil!r} is no ISIL; one looks like DE-627")
    return LoadOptions(
        ReadOptions(format, encoding, dialect),  # type: ignore[arg-type]  # ReadOptions checks the dialect
        isil,
        checked_base(base) if base else None,
        jobs,
        force,
        read_work_rules(Path(works)) if works else None,
        withhold=(withhold,) if isinstance(withhold, str) else tuple(withhold),
    )


def read_work_rules(path: Path) -> WorkRules:
    """Reads `merge` and `split`, each a list of lists of record ids that are, or are not, one work."""
    try:
        rules = tomllib.loads(read_text(path))
    except ValueError as error:
        raise InputError(f"{path}: {error}") from error
    if unknown := rules.keys() - {"merge", "split"}:
        raise InputError(f"{path}: unknown key {min(unknown)!r}; the keys are merge and split")
    merge, split = (_pairs(path, rules.get(name, [])) for name in ("merge", "split"))
    if both := set(merge) & set(split):
        raise InputError(f"{path}: {' and '.join(min(both))} are both to be merged and to be split")
    return WorkRules(merge, split)


def _pairs(path: Path, groups: object) -> tuple[tuple[str, str], ...]:
    pairs: set[tuple[str, str]] = set()
    for group in groups if isinstance(groups, list) else [groups]:
        ids = [parse_id(str(written)) for written in group] if isinstance(group, list) else []
        if len(ids) < 2 or not all(ids):
            raise InputError(f'{path}: {group!r} is not a list of two or more ids such as "(DE-627)1662360223"')
        pairs.update(combinations(sorted(set(ids)), 2))
    return tuple(sorted(pairs))
