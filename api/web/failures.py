"""Turns errors into responses: a page for a browser, JSON from the API, else plain text."""

from collections.abc import Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse

from ...errors import ReprokatError, StoreError
from ...ontology.words import Phrase
from .refusal import Refusal
from .responses import VARY, prefers_html, site_of

_API = ("/search", "/validate", "/convert", "/reconcile", "/health")
_RETRY = {"retry-after": "5"}


def handle_failures(app: FastAPI) -> None:
    for kind in (ReprokatError, HTTPException, RequestValidationError, ClientDisconnect):
        app.add_exception_handler(kind, _respond)


async def _respond(request: Request, error: Exception) -> Response:
    status, message, headers = _explained(error)
    headers = VARY | dict(headers)
    if prefers_html(request):
        return HTMLResponse(site_of(request).render("error", status=status, message=message), status, headers)
    if request.scope["path"].startswith(_API):
        return JSONResponse({"detail": message}, status, headers)
    return PlainTextResponse(f"{message}\n", status, headers)


def _explained(error: Exception) -> tuple[int, str, Mapping[str, str]]:
    match error:
        case Refusal():
            return error.status, error.message, error.headers
        case HTTPException():
            return error.status_code, f"{error.detail}.", error.headers or {}
        case RequestValidationError():
            wrong = [Phrase("wrong_parameter", str(found["loc"][-1]), found["msg"]) for found in error.errors()]
            return 400, wrong[0] if len(wrong) == 1 else " ".join(wrong), {}
        case StoreError():
            # Its message names paths of the server.
            return 503, Phrase("catalogue_unreadable"), _RETRY
    return 400, str(error), {}
