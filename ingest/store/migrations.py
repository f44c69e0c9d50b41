"""The steps from each catalogue format to the next. Format 1 is the first.

A step gets the database inside a transaction and brings it to what schema.sql gave in the next format. If it
cannot fill a derived table, it deletes the setting "mapping", and the next change rebuilds the catalogue.
"""

import sqlite3
from collections.abc import Callable

STEPS: list[Callable[[sqlite3.Connection], None]] = []
