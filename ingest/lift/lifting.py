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
        _return_agents_numbers(lifted)
    return lifted


def _return_agents_numbers(description: Description) -> None:
    """A work's heading often carries only its creator's GND number, which must not make that agent a work."""
    for work in (description.work, *description.contained_works, *description.related_works):
        if work.gnd and any(agent.gnd == work.gnd for agent in description.agents):
            if work.creator:
                work.creator.gnd = work.creator.gnd or work.gnd
            work.gnd, work.ids = "", []


@cache
def _lifter(family: Family) -> Callable[[Record, str], Lifted]:
    """Each family's lifter is the subpackage of its name. Most runs need only one."""
    lifter: Callable[[Record, str], Lifted] = import_module(f"{__package__}.{family}").lift
    return lifter
