from typing import Annotated, Any

import typer

from ...web.limits import Limits
from .. import dataset_options as about
from .. import options as flags


def _limit(name: str, unit: str, help: str, least: float = 1) -> Any:
    variable = f"REPROKAT_{name.upper().replace('-', '_')}"
    return typer.Option(f"--{name}", envvar=variable, min=least, metavar=unit, help=help)


def command(
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="0.0.0.0 lets others in.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes a free one.")] = 8000,
    opens_browser: Annotated[bool, typer.Option("--open", help="Open the pages in the browser.")] = False,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Read the graph from this SPARQL store; see publish.")
    ] = None,
    graph: about.Graph = None,
    title: about.Title = about.DEFAULT_TITLE,
    description: about.Description = "",
    publisher: about.Publisher = "",
    licence: about.Licence = "",
    imprint: about.Imprint = "",
    privacy: about.Privacy = "",
    record_link: about.RecordLinks = None,
    timeout: Annotated[float, _limit("timeout", "SECONDS", "For a query or check.", 0.1)] = Limits.timeout,
    max_rows: Annotated[int, _limit("max-rows", "N", "Rows or triples in a result.")] = Limits.rows,
    max_result: Annotated[int, _limit("max-result", "MB", "The size of a result.")] = Limits.result_size,
    max_query: Annotated[int, _limit("max-query", "N", "Characters in a query.")] = Limits.query_length,
    max_depth: Annotated[int, _limit("max-depth", "N", "Levels of nesting in a query.")] = Limits.query_depth,
    max_upload: Annotated[int, _limit("max-upload", "MB", "The size of an upload.")] = Limits.upload_size,
    max_memory: Annotated[int, _limit("max-memory", "MB", "Memory of each worker.", 256)] = Limits.memory,
    workers: Annotated[int, _limit("workers", "N", "Processes for queries.")] = Limits.workers,
    queue: Annotated[int, _limit("queue", "N", "Requests that may wait for one.", 0)] = Limits.queue,
    access_log: Annotated[bool, typer.Option("--access-log", help="Log each request.")] = False,
) -> None:
    """Serve the catalogue, read-only: pages, SPARQL, linked data and a JSON API.

    Where there is no catalogue, only the page that checks, repairs and derives is served.
    """
    from ....ingest.store.snapshot import Snapshot
    from ...publishing.dataset import Dataset
    from ...publishing.endpoint import Address
    from ...web.server import serve
    from ..console import say

    limits = Limits(
        timeout=timeout,
        rows=max_rows,
        result_size=max_result,
        query_length=max_query,
        query_depth=max_depth,
        upload_size=max_upload,
        memory=max_memory,
        workers=workers,
        queue=queue,
    )
    dataset = Dataset(title, description, publisher, licence, imprint, privacy, tuple(record_link or ()))
    external = None
    if endpoint is not None:
        with Snapshot.open(store) as snapshot:
            external = Address(endpoint, graph or snapshot.iris.base)
    # A folder that was named and is not there is a mistake, and stays an error.
    has_catalogue = store != flags.DEFAULT_STORE or store.exists()
    if not has_catalogue and host in ("127.0.0.1", "localhost", "::1"):
        limits = limits.for_one_user()
    serve(
        store if has_catalogue else None,
        dataset,
        limits,
        external=external,
        host=host,
        port=port,
        access_log=access_log,
        say=say,
        opens_browser=opens_browser,
    )
