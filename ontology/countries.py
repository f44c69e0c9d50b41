"""The country codes of German-speaking catalogues: a continent, and a country of ISO 3166, as in XA-DE."""

import re

from .table import TABLES, read_table

_COUNTRIES = {row["continent"]: set(row["countries"].split()) for row in read_table(TABLES / "countries.tsv")}
# Four letters are a former state, such as XA-DDDE; a third part is a region, such as XA-DE-BY.
_CODE = re.compile(r"(X[A-Z])(?:-([A-Z]{2})(?:-[A-Z0-9]{1,3})?|-[A-Z]{4})?|ZZ|NTHH")


def is_country_code(text: str) -> bool:
    found = _CODE.fullmatch(text)
    return bool(found and (not found[2] or found[2] in _COUNTRIES.get(found[1], ())))
