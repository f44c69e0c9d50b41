"""Connects to a scheduler, makes sure that its workers can do the job, and waits for their results."""

import asyncio
import os
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import cache
from hashlib import blake2b
from importlib.metadata import version
from pathlib import Path
from typing import Any

from distributed import Client, Future, KilledWorker, Security
from distributed.comm.core import CommClosedError, connect

from ...errors import RemoteError
from ...ingest.store.code_versions import mapping_digest, readers_digest
from ...shapes.loading import RULES_FOLDER

SECONDS_TO_CONNECT = 5
SECONDS_WITHOUT_WORKERS = 60


@cache
def build() -> str:
    """The version, with a digest of all that decides the result: two checkouts may share a version."""
    digest = blake2b((readers_digest() + mapping_digest()).encode(), digest_size=4)
    for rules in sorted(RULES_FOLDER.glob("*.ttl")):
        digest.update(rules.read_bytes())
    return f"{version('reprokat')} ({digest.hexdigest()})"


def require_build(wanted: str) -> None:
    """Runs on a worker before each task, since workers may join at any time."""
    if build() != wanted:
        raise RemoteError(f"a worker has reprokat {build()}, and this is {wanted}; install the same on all")


async def _greet(address: str) -> None:
    """A `Client` would wait for ever at a port where another kind of server listens."""
    async with asyncio.timeout(SECONDS_TO_CONNECT):
        comm = await connect(address, **Security().get_connection_args("client"))
        await comm.close()


@contextmanager
def connected(address: str) -> Iterator[Client]:
    try:
        asyncio.run(_greet(address))
        client = Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise RemoteError(
            f"no Dask scheduler answers at {address} ({str(error) or 'timed out'}); an address looks like tcp://HOST:8786"
        ) from error
    try:
        yield client
    except KilledWorker as error:
        raise RemoteError(
            "several workers died of the same task, perhaps for lack of memory; give each worker more"
        ) from error
    except (CancelledError, CommClosedError) as error:
        raise RemoteError(f"the scheduler at {address} has gone or has cancelled the work") from error
    finally:
        client.close()


def check_workers(client: Client, shared: Path, files: Sequence[Path] = ()) -> None:
    """Refuses workers with another reprokat, and those that cannot write into `shared` or see the `files`."""
    _await_workers(client)
    for worker, failure in client.run(_check, build(), shared, files, on_error="return").items():
        # A worker that dies while it is asked does no harm.
        if failure is not None and not isinstance(failure, OSError):
            cause = failure if isinstance(failure, RemoteError) else f"it cannot run reprokat ({failure!r})"
            raise RemoteError(f"the worker {worker} is refused: {cause}")


def _check(wanted: str, shared: Path, files: Sequence[Path]) -> None:
    require_build(wanted)
    for file in files:
        if not os.access(file, os.R_OK):
            raise RemoteError(f"it cannot read {file}; all workers need that under the same path")
    try:
        (shared / "probe").touch()
    except OSError as error:
        raise RemoteError(
            f"it cannot write into {shared.parent} ({error.strerror}). All workers need the folder"
            " of the shards under the same path; name it with -o for convert, with --shards for validate"
        ) from None


def result_of(client: Client, future: "Future[Any]") -> Any:
    """Dask itself would wait for ever once the last worker has died."""
    while True:
        try:
            future.exception(timeout=1)
        except TimeoutError:
            _await_workers(client)
        else:
            return future.result()


def _await_workers(client: Client) -> None:
    deadline = time.monotonic() + SECONDS_WITHOUT_WORKERS
    while not threads(client):
        if time.monotonic() > deadline:
            raise RemoteError(
                f"the scheduler has had no worker for {SECONDS_WITHOUT_WORKERS} seconds;"
                " start some with `dask worker ADDRESS`"
            )
        time.sleep(0.2)


def threads(client: Client) -> int:
    if client.status != "running" or client.scheduler is None:
        raise CommClosedError
    return sum(client.nthreads().values())
