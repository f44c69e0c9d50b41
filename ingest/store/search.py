"""The words under which a record is found."""

import re

from ..lift.description import Description
from ..lift.text import fold

_UMLAUT = re.compile(r"(?<=[aou])e+")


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
    names = [name for agent in description.agents for name in (agent.name, *agent.script_names)]
    cited = [number for link in description.links for number in link.facts.identifiers]
    numbers = {
        text
        for found in (*body.identifiers, *description.other_isbns, *cited)
        for text in (found.value, found.written)
    }
    ids = [*description.identity.ids, *(cited for link in description.links for cited in link.ids)]
    numbers |= {own.partition(")")[2] for own in ids}
    return search_form(" ".join(titles)), " ".join(
        [search_form(" ".join(names)), *map(compact_form, sorted(numbers))]
    )
