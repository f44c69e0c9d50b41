"""Hands a record to the lifter of its format."""

from collections.abc import Callable

from ..formats.record import Family, Record
from . import mab, marc, pica
from .description import Lifted
from .record_ids import LOCAL

_LIFTERS: dict[Family, Callable[[Record, str], Lifted]] = {
    "mab": mab.lift,
    "marc": marc.lift,
    "pica": pica.lift,
}


def lift(record: Record, isil: str | None = None) -> Lifted:
    """`isil` is the catalogue of a record that neither names nor implies one."""
    return _LIFTERS[record.family](record, isil or LOCAL)
