"""Reads the catalogue in a worker process, under the limits of queries."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Concatenate, ParamSpec, TypeVar

from starlette.requests import Request

from ...graph.resources import Graph
from ..requests import while_connected
from ..snapshots import Lent, Snapshots
from .pool import Pool

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


async def in_worker(
    request: Request,
    pool: Pool[Snapshots],
    lookup: Callable[Concatenate[Lent, Graph, Arguments], Result],
    /,
    *arguments: Arguments.args,
    **named: Arguments.kwargs,
) -> Result:
    """Calls `lookup` with the snapshot, the public graph and the arguments. All of it must be picklable.

    The call is ended at the limits of time and memory, and when the client leaves.
    """
    return await while_connected(request, pool.run(partial(_look_up, lookup, arguments, named)))


def ready_to_search(catalogue: Callable[[], Snapshots]) -> Snapshots:
    """The state of a worker for searches. Without the import, its first search would wait a second for it."""
    import_module("..routes.search", __package__)
    return catalogue()


def _look_up(
    lookup: Callable[..., Result], arguments: tuple[object, ...], named: dict[str, object], snapshots: Snapshots
) -> Result:
    with snapshots.borrow() as snapshot:
        return lookup(snapshot, snapshots.public_graph(snapshot), *arguments, **named)
