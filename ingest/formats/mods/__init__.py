"""MODS, alone or in METS. These are read and never written."""

from . import mets, mods

FORMATS = (mets.FORMAT, mods.FORMAT)
