"""All that a running server holds."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from anyio import to_thread
from starlette.requests import Request

from ..publishing.dataset import Dataset
from .limits import Limits
from .snapshots import Snapshots
from .workers.pool import Pool
from .workers.querying import followed

_THREADS = 8


class Service:
    def __init__(self, directory: Path, dataset: Dataset, limits: Limits) -> None:
        self.dataset, self.limits = dataset, limits
        self.snapshots = Snapshots(directory)
        self.queries = Pool("query", partial(followed, directory), limits.workers, limits)

    @property
    def base(self) -> str:
        return self.snapshots.base

    @property
    def prefix(self) -> str:
        """The path under which the service is public. It begins and ends with a slash."""
        return urlsplit(self.base).path

    @asynccontextmanager
    async def running(self, _app: object) -> AsyncIterator[None]:
        # Each thread may hold a database connection with its cache.
        to_thread.current_default_thread_limiter().total_tokens = _THREADS
        self.snapshots.follow()
        self.queries.start()
        try:
            yield
        finally:
            await asyncio.gather(self.queries.close())
            self.close()

    def close(self) -> None:
        self.snapshots.close()


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service
