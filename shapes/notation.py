"""Puts a shipped rule's texts into the format and the cataloguing language of the record that they speak of.

The rules are written as their sources are, in PICA3 with German terms. `notations.tsv` has the rest.
"""

import re
from functools import cache, partial
from pathlib import Path

from ..ontology.designators import DESIGNATORS
from ..ontology.table import read_table

ENGLISH = "english"
_GERMAN_CATALOGUES = ("DE-", "AT-", "CH-")


def notation_of(format: str, cataloguing_language: str | None, catalogue: str | None) -> str:
    """ "PICA", "MAB" or "MARC", and "MARC english" for a record that is not catalogued in German."""
    is_german = (
        cataloguing_language == "ger" if cataloguing_language else (catalogue or "").startswith(_GERMAN_CATALOGUES)
    )
    return f"{format} {ENGLISH}" if format == "MARC" and not is_german else format


@cache
def in_notation(text: str, notation: str, lang: str) -> str:
    for column in notation.split():
        pattern, replacements = _replacements(column)
        if replacements:
            text = pattern.sub(partial(_replaced, column=column, lang=lang), text)
    return text


def _replaced(found: re.Match[str], column: str, lang: str) -> str:
    """In a German sentence a bare term is a word of the sentence; what is to be typed is quoted or in a field."""
    before = found.string[: found.start()]
    is_typed = before.count("„") > before.count("“") or re.search(r"(\$\w ?|\d{3} )([^ ]+ ){0,2}$", before)
    is_prose = lang == "de" and column == ENGLISH and not is_typed and not {"$", "„"} & set(found[0])
    return found[0] if is_prose else _replacements(column)[1][found[0]]


@cache
def _replacements(column: str) -> tuple[re.Pattern[str], dict[str, str]]:
    rows = read_table(Path(__file__).with_name("notations.tsv"))
    replacements = {row["written"]: row[column] for row in rows if row.get(column)}
    if column == ENGLISH:
        replacements |= {it.label_de: it.label_en.capitalize() for it in DESIGNATORS.values()}
    longest_first = "|".join(map(re.escape, sorted(replacements, key=len, reverse=True)))
    # A wording begins a word, or follows a subfield's code.
    return re.compile(rf"(?:(?<![\w$-])|(?<=\$\w)|(?=\$))(?:{longest_first})(?![\w-])"), replacements
