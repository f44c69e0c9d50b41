"""A record's details, and the parts of its fields, from the nodes that `ingest/graph/fields.py` writes."""

from collections import defaultdict
from typing import Any, get_args

from msgspec.structs import replace

from ....ingest.formats.record import Field, Record
from ....ingest.graph.fields import TRANSCRIPTION, WITH_MORE, in_graph_order
from ....ingest.lift.builders import authority_links
from ....ingest.lift.description import (
    Agent,
    AgentKind,
    Description,
    Detail,
    Identity,
    Parts,
    SubjectKind,
    Term,
    TermKind,
    Title,
    Transcription,
    Work,
)
from ....ingest.lift.names import PART_NAMES, agent_of, subject_of, work_of
from ....ingest.lift.table.draft import Draft
from ....ingest.lift.table.rows import VALUE
from ....ingest.lift.table.slots import AUTHORITY, address_of, slot_of
from ....ontology import rda
from ....ontology.details import DETAILS
from ....ontology.relators import RELATORS
from ...graph.resources import Resource
from .entries import Entry

_CODES = {name: code for code, name in PART_NAMES.items()} | {"numeration": "b"}


class FieldNode:
    def __init__(self, resource: Resource) -> None:
        self.entity = "".join(resource.iris("rk:entity")[:1])
        names = (name for name in resource.predicates() if name != "rk:order")
        found = [(name.partition(":")[2], text) for name in names for text in resource.texts(name)]
        found = [found[at] for at in in_graph_order(found)]
        order = [int(at) for at in resource.text("rk:order").split() if at.isdecimal() and len(at) < 6]
        self.parts: Parts = [found[at] for at in order] if set(order) == set(range(len(found))) else found

    def all(self, name: str) -> list[str]:
        return [text for part, text in self.parts if part == name]

    def first(self, name: str) -> str:
        return next(iter(self.all(name)), "")

    def choice(self, name: str, choices: Any, fallback: str) -> Any:
        """Triples may come from anywhere, so a coded value is checked."""
        return self.first(name) if self.first(name) in get_args(choices) else fallback

    @property
    def heading(self) -> Parts:
        return [(_CODES[name], text) for name, text in self.parts if name in _CODES]

    def link(self, entity: Agent | Term | Work) -> None:
        scratch = Description(Identity("marc", "", ""))
        entity.gnd, entity.ids, entity.same_as = authority_links(scratch, self.all(AUTHORITY), "")

    def agent(self) -> Agent:
        agent = agent_of(self.choice("kind", AgentKind, "person"), self.heading)
        agent.name, agent.main = agent.name or self.first(VALUE), self.first("status") == "main"
        agent.roles, agent.role_terms = list(filter(RELATORS.__contains__, self.all("role"))), self.all("term")
        agent.jurisdiction = self.first("firstIndicator") == "1"
        self.link(agent)
        return agent

    def subject(self) -> Term:
        term = subject_of(self.choice("kind", SubjectKind, ""), self.heading, self.first("sourceCode"))
        term.label, term.agency, term.chain = term.label or self.first(VALUE), self.first("agency"), self.place[0]
        self.link(term)
        return term

    @property
    def place(self) -> list[int]:
        """The chain and the place in it."""
        return [int(number) if number.isdecimal() else 0 for number in self.first("chain")[:9].split(".")]

    def form_term(self) -> Term:
        term = Term(self.choice("kind", TermKind, "content"), self.first(VALUE), subdivisions=self.all("subdivision"))
        self.link(term)
        return term

    def work(self) -> Work:
        work = work_of(Title(self.first("title")), self.heading)
        self.link(work)
        return work


Nodes = dict[str, list[FieldNode]]


def field_nodes(entry: Entry) -> Nodes:
    nodes: Nodes = defaultdict(list)
    for resource in entry.record.linked("rk:field"):
        nodes["".join(resource.terms("rk:element")[:1])].append(FieldNode(resource))
    return nodes


def read_fields(entry: Entry, nodes: Nodes, description: Description) -> None:
    """Adds the details, and gives what the other triples told its further parts."""
    for kind in DETAILS.values():
        stated = [Detail(kind.name, node.parts) for node in nodes.get(kind.property, ())]
        subject = entry.record if kind.level == "record" else entry.own.resource
        if not any(not detail.all() for detail in stated):
            told = {value for detail in stated for value in detail.all()}
            stated += [Detail(kind.name, [(VALUE, v)]) for v in subject.texts(kind.property) if v not in told]
        description.details += sorted(stated, key=lambda detail: detail.parts)
    for attribute, (element, key) in WITH_MORE.items():
        waiting = list(nodes.get(element, ()))
        for item in getattr(description, attribute):
            for node in [node for node in waiting if node.first(VALUE) == getattr(item, key)][:1]:
                waiting.remove(node)
                item.more = [part for part in node.parts if part[0] not in (VALUE, "phrase")]
                if hasattr(item, "phrase"):
                    item.phrase = node.first("phrase")
    for node in nodes.get(rda.TITLE_PROPER, ()):
        divided = replace(description.body, parts=node.all("partTitle"))
        description.body = divided if divided.full_title == description.body.full_title else description.body
    description.transcriptions = [
        Transcription(*map(node.first, ("kind", "latin", VALUE, "scriptCode"))) for node in nodes.get(TRANSCRIPTION, ())
    ]
    _read_numbers_and_addresses(nodes, description)


def _read_numbers_and_addresses(nodes: Nodes, description: Description) -> None:
    body, scratch = description.body, Draft(Record("marc", []), Description(description.identity))
    for element, name in ((rda.IDENTIFIER, "number"), ("rk:invalidIdentifier", "wrong-number")):
        for node in (node for node in nodes.get(element, ()) if node.first(VALUE)):
            slot_of(name).add(scratch, Field("", "", []), node.parts)
    valid = {number.value: number for number in scratch.body.identifiers if not number.cancelled}
    # The manifestation's triple does not tell what a wrong number was meant to be.
    wrong = [number for number in scratch.body.identifiers if number.cancelled]
    body.identifiers = [valid.get(n.value, n) for n in body.identifiers if not (wrong and n.cancelled)] + wrong
    addresses = {node.first(VALUE): address_of(node.parts, "") for node in nodes.get(rda.URL, ()) if node.first(VALUE)}
    for at, address in enumerate(body.addresses):
        if stated := addresses.get(address.url):
            stated.relation = address.relation
            body.addresses[at] = stated
