"""The responses of a long job: its file, or the request to come back."""

from starlette.background import BackgroundTask
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, Response

from ...ontology.words import Phrase
from .refusal import Refusal
from .responses import VARY, is_unchanged, prefers_html, site_of
from .workers.long_jobs import Made

_AGAIN_SECONDS = 5


def download(request: Request, made: Made, media: str) -> Response:
    response = FileResponse(made.file, media_type=media, filename=made.file.name, stat_result=made.file.stat())
    # Holds the file until it has been sent.
    response.background = BackgroundTask(id, made)
    tag = response.headers["etag"]
    return Response(status_code=304, headers={"etag": tag}) if is_unchanged(request, tag) else response


def waiting(request: Request, word: str) -> Response:
    """A program gets 503, which it cannot take for the result."""
    if not prefers_html(request):
        raise Refusal(503, Phrase(word), _AGAIN_SECONDS)
    headers = VARY | {"refresh": str(_AGAIN_SECONDS), "cache-control": "no-store"}
    return HTMLResponse(site_of(request).render("waiting", word=word), 202, headers)
