"""Chooses among offers by an Accept or Accept-Language header (RFC 9110, section 12)."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

Offer = TypeVar("Offer", bound=str)

HTML = "text/html"
JSON = "application/json"

_QUOTED = re.compile(r'"[^"]*"')
_WEIGHT = re.compile(r";\s*q\s*=\s*(\d*\.?\d+)", re.IGNORECASE)


def _weights(header: str) -> dict[str, float]:
    weights: dict[str, float] = {}
    for entry in _QUOTED.sub("", header).split(","):
        if name := entry.partition(";")[0].strip().lower():
            weight = min(float(found[1]), 1) if (found := _WEIGHT.search(entry)) else 1
            name = "*/*" if name == "*" else name
            weights[name] = max(weight, weights.get(name, 0))
    return weights


def best_type(accept: str, offers: Iterable[str]) -> str | None:
    """The offer of the highest weight; among equals one that is named, then the first. None if none will do."""
    weights = _weights(accept) or {"*/*": 1}

    def rank(offer: str) -> tuple[float, int]:
        ranges = (offer, f"{offer.partition('/')[0]}/*", "*/*")
        return next(((weights[name], -at) for at, name in enumerate(ranges) if name in weights), (0, 0))

    best = max(offers, key=rank)
    return best if rank(best)[0] else None


def best_format(accept: str, formats: Mapping[str, str]) -> str | None:
    """`formats` maps media types to the names of formats."""
    return formats.get(best_type(accept, formats) or "")


def best_language(accept_language: str, offers: Sequence[Offer]) -> Offer:
    """The first offer is the default."""
    weights = _weights(accept_language)
    asked = (name for name in sorted(weights, key=lambda name: -weights[name]) if weights[name])
    return next((offer for name in asked for offer in offers if offer == name.partition("-")[0]), offers[0])
