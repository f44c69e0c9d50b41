"""Puts the routes, the error responses and the headers together."""

from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from starlette.requests import ClientDisconnect
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp

from .middleware import Public
from .refusal import Refusal
from .routes import health, sparql
from .service import Service


def build_app(service: Service) -> ASGIApp:
    app = FastAPI(
        title=service.dataset.title,
        version=version("reprokat"),
        lifespan=service.running,
        openapi_url=None,
        redirect_slashes=False,
    )
    app.state.service = service
    for module in (sparql, health):
        app.include_router(module.router)

    @app.exception_handler(Refusal)
    async def refused(request: Request, refusal: Refusal) -> Response:
        headers = {"retry-after": str(refusal.retry_after)} if refusal.retry_after else {}
        return PlainTextResponse(f"{refusal}\n", refusal.status, headers)

    @app.exception_handler(ClientDisconnect)
    async def gone(request: Request, error: ClientDisconnect) -> Response:
        return Response(status_code=400)

    return Public(app, lambda: service.prefix)
