"""Rearranges a description so that it states its reproductions in the way that a convention asks for."""

from typing import Literal

Convention = Literal["as-catalogued", "exchange", "533"]
