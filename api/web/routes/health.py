"""For monitors and load balancers."""

from typing import Literal

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field

from ..service import service_of

router = APIRouter()


class Health(BaseModel):
    status: Literal["ok", "stale", "store-down"] = Field(
        description="stale: the catalogue on disk cannot be read just now. store-down: the external store fails."
    )
    generation: int = Field(description="Rises with each load that changes the catalogue.")
    queries_running: int
    queries_waiting: int


@router.get(
    "/health", summary="Tell whether the service is up", responses={503: {"model": Health, "description": "Not ok."}}
)
@router.head("/health", include_in_schema=False)
def health(request: Request, response: Response) -> Health:
    service = service_of(request)
    service.snapshots.refresh()
    is_stale, is_down = bool(service.snapshots.trouble), service.snapshots.is_store_down()
    response.status_code = 503 if is_stale or is_down else 200
    response.headers["cache-control"] = "no-store"
    return Health(
        status="store-down" if is_down else "stale" if is_stale else "ok",
        generation=service.snapshots.generation,
        queries_running=service.queries.running,
        queries_waiting=service.queries.waiting,
    )
