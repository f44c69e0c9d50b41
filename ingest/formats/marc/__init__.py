"""The serialisations of MARC 21."""

from . import iso2709, marc_json, marcxml, mrk, text

FORMATS = (marcxml.FORMAT, iso2709.FORMAT, mrk.FORMAT, text.FORMAT, marc_json.FORMAT)
