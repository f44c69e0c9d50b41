"""A record in the graph: its manifestation, and the originals and reproductions that this is tied to."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote

from ....errors import RecordError
from ....ingest.lift.description import Copy, Facts, Link
from ....ingest.lift.record_ids import LOCAL, record_id
from ....ontology import rda
from ....ontology.designators import DESIGNATORS, Designator, Target
from ...graph.resources import Resource
from ...graph.views import GENERAL_DESIGNATORS
from .facts import copy_of, facts_of


class Manifestation:
    def __init__(self, resource: Resource) -> None:
        self.resource, self.iri = resource, resource.iri

    @cached_property
    def facts(self) -> Facts:
        return facts_of(self.resource)

    @cached_property
    def record(self) -> Resource | None:
        """None for a stand-in."""
        return next(iter(self.resource.linking("rk:describes")), None)

    @cached_property
    def ids(self) -> list[str]:
        """Its record's ids, the record's own first; of a stand-in, the id that it is named after."""
        if self.record is None:
            catalogue, *rest = map(unquote, self.iri.rpartition("/manifestation/")[2].split("/"))
            return [record_id(catalogue, rest[0])] if len(rest) == 1 else []
        own = record_id(self.record.text("rk:catalogue") or LOCAL, self.record.text("rk:id"))
        return list(dict.fromkeys([own, *self.record.texts("rk:knownAs")]))

    @property
    def creator(self) -> str:
        """The main entry heading."""
        for agent in self.resource.linked("rk:firstCreator"):
            return ", ".join(filter(None, (name_of(agent), agent.text("rk:dates"))))
        return self.facts.creator


def name_of(entity: Resource) -> str:
    """The authority record's form, else a form in Latin script."""
    names = entity.texts(rda.PREFERRED_AGENT_NAME) or entity.texts("rdfs:label")
    return min(names, key=lambda name: max(name, default="") > "\u036f", default="")


@dataclass
class Relation:
    """The tie to one original or reproduction. `statements` are the record's own links to it."""

    designators: list[Designator]
    other: Manifestation
    statements: list[Resource]
    copies: list[Copy]

    @property
    def is_to_original(self) -> bool:
        return self.designators[0].target == "original"

    def cited_ids(self, statement: Resource) -> list[str]:
        """Those of a link's ids that mean this target; one link may name several."""
        cited = statement.texts("rk:citedId")
        if len(statement.iris("rk:target")) > 1:
            return [found for found in cited if found in self.other.ids]
        return cited

    def statement_of(self, link: Link) -> Resource | None:
        facts = link.facts
        numbers, dates = {n.value for n in facts.identifiers}, {i.date for i in facts.imprints if i.date}
        wanted = (link.wording, facts.full_title, set(link.ids), set(link.notes), numbers, dates)
        for found in self.statements:
            lists = map(found.texts, ("rk:citedId", "rk:note", "rk:identifier", "rk:date"))
            if (found.text("rk:wording"), found.text("rk:title"), *map(set, lists)) == wanted:
                return found
        return None


class Entry:
    def __init__(self, record: Resource) -> None:
        described = record.linked("rk:describes")
        if not described:
            raise RecordError("the graph has no manifestation that the record describes")
        self.record, self.own = record, Manifestation(described[0])
        self.practice = "".join(record.terms("rk:practice")[:1]).removeprefix("rk:")

    @cached_property
    def _statements(self) -> list[Resource]:
        return self.record.linked("rk:states")

    def stated(self, kind: str) -> list[Resource]:
        return [statement for statement in self._statements if statement.is_a(kind)]

    @cached_property
    def relations(self) -> list[Relation]:
        """The originals come first, and first of them the one that the record says most about."""
        relations = relations_of(self.own)
        links = self.stated("rk:Relationship") if relations else []
        for relation in relations:
            relation.statements = [link for link in links if relation.other.iri in link.iris("rk:target")]
        bodies = self.stated("rk:Body") + self.stated("rk:OriginalNote") if len(relations) > 1 else []
        years = {body.year("rk:statedYear") for body in bodies}
        return sorted(
            relations,
            key=lambda r: (not r.is_to_original, not r.copies, r.other.resource.year("rk:year") not in years),
        )

    @property
    def original(self) -> Relation | None:
        return next((relation for relation in self.relations if relation.is_to_original), None)


def relations_of(own: Manifestation, targets: tuple[Target, ...] = ("original", "reproduction")) -> list[Relation]:
    found: dict[tuple[str, str], list[Designator]] = {}
    for designator in DESIGNATORS.values():
        if designator.target in targets:
            for iri in own.resource.iris(designator.property):
                found.setdefault((iri, designator.target), []).append(designator)
    items = own.resource.linked(rda.REPRODUCTION_OF_ITEM)
    return [
        Relation(
            [designator for designator in designators if designator.property not in GENERAL_DESIGNATORS] or designators,
            Manifestation(Resource(own.resource.graph, iri)),
            [],
            [copy_of(item) for item in items if iri in item.iris(rda.MANIFESTATION_EXEMPLIFIED)],
        )
        for (iri, _), designators in sorted(found.items())
    ]
