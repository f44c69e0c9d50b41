"""Runs the service on a socket until it is interrupted."""

import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import uvicorn

from ...errors import InputError
from ...ingest.store.loading import load
from ..publishing.dataset import Dataset
from ..publishing.endpoint import Address
from .app import build_app
from .limits import Limits
from .service import Service

_MOST_CONNECTIONS = 1000
_SHUTDOWN_SECONDS = 3


def serve(
    directory: Path | None,
    dataset: Dataset,
    limits: Limits,
    *,
    external: Address | None,
    host: str,
    port: int,
    access_log: bool,
    say: Callable[[str], None],
    opens_browser: bool = False,
) -> None:
    """Without a `directory` there is no catalogue, and only the check page with the rules is served."""
    with ExitStack() as stack:
        folder, dataset = directory or _empty_catalogue(stack), replace(dataset, has_catalogue=bool(directory))
        service = stack.enter_context(closing(Service(folder, dataset, limits, external)))
        listener = stack.enter_context(_listen(host, port))
        config = uvicorn.Config(
            build_app(service),
            # Unlike httptools, h11 bounds the size of a request's head.
            http="h11",
            h11_max_incomplete_event_size=limits.query_bytes,
            ws="none",
            limit_concurrency=_MOST_CONNECTIONS,
            timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
            log_level="info" if access_log else "warning",
            server_header=False,
        )
        port = listener.getsockname()[1]
        address = f"http://{f'[{host}]' if ':' in host else host}:{port}{service.prefix}"
        say(f"serving {directory or 'the check page, without a catalogue,'} at {address} (Ctrl+C ends it)")
        if external:
            say(f"pages and queries read the graph <{external.graph}> at {external.url}")
        if directory and service.base not in (address, address.replace("127.0.0.1", "localhost")):
            say(f"its IRIs begin with {service.base}; `reprokat rebuild --base` changes that")
        if opens_browser:
            # The socket already listens, so the browser's request waits for the server.
            local = address.replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:")
            threading.Thread(target=webbrowser.open, args=[local], daemon=True).start()
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _empty_catalogue(stack: ExitStack) -> Path:
    folder = Path(stack.enter_context(TemporaryDirectory(prefix="reprokat-", ignore_cleanup_errors=True)))
    load(folder, [])
    return folder


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        raise InputError(f"cannot listen on {host}, port {port}: {cause}; see --host and --port") from error
    # Connections inherit this; without it each answer on a kept connection waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
