"""What a record that is built anew leaves out of its source, down to the subfield.

The mapping tables tell which subfields are read. Of these, the built record must also show the words or the number,
since the other format may have no place for them and a convention may drop them.
"""

import re
import unicodedata

from ...ingest.formats.pica import pica3_number
from ...ingest.formats.pica.dialect import dialect_of
from ...ingest.formats.record import Field, Record
from ...ingest.lift import mods
from ...ingest.lift.families import MAPPINGS
from ...ingest.lift.pica.expansions import without_expansion
from ...ingest.lift.table.conversions import Trace
from ...ingest.lift.table.rows import ADMINISTRATIVE, Row

_WORD = re.compile(r"[^\W_]+")
# These tie a field to another one, and say nothing themselves.
_LINKING_CODES = {"marc": "68", "pica": "TUL", "mab": ""}
_ADMINISTRATIVE = {
    family: {tag for row in mapping.rows if row.name == ADMINISTRATIVE for tag in row.tags}
    for family, mapping in MAPPINGS.items()
}


def _words(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFC", text).casefold())


class _Built:
    def __init__(self, record: Record) -> None:
        texts = (text for field in record.fields for text in (field.text, *(value for _, value in field.subfields)))
        words = _words(" ".join(texts))
        self.words, self.run = set(words), "".join(words)

    def shows(self, text: str, trace: Trace) -> bool:
        if trace == "row":
            return True
        if trace == "number":
            # Each format has its own prefixes, and ids lose their leading zeros.
            text = re.split(r"[)/]", text.strip(" /."))[-1].lstrip("ocmn0")
        words = _words(text)
        return self.words.issuperset(words) or "".join(words) in self.run


def not_carried(source: Record, built: Record) -> set[str]:
    """Names such as "MARC 037" and "PICA 4233 $x". A field of which nothing is left stands for its subfields."""
    if source.family == "mods":
        return {f"MODS {field.tag}" for field in source.fields if field.tag not in mods.ELEMENTS}
    dialect = (source.dialect or dialect_of(source)) if source.family == "pica" else None
    mapping, shown, lost = MAPPINGS[source.family], _Built(built), set()
    for field in source.fields:
        # Aleph copies a parent's fields into its volume.
        if field.tag in _ADMINISTRATIVE[source.family] or (source.family == "mab" and field.indicators[1:] == "2"):
            continue
        is_local = source.family == "mab" and field.indicators[1:] == "9"
        rows = [] if is_local else mapping.rows_of(field, dialect or "")
        codes = _lost_codes(without_expansion(field) if dialect else field, rows, source.family, shown)
        if codes != []:
            number = dialect and pica3_number(field.tag, "" if field.tag[0] == "2" else field.indicators, dialect)
            name = f"{source.family.upper()} {number or field.tag}"
            lost.update([name] if codes is None else [f"{name} ${code}" for code in codes])
    return lost


def _lost_codes(field: Field, rows: list[Row], family: str, shown: _Built) -> list[str] | None:
    """None where the whole field is lost."""
    if not rows:
        return None
    if family == "marc" and not field.subfields:
        return []
    traces = {code: trace for row in rows for code, trace in row.traces.items()}
    subfields = [
        s for s in field.subfields or [("a", field.text)] if s[1].strip() and s[0] not in _LINKING_CODES[family]
    ]
    traced = [(code, text, traces.get(code) or traces.get("*")) for code, text in subfields]
    lost = [code for code, text, trace in traced if not trace or not shown.shows(text, trace)]
    values = {code for row in rows for code in row.value_codes}
    # A subfield that only the row vouches for may be all that is left, unless it is the field's value.
    telling = [code for code, _, trace in traced if trace and (trace != "row" or code in values)]
    is_all_lost = len(lost) == len(traced) or (telling and set(telling) <= set(lost))
    return None if lost and is_all_lost else lost
