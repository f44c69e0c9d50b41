"""Which rules apply to the records of which catalogue."""

from collections.abc import Iterable

from ..errors import ShapesError

PROFILES = ("core", "k10plus", "dnb", "b3kat", "exchange")
# SWB (DE-576) and GBV (DE-601) are the forerunners of K10plus; DE-600 is the ZDB.
_OF_CATALOGUE = {
    "DE-627": "k10plus",
    "DE-576": "k10plus",
    "DE-601": "k10plus",
    "DE-101": "dnb",
    "DE-600": "dnb",
    "DE-604": "b3kat",
}


class ProfileChoice:
    """The profiles that a user asked for, by name or as "auto" or "all". Core is always among them."""

    def __init__(self, names: Iterable[str]) -> None:
        asked = {name.strip().lower() for listed in names for name in listed.split(",")} or {"auto"}
        if unknown := asked - {"auto", "all", *PROFILES}:
            raise ShapesError(f"There is no profile {min(unknown)!r}. Choose auto, all, {', '.join(PROFILES)}.")
        self._auto = "auto" in asked
        self._always = set(PROFILES) if "all" in asked else asked - {"auto"} | {"core"}

    def applies(self, profiles: Iterable[str], catalogue: str | None) -> bool:
        """Whether a rule of these profiles holds for a record of this catalogue."""
        own = _OF_CATALOGUE.get(catalogue or "") if self._auto else None
        return not profiles or any(name in self._always or name == own for name in profiles)

    def may_apply(self, profiles: Iterable[str]) -> bool:
        return any(self.applies(profiles, catalogue) for catalogue in _OF_CATALOGUE)
