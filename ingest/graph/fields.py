"""A record's details, and the fields whose parts a single triple has no room for.

Such a field is a node with its `rk:element` and a property for each part. It keeps what this one record says apart
from what others add to a shared work or agent, so an export from the graph reads it first.
"""

from ...ontology import rda
from ...ontology.details import DETAILS
from ...ontology.iris import digest
from ...ontology.relators import RELATORS, ROLE_OF_PROPERTY, terms_for
from ..lift.addresses import is_full_text
from ..lift.builders import authority_ids
from ..lift.description import Agent, Description, Detail, Parts, Term, Work
from ..lift.names import PART_NAMES
from ..lift.related import RECORD_ID
from ..lift.table.rows import VALUE
from ..lift.table.slots import AUTHORITY, address_parts, is_wrong, number_parts
from .context import Context
from .entities import entity_iri
from .manifestations import IDENTIFIER_PROPERTIES, manifestation_iri
from .members import Member
from .wholes import find_record
from .writer import Subject

AGENT, FORM_TERM, TRANSCRIPTION = rda.RELATED_AGENT, rda.NATURE_OF_CONTENT, "rk:transcription"
# The elements whose structs keep further parts in `more`, with the attribute that tells one from another.
WITH_MORE = {
    "rights": (rda.USE_RESTRICTION, "text"),
    "preservation": ("rk:action", "action"),
    "variant_titles": (rda.VARIANT_TITLE, "text"),
}
# Where a detail has no value, these parts stand for it.
_TELLING = ("degree", "agency", "date", "script", "volume", "issueYear")


def in_graph_order(parts: Parts) -> list[int]:
    """Triples have no order, so `rk:order` counts the parts in this one: the value first, then by name and text."""
    keys = [(name != VALUE, name, text) for name, text in parts]
    return sorted(range(len(parts)), key=keys.__getitem__)


class FieldWriter:
    """`levels` are the record's work, expression and manifestation, by the prefix of their RDA elements."""

    def __init__(self, member: Member, levels: dict[str, Subject], context: Context) -> None:
        self.member, self.context, self.description = member, context, member.description
        self.record = Subject(f"{context.iris.base}record/{member.path}", member.lines)
        body = member.nodes[member.reading.body]
        # The original's own record says what the original is.
        is_told = body.member in (None, member)
        self.subjects = {
            "work": levels["rdaw"],
            "expression": levels["rdae"],
            "manifestation": levels["rdam"],
            "body": self.record.other(manifestation_iri(body, context.iris)) if is_told else None,
            "record": self.record,
        }

    def _node(self, element: str, parts: Parts, entity: str | None = None, *, is_ordered: bool = False) -> Subject:
        parts = [part for part in parts if part[1]]
        node = Subject(f"{self.record.iri}#field-{digest(element, *map('='.join, parts))}", self.record.lines)
        self.record.link("rk:field", node.iri)
        node.term("rk:element", element)
        for name, text in parts:
            node.text("rdf:value" if name == VALUE else f"rk:{name}", text)
        if is_ordered or len(dict(parts)) < len(parts):
            distinct = list(dict.fromkeys(parts))
            ranks = {distinct[at]: str(rank) for rank, at in enumerate(in_graph_order(distinct))}
            node.text("rk:order", " ".join([ranks[part] for part in parts]))
        if entity:
            node.link("rk:entity", entity)
        return node

    def write(self) -> None:
        """All but the agents, whose IRIs the work's triples give."""
        description = self.description
        for detail in description.details:
            self._detail(detail)
        self._terms()
        self._work(description.work)
        if len(parts := description.body.parts) > 1:
            self._node(rda.TITLE_PROPER, [("partTitle", part) for part in parts])
        self._numbers_and_addresses(description)
        for attribute, (element, key) in WITH_MORE.items():
            for item in getattr(description, attribute):
                phrase = getattr(item, "phrase", "")
                if item.more or phrase:
                    self._node(element, [(VALUE, getattr(item, key)), ("phrase", phrase), *item.more])
        for found in description.transcriptions:
            texts = [(VALUE, found.text), ("latin", found.latin)]
            self._node(TRANSCRIPTION, [*texts, ("kind", found.place), ("scriptCode", found.script)])

    def _detail(self, detail: Detail) -> None:
        kind, values = DETAILS[detail.name], detail.all()
        subject, own = self.subjects[kind.level], self.subjects["manifestation"]
        if subject:
            subject.text(kind.property, *values or [", ".join(text for name, text in detail.parts if name in _TELLING)])
        is_own = subject and own and subject.iri in (own.iri, self.record.iri)
        if is_own and len(detail.parts) == len(values) == 1:
            return
        node = self._node(kind.property, detail.parts, is_ordered=detail.name == "medium")
        holders = find_record(ids, self.member, self.context) if (ids := detail.all(RECORD_ID)) else []
        for holder in holders if len(holders) == 1 else ():
            related = self.context.iris.of("manifestation", holder.catalogue, holder.id)
            node.link("rk:entity", related)
            if own and related != own.iri:
                own.link(rda.RELATED_MANIFESTATION, related)

    def _heading(self, element: str, entity: Agent | Term | Work, kind: str, more: Parts, iri: str | None) -> None:
        is_person = kind in ("person", "family")
        parts = [("numeration" if is_person and c == "b" else PART_NAMES[c], text) for c, text in entity.heading]
        ids = [(AUTHORITY, found) for found in authority_ids(entity.gnd, entity.ids, entity.same_as)]
        # A named subject's GND number is its IRI.
        if iri is None and ids and not (element == rda.SUBJECT and entity.gnd and entity.heading):
            iri = entity_iri("term", entity.gnd, entity.ids, self.context)[0]
        self._node(element, [*parts, ("kind", kind), *more, *ids], iri, is_ordered=len(parts) > 1)

    def agent(self, agent: Agent, iri: str) -> None:
        lines = self.member.shared if agent.gnd or agent.ids else self.member.lines
        for other in agent.same_as:
            if other.startswith("http"):
                Subject(iri, lines).link("owl:sameAs", other)
        has_parts = any((agent.jurisdiction, agent.ids, agent.same_as)) or any(c not in "ad" for c, _ in agent.heading)
        has_own_words = agent.role_terms not in ([], terms_for(agent.roles, self.description.cataloguing_language))
        if has_parts or has_own_words or any(ROLE_OF_PROPERTY[RELATORS[role].property] != role for role in agent.roles):
            more = [*(("role", role) for role in agent.roles), *(("term", term) for term in agent.role_terms)]
            more += [("firstIndicator", "1")] if agent.jurisdiction else []
            whole = [] if agent.heading else [(VALUE, agent.name)]
            self._heading(AGENT, agent, agent.kind, [*whole, *more, ("status", "main" if agent.main else "")], iri)

    def _terms(self) -> None:
        places: dict[int, int] = {}
        for term in self.description.terms:
            whole = [] if term.heading else [(VALUE, term.label)]
            if term.kind == "subject":
                places[term.chain] = places.get(term.chain, 0) + 1
                chain = [("chain", f"{term.chain}.{places[term.chain]}")] if term.chain else []
                chain += [("agency", term.agency)] if places[term.chain] == 1 else []
                self._heading(rda.SUBJECT, term, term.entity, [*whole, ("sourceCode", term.vocabulary), *chain], None)
            elif term.subdivisions or term.ids or term.same_as:
                subdivisions = [("subdivision", text) for text in term.subdivisions]
                self._heading(FORM_TERM, term, term.kind, whole + subdivisions, None)

    def _work(self, work: Work) -> None:
        if work.heading or work.ids:
            self._heading(rda.PREFERRED_WORK_TITLE, work, "work", [], None)

    def _numbers_and_addresses(self, description: Description) -> None:
        for number in description.body.identifiers:
            is_plain = number.scheme in IDENTIFIER_PROPERTIES and not (number.qualifier or number.phrase or number.more)
            if is_wrong(number) or not is_plain:
                element = "rk:invalidIdentifier" if is_wrong(number) else rda.IDENTIFIER
                self._node(element, number_parts(number, description))
        for address in description.body.addresses:
            if address.more or address.remarks or not is_full_text(address):
                derived = ("use", "caption", "firstIndicator")
                self._node(rda.URL, [part for part in address_parts(address, description) if part[0] not in derived])
