"""PICA3, the form that cataloguers type. It is read into PICA+ and written from it by one table."""

from .files import PICA3
from .table import pica3_number
from .winibw import WINIBW
from .writing import to_pica3

__all__ = ["PICA3", "WINIBW", "pica3_number", "to_pica3"]
