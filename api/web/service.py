"""All that a running server holds."""

import asyncio
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from anyio import to_thread
from starlette.requests import Request

from ..publishing.dataset import Dataset
from ..publishing.endpoint import Address
from .limits import Limits
from .lookups.findings import Findings
from .snapshots import Snapshots
from .workers.batch_job import Validators
from .workers.long_jobs import Job, LongJobs, Made
from .workers.lookup_job import ready_to_search
from .workers.pool import Pool
from .workers.query_job import followed

_THREADS = 8
_PATIENCE_SECONDS = 4
_UPLOAD_WORKERS = 2
_SEARCH_WORKERS = 2


class Service:
    def __init__(self, directory: Path, dataset: Dataset, limits: Limits, address: Address | None = None) -> None:
        self.dataset, self.limits = dataset, limits
        self.findings = Findings()
        self.snapshots = Snapshots(directory, address, limits)
        catalogue = partial(followed, directory, address, limits)
        self.queries = Pool("query", catalogue, limits.workers, limits)
        # People wait for a search, so it does not queue behind queries and batches.
        self.searches = Pool(
            "search", partial(ready_to_search, catalogue), min(limits.workers, _SEARCH_WORKERS), limits
        )
        self.uploads = Pool("upload", Validators, min(limits.workers, _UPLOAD_WORKERS), limits)
        self.long_jobs = LongJobs(catalogue, limits)

    @property
    def base(self) -> str:
        return self.snapshots.base

    @property
    def prefix(self) -> str:
        """The path under which the service is public. It begins and ends with a slash."""
        return urlsplit(self.base).path

    async def made(self, name: str, job: Job, patience: float | None = _PATIENCE_SECONDS) -> tuple[Made | None, bool]:
        """The latest outcome of a long job, and whether it is that of the catalogue as it is now."""
        await to_thread.run_sync(self.snapshots.refresh)
        state = self.snapshots.state
        made = await self.long_jobs.latest(name, job, state, patience)
        return made, made is not None and made.state in (state, self.snapshots.state)

    @asynccontextmanager
    async def running(self, _app: object) -> AsyncIterator[None]:
        # Each thread may hold a database connection with its cache.
        to_thread.current_default_thread_limiter().total_tokens = _THREADS
        self.snapshots.follow()
        pools = (self.searches, self.queries, self.uploads)
        for pool in pools:
            pool.start()
        threading.Thread(target=self._warm_up, daemon=True).start()
        try:
            yield
        finally:
            await asyncio.gather(self.long_jobs.close(), *(pool.close() for pool in pools))
            self.close()

    def _warm_up(self) -> None:
        """So that the first reader does not wait for the rules to compile."""
        _ = self.findings.validator.uncompiled

    def close(self) -> None:
        self.snapshots.close()


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service
