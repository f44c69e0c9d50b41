"""The defaults that the command line and the Python API share."""

import os
from pathlib import Path
from typing import Literal

STORE_VARIABLE = "REPROKAT_STORE"
DEFAULT_STORE = Path("reprokat-data")


def language(chosen: str | None = None) -> Literal["de", "en"]:
    """The chosen language, else German where the locale is German, else English."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "de" if (chosen or locale).startswith("de") else "en"
