"""PICA+ in its serialisations, and PICA3, which is converted to PICA+ and back."""

from .pica3 import PICA3, WINIBW, pica3_number, to_pica3
from .picajson import PICA_JSON
from .picaxml import PICA_XML, PPXML
from .plain import PLAIN
from .separated import BINARY, IMPORT, NORMALIZED

__all__ = ["FORMATS", "pica3_number", "to_pica3"]

FORMATS = (PLAIN, NORMALIZED, BINARY, IMPORT, PICA_XML, PPXML, PICA_JSON, PICA3, WINIBW)
