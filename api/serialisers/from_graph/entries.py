"""A record in the graph: its manifestation, and the originals and reproductions that this is tied to."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from ....errors import RecordError
from ....ingest.lift.description import Copy, Facts, Link
from ....ingest.lift.record_ids import LOCAL, record_id
from ....ontology import rda
from ....ontology.designators import DESIGNATORS, Designator, Target
from ...graph.resources import Graph, Resource
from ...graph.views import GENERAL_DESIGNATORS
from .facts import copy_of, facts_of
from .shared_works import SharedWork, WorkOfExpression

BODY_OF_ORIGINAL = ("Option2", "SecondaryForm")

_REMEMBERED = 256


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

    @cached_property
    def creator(self) -> str:
        """The main entry heading."""
        for agent in self.resource.linked("rk:firstCreator"):
            return ", ".join(filter(None, (name_of(agent), agent.text("rk:dates"))))
        return self.facts.creator


def name_of(entity: Resource) -> str:
    """The authority record's form, else a form in Latin script."""
    names = entity.texts(rda.PREFERRED_AGENT_NAME) or entity.texts("rdfs:label")
    return min(names, key=lambda name: max(name, default="") > "\u036f", default="")


@dataclass(eq=False)
class Relation:
    """The tie to one original or reproduction. `statements` are the record's own links to it."""

    designators: list[Designator]
    other: Manifestation
    statements: list[Resource]
    copies: list[Copy]
    is_inferred: bool = False
    leads_to_other_book: bool = False

    @property
    def is_to_original(self) -> bool:
        return self.designators[0].target == "original"


class Citation(NamedTuple):
    """A link, with those of its ids that mean one target. One link may name several."""

    link: Link
    ids: list[str]


_Content = tuple[object, ...]
_LISTED = ("rk:citedId", "rk:note", "rk:identifier", "rk:place", "rk:name", "rk:date")


def _content_of_statement(statement: Resource) -> _Content:
    return statement.text("rk:wording"), statement.text("rk:title"), *(frozenset(statement.texts(p)) for p in _LISTED)


def _content_of_link(link: Link) -> _Content:
    """What a link has in common with the statement that the graph holds for it."""
    imprints = [imprint for imprint in link.facts.imprints if imprint.kind != "copyright"]
    listed = (
        link.ids,
        link.notes,
        [number.value for number in link.facts.identifiers],
        [place for imprint in imprints for place in imprint.places],
        [name for imprint in imprints for name in imprint.names],
        [imprint.date for imprint in imprints],
    )
    return link.wording, link.facts.full_title, *(frozenset(filter(None, values)) for values in listed)


class Remembered:
    """Finds by IRI, and keeps the last few: a thousand records may be tied to one, which is then read once."""

    def __init__(self, graph: Graph) -> None:
        self.manifestation = lru_cache(_REMEMBERED)(lambda iri: Manifestation(Resource(graph, iri)))
        self.work = lru_cache(_REMEMBERED)(lambda iri: SharedWork(Resource(graph, iri)))


class Entry:
    """The entries of one export share what is `remembered`. What is only inferred counts only `with_inferred`."""

    def __init__(self, record: Resource, remembered: Remembered | None = None, *, with_inferred: bool = False) -> None:
        self.remembered, self.with_inferred = remembered or Remembered(record.graph), with_inferred
        described = record.linked("rk:describes")
        if not described:
            raise RecordError("the graph has no manifestation that the record describes")
        self.record, self.own = record, Manifestation(described[0])
        self._practice = "".join(record.terms("rk:practice")[:1]).removeprefix("rk:")
        is_inferred = bool(self._practice) and "rk:Inferred" in record.terms("rk:certainty")
        self.practice = "" if is_inferred and not with_inferred else self._practice

    @cached_property
    def stated_year(self) -> int | None:
        """The year in the record's body, whichever manifestation that describes."""
        return next((body.year("rk:statedYear") for body in self.stated("rk:Body")), None)

    @cached_property
    def inferred_original(self) -> Manifestation | None:
        """The original to which the graph gave the body's facts, where that inference is not to be written."""
        if self.practice or self._practice not in BODY_OF_ORIGINAL:
            return None
        return next((relation.other for relation in relations_of(self.own, ("original",), self.remembered)), None)

    @cached_property
    def works(self) -> list[Resource]:
        own = self.own.resource
        expression, works = own.first(rda.EXPRESSION_MANIFESTED), own.iris(rda.WORK_MANIFESTED)
        return [WorkOfExpression(self.remembered.work(iri), expression) for iri in works]

    @cached_property
    def _statements(self) -> list[Resource]:
        return self.record.linked("rk:states")

    def stated(self, kind: str) -> list[Resource]:
        return [statement for statement in self._statements if statement.is_a(kind)]

    @cached_property
    def relations(self) -> list[Relation]:
        """The originals come first, and first of them the one that the record says most about."""
        relations = [
            r for r in relations_of(self.own, remembered=self.remembered) if self.with_inferred or not r.is_inferred
        ]
        links = defaultdict(list)
        for statement in self.stated("rk:Relationship") if relations else []:
            for target in statement.iris("rk:target"):
                links[target].append(statement)
        for relation in relations:
            relation.statements = links[relation.other.iri]
        bodies = self.stated("rk:Body") + self.stated("rk:OriginalNote") if len(relations) > 1 else []
        years = {body.year("rk:statedYear") for body in bodies}
        return sorted(
            relations,
            key=lambda r: (not r.is_to_original, not r.copies, r.other.resource.year("rk:year") not in years),
        )

    @cached_property
    def _targets(self) -> dict[_Content, dict[Relation, bool]]:
        """By a link's content, the relations that it states, and for each whether the link names others too."""
        stating: dict[Resource, list[Relation]] = defaultdict(list)
        for relation in self.relations:
            for statement in relation.statements:
                stating[statement].append(relation)
        targets: dict[_Content, dict[Relation, bool]] = defaultdict(dict)
        for statement, relations in stating.items():
            names_several = len(statement.iris("rk:target")) > 1
            targets[_content_of_statement(statement)].update(dict.fromkeys(relations, names_several))
        return targets

    def cited_by(self, link: Link) -> dict[Relation, Citation]:
        """The originals and reproductions that one of the record's links names."""
        order = {cited: at for at, cited in enumerate(link.ids)}

        def own_ids(relation: Relation) -> list[str]:
            return sorted((cited for cited in relation.other.ids if cited in order), key=order.__getitem__)

        targets = self._targets.get(_content_of_link(link), {})
        return {
            relation: Citation(link, own_ids(relation) if names_several else link.ids)
            for relation, names_several in targets.items()
        }

    def citations(self, links: list[Link]) -> dict[Relation, list[Citation]]:
        """Every relation, with those of the links that name it."""
        found: dict[Relation, list[Citation]] = {relation: [] for relation in self.relations}
        for link in links:
            for relation, citation in self.cited_by(link).items():
                found[relation].append(citation)
        return found

    @cached_property
    def original(self) -> Relation | None:
        return next((relation for relation in self.relations if relation.is_to_original), None)


def relations_of(
    own: Manifestation, targets: tuple[Target, ...] = ("original", "reproduction"), remembered: Remembered | None = None
) -> list[Relation]:
    found: dict[tuple[str, str], list[Designator]] = {}
    for designator in DESIGNATORS.values():
        if designator.target in targets:
            for iri in own.resource.iris(designator.property):
                found.setdefault((iri, designator.target), []).append(designator)
    copies = defaultdict(list)
    for item in own.resource.linked(rda.REPRODUCTION_OF_ITEM):
        for iri in item.iris(rda.MANIFESTATION_EXEMPLIFIED):
            copies[iri].append(copy_of(item))
    inferred, other_books = (
        {*own.resource.iris(mark), *(other.iri for other in own.resource.linking(mark))} if found else set()
        for mark in ("rk:inferredReproductionOf", "rk:linkedToOtherBook")
    )
    return [
        Relation(
            [designator for designator in designators if designator.property not in GENERAL_DESIGNATORS] or designators,
            remembered.manifestation(iri) if remembered else Manifestation(Resource(own.resource.graph, iri)),
            [],
            copies[iri],
            is_inferred=iri in inferred,
            leads_to_other_book=iri in other_books,
        )
        for (iri, _), designators in sorted(found.items())
    ]
