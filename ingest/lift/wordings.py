"""Finds what a text means, by the table of wordings. The text may be a note, an edition statement or a designator."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal

from ...ontology import rda
from ...ontology.designators import DESIGNATORS, Wording, find_wording
from ...ontology.table import read_table

WORDINGS = Path(__file__).with_name("wordings.tsv")

Meaning = Literal[
    "facsimile",
    "exact-reprint",  # made from images of the pages
    "reprint",  # also said of one more print run
    "photographic",  # makes a reprint an exact one
    "reproduction",  # "reproduction of", in whatever form
    "paper-copy",
    "printout",
    "scan",
    "scan-host",  # in the URL of a site that holds scans
    "publishers-reprint",  # on an e-book, a publisher's scan and its year
    "online-edition",  # also said of e-books that were never scanned
    "microform",
    "print-edition",
    "binding",  # beside an ISBN, it is a print's
    "first-published",  # also said of a newly set edition
    "born-digital",
    "licensed",
    "thesis",
    "print-run",  # a book that stayed in print
    "altered",  # a reprint with changes is no reproduction (handbook §2.3.2)
    "partial",  # only a part is reproduced
    "with",  # before a wording, the same
    "elsewhere",  # the text is about another manifestation
    "whole",  # an edition or manuscript, as what is reproduced
    "first-edition",
    "reprint-house",  # in the name of a publisher or series
    "collection",  # in the title of a series of scans or microforms
    "bound-with",
    "full-text",
    "no-copy",  # a link by which a scan is ordered, or to another edition's
    "about",  # a link to something about the resource
    "about-host",  # the same, by its URL
]


@cache
def _rows() -> dict[str, list[str]]:
    patterns = defaultdict(list)
    for row in read_table(WORDINGS):
        patterns[row["meaning"]].append(row["pattern"])
    return patterns


@cache
def _pattern(meanings: tuple[Meaning, ...]) -> re.Pattern[str]:
    alternatives = "|".join(pattern for meaning in meanings for pattern in _rows()[meaning])
    # Only "with" lists whole words, which longer ones would otherwise begin with.
    return re.compile(rf"\b(?:{alternatives})" + (r"\b" if meanings == ("with",) else ""))


@lru_cache(maxsize=8192)
def position_of(text: str, *meanings: Meaning) -> int | None:
    """Where the first wording with one of these meanings begins."""
    found = _pattern(meanings).search(text.lower())
    return found.start() if found else None


def means(text: str, *meanings: Meaning) -> bool:
    """Whether the text holds a wording with one of these meanings."""
    return bool(text) and position_of(text, *meanings) is not None


# What a link's wording says of its target, by the first meaning that it has. With "of", the target is the original.
_DESIGNATED: dict[Meaning, str] = {
    "scan": rda.ELECTRONIC_REPRODUCTION_OF,
    "facsimile": rda.FACSIMILE_OF,
    "exact-reprint": rda.REPRINT_OF,
    "reprint": rda.REPRINT_OF,
    "reproduction": rda.REPRODUCTION_OF,
    "paper-copy": rda.REPRODUCTION_OF,
    "print-edition": rda.ALSO_ISSUED_AS,
    "online-edition": rda.ALSO_ISSUED_AS,
    "microform": rda.ALSO_ISSUED_AS,
}
_OF = re.compile(r"\b(von|nach|de[rsl]?|d\.|of|from|di|dell\w*|du|van|a[vf])(?!\w)", re.IGNORECASE)
_OF_WORKS = re.compile(r"\((expression|werk|work)\)", re.IGNORECASE)


@lru_cache(maxsize=1024)
def wording_of(text: str) -> Wording | None:
    """The designator that a link's words stand for: a listed one, also behind a label, else one that they mean."""
    if listed := find_wording(text) or find_wording(text.rstrip(" :").partition(": ")[2]):
        return listed
    label, _, rest = text.partition(": ")
    # After a colon stands the target's name, unless a mere label such as "Bezug" comes before it.
    text = label if means(label, *_DESIGNATED) else rest
    meaning = next((meaning for meaning in _DESIGNATED if means(text, meaning)), None)
    if meaning is None or _OF_WORKS.search(text) or means(text, "partial", "altered"):
        return None
    designator = DESIGNATORS[_DESIGNATED[meaning]]
    if designator.target == "equivalent":
        # "Engl. Online-Ausg." is a translation, and "Druckausg. bis 1992" only a part of the run.
        before = text[: position_of(text, meaning)]
        if (before.strip("[ ") and not means(before, "elsewhere")) or any(map(str.isdigit, text)):
            return None
        designator = DESIGNATORS[rda.REPRODUCTION_OF] if meaning == "microform" and _OF.search(text) else designator
    elif not _OF.search(text):
        designator = DESIGNATORS[designator.inverse]
    return Wording(designator, legacy=True, proves=meaning != "reprint" or means(text, "photographic"))
