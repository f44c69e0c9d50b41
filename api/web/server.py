"""Runs the service on a socket until it is interrupted."""

import socket
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path

import uvicorn

from ...errors import InputError
from ..publishing.dataset import Dataset
from ..publishing.endpoint import Address
from .app import build_app
from .limits import Limits
from .service import Service

_MOST_CONNECTIONS = 1000
_SHUTDOWN_SECONDS = 3


def serve(
    directory: Path,
    dataset: Dataset,
    limits: Limits,
    *,
    external: Address | None,
    host: str,
    port: int,
    access_log: bool,
    say: Callable[[str], None],
) -> None:
    service = Service(directory, dataset, limits, external)
    with closing(service), _listen(host, port) as listener:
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
        say(f"serving {directory} at {address} (Ctrl+C ends it)")
        if external:
            say(f"pages and queries read the graph <{external.graph}> at {external.url}")
        if service.base not in (address, address.replace("127.0.0.1", "localhost")):
            say(f"its IRIs begin with {service.base}; `reprokat rebuild --base` changes that")
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        raise InputError(f"cannot listen on {host}, port {port}: {cause}; see --host and --port") from error
    # Connections inherit this; without it each answer on a kept connection waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
