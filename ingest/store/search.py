"""The words under which a record is found, and those that a user's query stands for."""

import re
from collections.abc import Iterator

from ..lift.description import Description, Identifier
from ..lift.identifiers import identifier, recognised
from ..lift.record_ids import parse_id, split_id
from ..lift.text import fold

MOST_WORDS = 40

_UMLAUT = re.compile(r"(?<=[aou])e+")
_NUMBER_LABEL = re.compile(r"\s*(?:PPN|IDN|ZDB(?:-ID)?|GND|IS[BS]N(?:-1[03](?!\d))?)[\s:]*", re.IGNORECASE)
_PERSISTENT = re.compile(r"urn:|doi\.org/|handle\.net/", re.IGNORECASE)
_SHORTEST_NUMBER = 5
_SHORTEST_STEM = 3


def search_form(text: str) -> str:
    """Makes München, Muenchen and Munchen one word. Indexed text and queries both pass through it."""
    return _UMLAUT.sub("", fold(text))


def compact_form(number: str) -> str:
    """An identifier as one word, so that hyphens, blanks and resolvers' slashes do not matter."""
    return search_form(number).replace(" ", "")


def indexed_words(description: Description) -> tuple[str, str]:
    """The words of the titles, and those of the names and numbers."""
    body = description.body
    titles = [body.full_title, *body.other_titles, *body.parallel_titles, *body.script_titles]
    titles += [description.work.title.text, *(variant.text for variant in description.variant_titles)]
    titles += [whole.title for whole in body.wholes if whole.kind == "multipart"]
    names = [name for agent in description.agents for name in (agent.name, *agent.script_names)]
    names += body.responsibility
    numbers = {text for found in _identifiers(description) for text in _spellings(found)}
    ids = [*description.identity.ids, *(cited for link in description.links for cited in link.ids)]
    numbers |= {own.partition(")")[2] for own in ids} | {agent.gnd for agent in description.agents}
    return search_form(" ".join(titles)), " ".join([search_form(" ".join(names)), *map(compact_form, sorted(numbers))])


def _identifiers(description: Description) -> Iterator[Identifier]:
    yield from description.other_isbns
    described = [description.body, *(link.facts for link in description.links)]
    described += [note.facts for note in description.reproduction_notes]
    described += [note.facts for note in description.original_notes]
    for facts in described:
        yield from facts.identifiers
        yield from (recognised(address.url) for address in facts.addresses if _PERSISTENT.search(address.url))


def _spellings(found: Identifier) -> tuple[str, ...]:
    bare = found.value[4:] if found.scheme.startswith("vd1") else found.value
    return found.value, found.written, bare


def number_forms(text: str) -> set[str]:
    """The indexed words that an identifier or record id may be, however it is written."""
    written = text[label.end() :] if (label := _NUMBER_LABEL.match(text)) else text
    spellings = {written, recognised(written).value, split_id(parse_id(written))[1]}
    if (isbn := identifier("isbn", written)).well_formed:
        spellings.add(isbn.value)
    numbers = map(compact_form, spellings)
    return {number for number in numbers if len(number) >= _SHORTEST_NUMBER and any(map(str.isdigit, number))}


def number_expression(query: str) -> str:
    """The FTS5 expression for a query that is one identifier or record id; else ""."""
    return " OR ".join(f'other : "{number}"' for number in sorted(number_forms(query)))


def word_expression(query: str, *, stems: bool = False, joint: str = "AND") -> str:
    """The FTS5 expression for the words of a query. Nothing that the user types is an operator."""
    words = list(dict.fromkeys(search_form(query).split()))[:MOST_WORDS]
    return f" {joint} ".join(f'"{word}"{"*" * (stems and len(word) >= _SHORTEST_STEM)}' for word in words)
