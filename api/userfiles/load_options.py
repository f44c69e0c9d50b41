"""Checks a user's choices for a load and gathers them."""

import re
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TypedDict

from ...errors import InputError
from ...ingest.formats.reading import ReadOptions
from ...ingest.store.loading import LoadOptions
from ...ontology.iris import checked_base
from .decisions import read_decisions, read_work_rules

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
    decisions: str | PathLike[str] | None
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
    decisions: str | PathLike[str] | None = None,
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
        decisions=read_decisions(Path(decisions)) if decisions else None,
    )
