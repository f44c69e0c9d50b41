"""The serialisations of MARC 21."""

from . import iso2709, marc_json, marcxml, mrk

FORMATS = (marcxml.FORMAT, iso2709.FORMAT, mrk.FORMAT, marc_json.FORMAT)
