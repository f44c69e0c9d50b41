"""A shapes graph that remembers the file and line of each statement."""

import codecs
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, parse

from ..errors import ShapesError
from .terms import OWL, RDF, RDFS, SH, TRUE, Node, Term

MAX_FILE_SIZE = 8 * 2**20
TARGETS = (SH.targetClass, SH.targetSubjectsOf, SH.targetObjectsOf, SH.targetNode)
# A node with one of these belongs to a validation report, which a file may hold beside its shapes.
_OF_A_REPORT = {SH.conforms, SH.result, SH.focusNode}


class ShapesGraph:
    """The statements of some Turtle files, in the order in which they were written."""

    def __init__(self, files: Iterable[Path]) -> None:
        self.statements: dict[Term, dict[NamedNode, list[Term]]] = {}
        self._places: dict[tuple[Term, NamedNode | None], tuple[Path, int]] = {}
        self._blank_nodes: dict[tuple[Path, BlankNode], BlankNode] = {}
        for file in files:
            self._read(file)
        self.statements = {node: own for node, own in self.statements.items() if _OF_A_REPORT.isdisjoint(own)}

    def values(self, subject: Term, predicate: NamedNode) -> list[Term]:
        return self.statements.get(subject, {}).get(predicate, [])

    def value(self, subject: Term, predicate: NamedNode) -> Term | None:
        return next(iter(self.values(subject, predicate)), None)

    def text(self, subject: Term, predicate: NamedNode) -> str | None:
        value = self.value(subject, predicate)
        return None if value is None else value.value

    def pairs(self, predicate: NamedNode) -> list[tuple[Term, Term]]:
        return [(subject, value) for subject, own in self.statements.items() for value in own.get(predicate, ())]

    def subjects(self, predicate: NamedNode, value: Term) -> list[Term]:
        return [subject for subject, found in self.pairs(predicate) if found == value]

    def members(self, head: Term) -> list[Term]:
        """The members of an RDF list."""
        cells: dict[Term, Term] = {}
        while head != RDF.nil:
            first, rest = self.value(head, RDF.first), self.value(head, RDF.rest)
            if first is None or rest is None or head in cells:
                raise ValueError("a list in round brackets is expected")
            cells[head], head = first, rest
        return list(cells.values())

    def reachable(self, starts: Iterable[Term]) -> list[Term]:
        """The described nodes that can be reached from `starts`, themselves included."""
        found = list(dict.fromkeys(starts))
        seen = set(found)
        for node in found:
            for values in self.statements.get(node, {}).values():
                new = [value for value in values if value in self.statements and value not in seen]
                seen.update(new)
                found += new
        return found

    def is_active(self, node: Term) -> bool:
        return TRUE not in self.values(node, SH.deactivated)

    def targets(self, shape: Term) -> list[tuple[NamedNode, Term]]:
        """The declared targets of a shape. A shape that is also a class targets its instances."""
        targets = [(kind, value) for kind in TARGETS for value in self.values(shape, kind)]
        types = set(self.values(shape, RDF.type))
        if types & {RDFS.Class, OWL.Class} and types & {SH.NodeShape, SH.PropertyShape}:
            targets.append((SH.targetClass, shape))
        return targets

    def prefixes(self, constraint: Term) -> dict[str, str]:
        """The prefixes of a SPARQL constraint, with the three that pySHACL always knows."""
        prefixes = {"rdf": RDF.iri, "rdfs": RDFS.iri, "owl": OWL.iri}
        holders = list(self.values(constraint, SH.prefixes))
        for holder in holders:
            holders += [imported for imported in self.values(holder, OWL.imports) if imported not in holders]
            for declaration in self.values(holder, SH.declare):
                prefix, namespace = self.text(declaration, SH.prefix), self.text(declaration, SH.namespace)
                if prefix is None or namespace is None:
                    raise self.error(holder, SH.declare, "sh:declare needs sh:prefix and sh:namespace")
                prefixes[prefix] = namespace
        return prefixes

    def place(self, subject: Term, predicate: NamedNode | None = None) -> tuple[Path, int]:
        return self._places.get((subject, predicate)) or self._places[subject, None]

    def error(self, subject: Term, predicate: NamedNode | None, cause: str) -> ShapesError:
        file, line = self.place(subject, predicate)
        return ShapesError(f"{file}, line {line}: {cause.rstrip('.')}.")

    def _read(self, file: Path) -> None:
        lines = _Lines(_content(file))
        try:
            for quad in parse(lines, RdfFormat.TURTLE, base_iri=file.resolve().as_uri()):  # type: ignore[arg-type]
                subject, value = self._term(quad.subject, file), self._term(quad.object, file)
                values = self.statements.setdefault(subject, {}).setdefault(quad.predicate, [])
                if value not in values:
                    values.append(value)
                self._places.setdefault((subject, None), (file, lines.number))
                self._places.setdefault((subject, quad.predicate), (file, lines.number))
        except SyntaxError as error:
            cause = error.msg.partition(": ")[2] or error.msg
            raise ShapesError(f"{file}, line {error.lineno}: this is not valid Turtle: {cause}") from None
        except (TypeError, MemoryError) as error:
            raise ShapesError(f"{file}, line {lines.number}: {error}") from None

    def _term(self, term: object, file: Path) -> Term:
        if isinstance(term, BlankNode):
            # Numbered in order of appearance, so that reports are the same from run to run.
            return self._blank_nodes.setdefault((file, term), BlankNode(f"shape{len(self._blank_nodes)}"))
        if not isinstance(term, Node | Literal):
            raise TypeError("SHACL has no quoted triples.")
        return term


def _content(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            content = stream.read(MAX_FILE_SIZE + 1)
        if len(content) > MAX_FILE_SIZE:
            raise ShapesError(f"{file}: a shapes file may have {MAX_FILE_SIZE // 2**20} MB at most.")
        utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return content.decode("utf-16" if utf16 else "utf-8-sig").encode()
    except OSError as error:
        raise ShapesError(f"{file}: the shapes cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise ShapesError(f"{file}, line {line}: this is not UTF-8. Save the file as UTF-8.") from None


class _Lines(io.RawIOBase):
    """Hands the parser one line at a time, so that `number` is the line on which a statement ends."""

    def __init__(self, content: bytes) -> None:
        self._content = io.BytesIO(content)
        self._line_ended = True
        self.number = 0

    def readinto(self, buffer: Any) -> int:
        piece = self._content.readline(len(buffer))
        self.number += bool(piece) and self._line_ended
        self._line_ended = piece.endswith(b"\n")
        buffer[: len(piece)] = piece
        return len(piece)
