"""How routes are declared."""

from collections.abc import Callable
from typing import Any, TypeVar

from fastapi import APIRouter
from pydantic import BaseModel, Field

Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])


class Problem(BaseModel):
    detail: str = Field(description="What is wrong, for people.")


PROBLEMS: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": Problem, "description": "The request cannot be served as it is."},
    "5XX": {"model": Problem, "description": "503: busy, see Retry-After. 504, 507: out of time or memory."},
}


def document(router: APIRouter, *paths: str) -> Callable[[Endpoint], Endpoint]:
    """A route for GET and HEAD that is no part of the JSON API."""

    def register(endpoint: Endpoint) -> Endpoint:
        for path in paths:
            router.add_api_route(path, endpoint, methods=["GET", "HEAD"], include_in_schema=False)
        return endpoint

    return register
