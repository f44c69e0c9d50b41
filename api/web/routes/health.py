"""For monitors and load balancers."""

from typing import Literal

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from ..service import service_of

router = APIRouter()


class Health(BaseModel):
    status: Literal["ok", "stale"] = Field(description="stale: the catalogue on disk cannot be read just now.")
    generation: int = Field(description="Rises with each load that changes the catalogue.")
    queries_running: int
    queries_waiting: int


@router.get("/health", summary="Tell whether the service is up")
@router.head("/health", include_in_schema=False)
def health(request: Request) -> Health:
    service = service_of(request)
    service.snapshots.refresh()
    return Health(
        status="stale" if service.snapshots.trouble else "ok",
        generation=service.snapshots.generation,
        queries_running=service.queries.running,
        queries_waiting=service.queries.waiting,
    )
