"""Where search files a record: a reproduction under the year and imprint of what it reproduces."""

from collections import defaultdict

from ...ontology.designators import is_reproducing
from ..lift.description import Facts
from ..lift.text import fold
from .members import Node, Ties

# A scan of a microfilm of a reprint of a print.
_LONGEST_CHAIN = 3
_MOST_ORIGINALS = 20
_FILED_LETTERS = 40

Originals = dict[Node, list[Node]]


def originals_in(ties: Ties) -> Originals:
    originals = defaultdict(list)
    for (source, target), properties in ties.items():
        if any(map(is_reproducing, properties)):
            originals[source].append(target)
    return originals


def reproduced_by(node: Node, originals: Originals) -> list[Facts]:
    """Its originals, and theirs."""
    found, step = [], [node]
    for _ in range(_LONGEST_CHAIN if node in originals else 0):
        step = [original for each in step for original in originals.get(each, ())][:_MOST_ORIGINALS]
        found += [original.side.facts for original in step]
    return found


def original_year(node: Node, reproduced: list[Facts]) -> int | None:
    """The year of a scan or film says nothing of an original whose year is not known."""
    years = [facts.year for facts in reproduced if facts.year]
    return min(years) if years else node.side.facts.year if not reproduced or node.side.form == "print" else None


def imprint_text(node: Node, reproduced: list[Facts]) -> str:
    """Its own years, places and publishers, and those of its originals."""
    texts = []
    for facts in (node.side.facts, *reproduced):
        texts += [str(facts.year or ""), *facts.normalised_places]
        texts += [text for imprint in facts.imprints for text in (*imprint.places, *imprint.names)]
    return " ".join(dict.fromkeys(texts))


def filed_title(body: Facts) -> str:
    """Without a leading article, where the record marks one. A volume without a title goes by that of its whole."""
    title = body.title.sort or body.title.text or next((whole.title for whole in body.wholes), "")
    return fold(" ".join([title, *body.parts])[: 2 * _FILED_LETTERS])[:_FILED_LETTERS]
