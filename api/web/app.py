"""Puts the routes, the static files, the error responses and the headers together."""

from importlib.metadata import version

from fastapi import FastAPI
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from .failures import handle_failures
from .middleware import Public
from .pages.site import STATIC
from .routes import check, dataset, findings, health, match, query, reconcile, reference, resources, search, sparql
from .service import Service

ROUTERS = [
    module.router
    for module in (sparql, resources, search, match, check, reconcile, query, dataset, findings, reference, health)
]
_WITHOUT_CATALOGUE = [check.start, check.router, reference.router, health.router]
_DESCRIPTION = (
    "Search the catalogue, and check or convert records without storing them. "
    "SPARQL is at `sparql`, and follows the SPARQL 1.1 Protocol."
)


def build_app(service: Service) -> ASGIApp:
    app = FastAPI(
        title="reprokat",
        description=_DESCRIPTION,
        version=version("reprokat"),
        lifespan=service.running,
        generate_unique_id_function=lambda route: route.name,
        openapi_url=None,
        redirect_slashes=False,
    )
    app.state.service = service
    for router in ROUTERS if service.dataset.has_catalogue else _WITHOUT_CATALOGUE:
        app.include_router(router)
    app.mount("/static", StaticFiles(directory=STATIC, packages=[("fastapi_offline", "static")]))
    handle_failures(app)
    return Public(app, lambda: service.prefix)
