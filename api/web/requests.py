"""Reads what a client sends, within limits, and notices when the client has gone."""

import asyncio
from collections.abc import Awaitable
from typing import TypeVar
from urllib.parse import parse_qsl

from starlette.datastructures import ImmutableMultiDict
from starlette.requests import ClientDisconnect, Request

from ...ontology.words import Phrase
from .refusal import Refusal

Result = TypeVar("Result")
Parameters = ImmutableMultiDict[str, str]

FORM = "application/x-www-form-urlencoded"
_SENDING_SECONDS = 60
_MOST_PARAMETERS = 100


def content_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


def accepted(request: Request) -> str:
    return ",".join(request.headers.getlist("accept"))


async def body_of(request: Request, most_bytes: int, limit: str) -> bytes:
    """`limit` is the limit in the user's terms."""
    too_large = Refusal(413, Phrase("limit_request", limit))
    announced = request.headers.get("content-length", "")
    if announced.isdecimal() and int(announced) > most_bytes:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(_SENDING_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > most_bytes:
                    raise too_large
    except TimeoutError:
        raise Refusal(408, Phrase("limit_sending", _SENDING_SECONDS)) from None
    return bytes(body)


def text_of(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise Refusal(400, f"The request is not UTF-8 (byte {error.start}).") from None


def parameters(*encoded: bytes) -> Parameters:
    """Of query strings and form bodies. Bytes that are not UTF-8 are refused rather than replaced."""
    try:
        pairs = parse_qsl(text_of(b"&".join(encoded)), errors="strict", max_num_fields=_MOST_PARAMETERS)
    except UnicodeDecodeError:
        raise Refusal(400, "A parameter is not UTF-8.") from None
    except ValueError:
        raise Refusal(400, f"The request has more than {_MOST_PARAMETERS} parameters.") from None
    return ImmutableMultiDict(pairs)


async def while_connected(request: Request, work: Awaitable[Result]) -> Result:
    """Cancels the work if the client goes away. The request's body must have been read, if it is wanted."""

    async def gone() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass

    working, watching = asyncio.ensure_future(work), asyncio.ensure_future(gone())
    try:
        await asyncio.wait([working, watching], return_when=asyncio.FIRST_COMPLETED)
        if not working.done():
            raise ClientDisconnect
        return working.result()
    finally:
        working.cancel()
        watching.cancel()
