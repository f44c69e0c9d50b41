"""The defaults that the command line and the Python API share."""

import os
import sys
from locale import windows_locale
from pathlib import Path
from typing import Literal

STORE_VARIABLE = "REPROKAT_STORE"
DEFAULT_STORE = Path("reprokat-data")


def language(chosen: str | None = None) -> Literal["de", "en"]:
    """The chosen language, else German where the locale is German, else English."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "de" if (chosen or locale or _language_of_windows()).startswith("de") else "en"


def _language_of_windows() -> str:
    """Windows sets none of those variables."""
    if sys.platform != "win32":
        return ""
    import ctypes

    return windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
