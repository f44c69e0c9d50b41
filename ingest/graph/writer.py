"""Writes triples straight as N-Triples lines; building term objects would cost fifty times as much."""

from functools import cache

from ...ontology.namespaces import expand

_ESCAPES = dict.fromkeys([*range(0x20), 0x7F, 0xFFFE, 0xFFFF], " ") | {ord('"'): '\\"', ord("\\"): "\\\\"}
_INTEGER = f"^^<{expand('xsd:integer')}>"
_BOOLEAN = f"^^<{expand('xsd:boolean')}>"


class _Terms(dict[str, str]):
    def __missing__(self, curie: str) -> str:
        term = self[curie] = f"<{expand(curie)}>"
        return term


_TERMS = _Terms()
_TYPE = _TERMS["rdf:type"]


class Subject:
    """Adds triples about one IRI to a list of lines. Predicates and terms are prefixed names."""

    __slots__ = ("_start", "iri", "lines")

    def __init__(self, iri: str, lines: list[str], *classes: str) -> None:
        self.iri, self.lines, self._start = iri, lines, f"<{iri}> "
        for name in classes:
            lines.append(f"{self._start}{_TYPE} {_TERMS[name]} .\n")

    def text(self, predicate: str, *values: str) -> None:
        """Empty values are left out."""
        for value in values:
            if value:
                if '"' in value or "\\" in value or not value.isprintable():
                    value = value.translate(_ESCAPES)
                self.lines.append(f'{self._start}{_TERMS[predicate]} "{value}" .\n')

    def link(self, predicate: str, iri: str) -> None:
        self.lines.append(f"{self._start}{_TERMS[predicate]} <{iri}> .\n")

    def term(self, predicate: str, curie: str) -> None:
        self.lines.append(f"{self._start}{_TERMS[predicate]} {_TERMS[curie]} .\n")

    def number(self, predicate: str, value: int | None) -> None:
        if value is not None:
            self.lines.append(f'{self._start}{_TERMS[predicate]} "{value}"{_INTEGER} .\n')

    def flag(self, predicate: str, value: bool = True) -> None:
        """Only a true flag is written."""
        if value:
            self.lines.append(f'{self._start}{_TERMS[predicate]} "true"{_BOOLEAN} .\n')

    def other(self, iri: str, *classes: str) -> "Subject":
        return Subject(iri, self.lines, *classes)


@cache
def term_of(value: str) -> str:
    """The rk: individual for a coded value: "dependent-part" gives rk:DependentPart."""
    return f"rk:{value.title().replace('-', '')}"
