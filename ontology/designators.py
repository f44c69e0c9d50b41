"""The relationship designators of RDA J.4.2 and the wordings in which catalogues give them."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, cast

from .namespaces import expand
from .table import TABLES, read_table, values

Target = Literal["original", "reproduction", "equivalent"]


@dataclass(frozen=True)
class Designator:
    """`target` says what a link with this designator points to."""

    property: str
    inverse: str
    item_property: str
    target: Target
    marc_tag: str
    pica3_field: str
    label_de: str
    label_en: str


@dataclass(frozen=True)
class Wording:
    """One spelling of a designator. `proves` is false where it also stands on mere print runs."""

    designator: Designator
    legacy: bool = False
    proves: bool = True


_FILLER = re.compile(r"\(manifestation\)|\bu\.\s?d\.\s?t\.?|(?<=ausg)abe|[\W_]")


def _key(wording: str) -> str:
    # "facsimile of (item)" leads to the original, the Registry's "facsimile of item" to the facsimile.
    wording = unicodedata.normalize("NFC", wording).casefold().replace("(item)", "(exemplar)")
    return _FILLER.sub("", wording)


def _load() -> tuple[dict[str, Designator], dict[str, Wording]]:
    designators, wordings = {}, {}
    for row in read_table(TABLES / "designators.tsv"):
        designator = designators[row["property"]] = Designator(
            row["property"],
            row["inverse"],
            row["item_property"],
            cast(Target, row["target"]),
            row["marc_tag"],
            row["pica3_field"],
            row["label_de"],
            row["label_en"],
        )
        of_item = [
            f"{row['label_de']} (Exemplar)",
            f"{row['label_en']} (item)",
            *values(row["item_wordings"]),
        ]
        current = [row["label_de"], row["label_en"], expand(row["property"]), *values(row["registry"])]
        for spellings, wording in (
            (values(row["unproving"]), Wording(designator, legacy=True, proves=False)),
            (values(row["older"]), Wording(designator, legacy=True)),
            # A copy's reproduction is one of its manifestation too.
            (of_item, Wording(designator)),
            (current, Wording(designator)),
        ):
            wordings.update(dict.fromkeys(map(_key, spellings), wording))
    return designators, wordings


DESIGNATORS, _WORDINGS = _load()


@lru_cache(maxsize=1024)
def find_wording(text: str) -> Wording | None:
    """Looks a designator up whatever its case, Unicode form, hyphens and end punctuation; its IRI counts too."""
    return _WORDINGS.get(_key(text))


def is_reproducing(curie: str) -> bool:
    """Whether this property leads from a reproduction to its original."""
    return DESIGNATORS[curie].target == "original"
