"""All that a running server holds."""

import asyncio
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from anyio import to_thread
from starlette.requests import Request

from ..publishing.dataset import Dataset
from ..publishing.endpoint import Address
from .limits import Limits
from .lookups.findings import Findings
from .lookups.kept import Kept
from .snapshots import Snapshots
from .survey import Survey
from .workers.batch_job import Validators
from .workers.pool import Pool
from .workers.query_job import followed

_THREADS = 8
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
        self.searches = Pool("search", catalogue, min(limits.workers, _SEARCH_WORKERS), limits)
        self.uploads = Pool("upload", Validators, min(limits.workers, _UPLOAD_WORKERS), limits)
        self.survey = Survey(catalogue, limits)
        self.dump_folder = Kept(lambda _: TemporaryDirectory(prefix="reprokat-"), TemporaryDirectory.cleanup)
        # Dumps are written in turn, so that they cannot occupy the threads of the pages.
        self.whole_graph = asyncio.Lock()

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
        pools = (self.searches, self.queries, self.uploads)
        for pool in pools:
            pool.start()
        threading.Thread(target=self._warm_up, daemon=True).start()
        try:
            yield
        finally:
            await asyncio.gather(self.survey.close(), *(pool.close() for pool in pools))
            self.close()

    def _warm_up(self) -> None:
        """So that the first reader does not wait for the rules to compile."""
        _ = self.findings.validator.uncompiled

    def close(self) -> None:
        self.dump_folder.clear()
        self.snapshots.close()


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service
