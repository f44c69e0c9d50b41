"""The texts in which a record may tell how the resource came about, and whether they are about the whole of it."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..description import Description
from ..wordings import Meaning, means, position_of

# The same dash stands before the imprint of a cited title.
_NEXT_NOTE = re.compile(r"\.? --? (?=[A-ZÄÖÜ])(?![^:.\d]{2,40} : [^:]{2,60}, \d{4})")
_SENTENCE_END = re.compile(r"(?:(?<=\w{5})|(?<=\d{4}))[.;] (?=[A-ZÀ-Þ])")
_AFTER_EDITION = re.compile(r"(?:Aufl|Auflage|Ausg|Ausgabe|\bed|edition)\b\.? ?[.,;-]? |\w{5}\. |\[")
_NAMES_A_PART = re.compile(r"[\"”“»«]:? |\b(?:p|pp|S|Bl|v|[Vv]ol|Bd)\. ?\[?\d")
# "Besteht aus einer Faksimile-Ausgabe", "This is an unabridged republication".
_MOST_WORDS_BEFORE = 5
_LONGEST_NOTE = 1000


class Statement(NamedTuple):
    """`kind` is that of a sign. `tag` is given where the kind does not name the field."""

    kind: Literal["edition", "note", "subtitle", "field"]
    text: str
    tag: str = ""

    @property
    def values(self) -> tuple[str, ...]:
        return (self.tag, self.text) if self.tag else (self.text,)

    def says(self, *meanings: Meaning) -> bool:
        """Whether it says so of this resource: not of a part, another manifestation, or in passing."""
        start = position_of(self.text, *meanings)
        if start is None:
            return False
        if self.kind == "edition":
            # "Ausg. mit 12 Faks.", but "2., mit einem Anhang versehene Aufl. Reprint 2019".
            return not means(_AFTER_EDITION.split(self.text[:start])[-1], "with", "partial")
        before = _SENTENCE_END.split(self.text[: start + 1])[-1][:-1]
        sentence = _SENTENCE_END.split(self.text[start:], maxsplit=1)[0]
        if len(before.split()) > _MOST_WORDS_BEFORE or means(before, "with") or _NAMES_A_PART.search(before):
            return False
        # What follows an imprint's colon is a title or a name.
        return not means(before + sentence.partition(": ")[0], "partial", "elsewhere")

    def mentions(self, *meanings: Meaning) -> bool:
        """Whether it has the wording anywhere, and nothing that points it at a part or another manifestation."""
        return means(self.text, *meanings) and not means(self.text, "partial", "elsewhere")


def statements_of(description: Description) -> Iterator[Statement]:
    body = description.body
    for edition in body.editions:
        yield Statement("edition", edition)
    for note in (*body.notes, *description.technical_notes):
        for text in _NEXT_NOTE.split(note[:_LONGEST_NOTE]):
            yield Statement("note", text)
    for original in description.original_notes:
        if original.phrase and original.tag == "534":
            yield Statement("field", original.phrase, original.tag)
    for tag, text in description.source_notes:
        yield Statement("field", text[:_LONGEST_NOTE], tag)
