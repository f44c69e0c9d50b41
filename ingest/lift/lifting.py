"""Hands a record to the lifter of its format."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from ..formats.record import Family, Record
from .description import Description, Holdings, Lifted
from .holdings import add_items
from .miscoded import miscoded
from .record_ids import LOCAL


def lift(record: Record, isil: str | None = None) -> Lifted:
    """`isil` is the catalogue of a record that neither names nor implies one."""
    lifted = _lifter(record.family)(record, isil or LOCAL)
    if isinstance(lifted, Description | Holdings):
        add_items(lifted, record, isil or LOCAL)
    if isinstance(lifted, Description):
        lifted.flaws += miscoded(record, lifted)
    return lifted


@cache
def _lifter(family: Family) -> Callable[[Record, str], Lifted]:
    """Each family's lifter is the subpackage of its name. Most runs need only one."""
    lifter: Callable[[Record, str], Lifted] = import_module(f"{__package__}.{family}").lift
    return lifter
