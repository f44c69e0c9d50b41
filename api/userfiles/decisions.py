"""Reads the TOML files in which a cataloguer settles works, records and matches."""

import tomllib
from itertools import combinations
from pathlib import Path
from typing import get_args

from ...errors import InputError
from ...ingest.graph.context import WorkRules
from ...ingest.graph.decisions import Decision, Decisions, Kind
from ...ingest.graph.disjoint_sets import Partition
from ...ingest.lift.record_ids import parse_id
from .small_files import read_text

_EXAMPLE = '"(DE-627)1662360223"'


def read_work_rules(path: Path) -> WorkRules:
    """Reads `merge` and `split`, each a list of lists of record ids that are, or are not, one work."""
    rules = _read(path, ("merge", "split"))
    merge, split = (_pairs(path, rules[name]) for name in ("merge", "split"))
    if both := set(merge) & set(split):
        raise InputError(f"{path}: {' and '.join(min(both))} are both to be merged and to be split")
    return WorkRules(merge, split)


def read_decisions(path: Path) -> Decisions:
    """Reads `reproduction` and `no_reproduction`, lists of record ids, and `same` and `different`, lists of such."""
    written = _read(path, get_args(Kind))
    are, are_not = (_ids(path, written[name]) for name in ("reproduction", "no_reproduction"))
    if both := are & are_not:
        raise InputError(f"{path}: {min(both)} stands under both reproduction and no_reproduction")
    same, different = (_pairs(path, written[name]) for name in ("same", "different"))
    editions: Partition[str] = Partition()
    for pair in same:
        editions.join(*pair)
    for first, second in different:
        if editions.find(first) == editions.find(second):
            raise InputError(f"{path}: {first} and {second} are said to be both the same and different")
    return (
        *(Decision("reproduction", (own,)) for own in sorted(are)),
        *(Decision("no_reproduction", (own,)) for own in sorted(are_not)),
        *(Decision("same", pair) for pair in same),
        *(Decision("different", pair) for pair in different),
    )


def _read(path: Path, keys: tuple[str, ...]) -> dict[str, list[object]]:
    """A list for each of the keys."""
    try:
        found = tomllib.loads(read_text(path))
    except ValueError as error:
        raise InputError(f"{path}: {error}") from error
    if unknown := found.keys() - set(keys):
        raise InputError(f"{path}: unknown key {min(unknown)!r}; the keys are {', '.join(keys[:-1])} and {keys[-1]}")
    return {key: value if isinstance(value := found.get(key, []), list) else [value] for key in keys}


def _ids(path: Path, listed: list[object]) -> set[str]:
    for written in listed:
        if not (isinstance(written, str) and parse_id(written)):
            raise InputError(f"{path}: {written!r} is not an id such as {_EXAMPLE}")
    return {parse_id(str(written)) for written in listed}


def _pairs(path: Path, groups: list[object]) -> tuple[tuple[str, str], ...]:
    pairs: set[tuple[str, str]] = set()
    for group in groups:
        ids = [parse_id(str(written)) for written in group] if isinstance(group, list) else []
        if len(ids) < 2 or not all(ids):
            raise InputError(f"{path}: {group!r} is not a list of two or more ids such as {_EXAMPLE}")
        pairs.update(combinations(sorted(set(ids)), 2))
    return tuple(sorted(pairs))
