"""The terms that a graph can hold, with the readable names by which a query may call them."""

import re
from dataclasses import dataclass
from functools import cache

from . import rda
from .labels import LABEL_TABLES, labels
from .table import TABLES

_VERB = re.compile(r"^(?:has|is|hat|ist) ")
_RDA_TERM = re.compile(r"rda[a-z]+:\w+")
# The Registry's names often repeat the entity, which people leave out: rdaw:author for rdaw:authorAgent.
_ENTITY = re.compile(r"\b(?:of |for )?(?:agent|work|expression|manifestation|item)\b")
_LEAST_LIKENESS = 70
_BONUS = 40
_MOST_NEAR = 3


@dataclass(frozen=True)
class Term:
    """`name` is the prefixed name for people: the alias of an RDA term, and `curie` itself for one of rk:."""

    curie: str
    name: str
    labels: dict[str, str]


@cache
def known_terms() -> dict[str, Term]:
    """The Registry's classes, elements and types, and the rk: vocabulary, by their prefixed names."""
    return {
        curie: Term(curie, _alias(curie, texts["en"]), texts) for curie, texts in labels().items() if _is_own(curie)
    }


@cache
def terms_in_use() -> dict[str, Term]:
    """Those that can be written: the rk: terms, and what `rda`, the code lists and the mapping tables name."""
    tables = (path.read_text(encoding="utf-8") for path in TABLES.rglob("*.tsv") if path.name not in LABEL_TABLES)
    named = {curie for text in tables for curie in _RDA_TERM.findall(text)}
    named.update(value for value in vars(rda).values() if isinstance(value, str))
    return {curie: term for curie, term in known_terms().items() if curie in named or curie.startswith("rk:")}


def term_named(name: str) -> Term | None:
    """By its prefixed name or its alias, with or without the Registry's ".en"."""
    return known_terms().get(name) or _by_alias().get(name.removesuffix(".en"))


def nearest_in_use(name: str) -> list[Term]:
    """The few terms that someone most likely meant who wrote this prefixed name, the likeliest first."""
    from rapidfuzz.fuzz import ratio

    known = term_named(name)
    prefix, _, local = (known.name if known else name).removesuffix(".en").partition(":")
    written = _folded(local)

    def likeness(term: Term) -> float:
        best = max(ratio(written, text) + _BONUS * text.startswith(written) for text in _spellings(term))
        return best + _BONUS * term.curie.startswith(f"{prefix}:") if best >= _LEAST_LIKENESS else 0

    ranked = sorted(((likeness(term), term) for term in terms_in_use().values()), key=lambda pair: -pair[0])
    return [term for score, term in ranked[:_MOST_NEAR] if score > max(0, ranked[0][0] - _BONUS)]


def _is_own(curie: str) -> bool:
    return curie.startswith("rk:") or bool(_RDA_TERM.fullmatch(curie))


def _alias(curie: str, label: str) -> str:
    """As the Registry forms its lexical aliases: the English label without its verb, in camel case."""
    if curie.startswith("rk:"):
        return curie
    prefix = curie.partition(":")[0]
    words = re.findall(r"\w+", _VERB.sub("", label))
    first = 0 if prefix == "rdac" else 1
    return f"{prefix}:{''.join([*words[:first], *(word[0].upper() + word[1:] for word in words[first:])])}"


@cache
def _by_alias() -> dict[str, Term]:
    # Of two types with one name, the one in use counts.
    return {term.name: term for term in (*known_terms().values(), *terms_in_use().values())}


def _spellings(term: Term) -> set[str]:
    """Its names and labels, whole and in the forms to which people shorten them."""
    bare = [_VERB.sub("", label) for label in term.labels.values()]
    english = _VERB.sub("", term.labels["en"])
    initials = "".join(word[0] for word in english.split())
    short = [_ENTITY.sub("", text) for text in (english, term.labels["en"])]
    names = [name.partition(":")[2] for name in (term.curie, term.name)]
    return set(map(_folded, (*names, *term.labels.values(), *bare, *short, initials)))


def _folded(text: str) -> str:
    return "".join(filter(str.isalnum, text)).casefold()
