"""reprokat lifts catalogue records of reproductions into one RDA graph.

The names below are imported when first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.catalogue import Catalogue
    from .api.derive.project import Item
    from .api.files import convert, derive, read, repair, validate
    from .errors import ReprokatError
    from .ingest.formats.record import Record, Rejected
    from .ingest.formats.sources import Upload
    from .shapes.reports import write_report

__all__ = [
    "Catalogue",
    "Item",
    "Record",
    "Rejected",
    "ReprokatError",
    "Upload",
    "convert",
    "derive",
    "read",
    "repair",
    "validate",
    "write_report",
]

_MODULES = {
    "Catalogue": "api.catalogue",
    "convert": "api.files",
    "derive": "api.files",
    "read": "api.files",
    "repair": "api.files",
    "Item": "api.derive.project",
    "validate": "api.files",
    "ReprokatError": "errors",
    "Record": "ingest.formats.record",
    "Rejected": "ingest.formats.record",
    "Upload": "ingest.formats.sources",
    "write_report": "shapes.reports",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_MODULES[name]}", __name__), name)
