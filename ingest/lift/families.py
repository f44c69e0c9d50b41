"""The mapping of each format family that has a table."""

from typing import Any

from . import mab, marc, pica
from .mapping import Mapping

MAPPINGS: dict[str, Mapping[Any]] = {"marc": marc.MAPPING, "pica": pica.MAPPING, "mab": mab.MAPPING}
