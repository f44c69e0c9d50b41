"""Graphs from records typed into a test, and a short way to ask them."""

from textwrap import dedent

from pyoxigraph import Literal, RdfFormat, Store

from reprokat.api.graph.resources import Resource
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.loading import LoadOptions, load_temporarily
from reprokat.ontology.iris import DEFAULT_BASE
from reprokat.ontology.namespaces import PREFIXES, compact

PRINT = "338 __ $aBand$bnc"
ONLINE = "338 __ $aOnline-Ressource$bcr"


def _lines(text):
    return [line.strip().split(" ", 2) for line in text.splitlines() if line.strip()]


def marc(number, *fields, leader="00000nam a2200000 c 4500", catalogue="DE-627"):
    """From lines such as "245 10 $aTitle", with _ for a blank indicator."""
    rows = [f"=LDR  {leader}", f"=001  {number}", f"=003  {catalogue}"]
    for tag, indicators, content in _lines("\n".join(fields)):
        rows.append(f"={tag}  " + ("" if tag < "010" else indicators.replace("_", "\\")) + content)
    return Upload(f"{number}.mrk", "\n".join([*rows, ""]).encode())


def mab(number, *fields):
    """From lines such as "425 a 1850"."""
    rows = [("LDR", "", "00000nM2.01200024------h"), ("001", "", f"$$a{number}")]
    for tag, indicator, content in _lines("\n".join(fields)):
        rows.append((tag, indicator.strip("_"), (content if content[0] == "$" else f"$a{content}").replace("$", "$$")))
    text = "".join(f"000000001 {tag}{indicator:<2} L {content}\n" for tag, indicator, content in rows)
    return Upload(f"{number}.seq", text.encode())


def pica3(number, text):
    return Upload(f"{number}.pica3", f"0100 {number}\n{dedent(text).strip()}\n".encode())


class Graph:
    """The graph of some files. Parsing it strictly checks that every triple is valid."""

    def __init__(self, *sources, **options):
        snapshot, self.summary = load_temporarily(sources, LoadOptions(**{"isil": "DE-627"} | options))
        with snapshot:
            self.text = b"".join(snapshot.ntriples())
        self.store = Store()
        self.store.load(self.text, RdfFormat.N_TRIPLES)

    def select(self, query):
        """Sorted rows of plain values, or single values where there is one column."""
        solutions = self.store.query(query, prefixes=PREFIXES, base_iri=DEFAULT_BASE)
        rows = sorted((tuple(map(short, solution)) for solution in solutions), key=str)
        return [row[0] if len(row) == 1 else row for row in rows]

    def values(self, subject, path):
        return self.select(f"SELECT DISTINCT ?value {{ {subject} {path} ?value }}")

    def instances(self, curie):
        return self.select(f"SELECT ?instance {{ ?instance a {curie} }}")

    def practice(self, number, catalogue="DE-627"):
        return next(iter(self.values(f"<record/{catalogue}/{number}>", "rk:practice")), None)

    def resource(self, path):
        return Resource(self.store, DEFAULT_BASE + path)


def short(term):
    if term is None:
        return None
    if isinstance(term, Literal):
        return int(term.value) if compact(term.datatype.value) == "xsd:integer" else term.value
    return f"<{term.value.removeprefix(DEFAULT_BASE)}>" if term.value.startswith(DEFAULT_BASE) else compact(term.value)


def m(number, catalogue="DE-627"):
    return f"<manifestation/{catalogue}/{number}>"
