"""The triples of a manifestation, of its copies, and of its ties to others."""

from ...ontology import rda
from ...ontology.designators import DESIGNATORS, is_reproducing
from ...ontology.iris import Iris, digest
from ...ontology.types import CARRIERS, type_by_code
from ..lift.addresses import is_full_text
from ..lift.builders import add_extent
from ..lift.description import Copy, Facts, Identifier, Imprint
from ..lift.identifiers import PERSISTENT
from ..lift.practice.reading import DESCRIBED, Side
from .members import Member, Node, Ties
from .writer import Subject, term_of

# Statement, place, name and date, by kind of imprint.
IMPRINT_PROPERTIES = {
    "publication": (
        rda.PUBLICATION_STATEMENT,
        rda.PLACE_OF_PUBLICATION,
        rda.PUBLISHER,
        rda.DATE_OF_PUBLICATION,
    ),
    "production": (rda.PRODUCTION_STATEMENT, rda.PLACE_OF_PRODUCTION, rda.PRODUCER, rda.DATE_OF_PRODUCTION),
    "distribution": (
        rda.DISTRIBUTION_STATEMENT,
        rda.PLACE_OF_DISTRIBUTION,
        rda.DISTRIBUTOR,
        rda.DATE_OF_DISTRIBUTION,
    ),
    "manufacture": (
        rda.MANUFACTURE_STATEMENT,
        rda.PLACE_OF_MANUFACTURE,
        rda.MANUFACTURER,
        rda.DATE_OF_MANUFACTURE,
    ),
}
IDENTIFIER_PROPERTIES = {
    "isbn": "rk:isbn",
    "issn": "rk:issn",
    "doi": "rk:doi",
    "urn": "rk:urn",
    "hdl": "rk:handle",
    "vd16": "rk:vdNumber",
    "vd17": "rk:vdNumber",
    "vd18": "rk:vdNumber",
    "order": "rk:orderNumber",
    "ismn": "rk:ismn",
    "ean": "rk:ean",
    "fingerprint": rda.FINGERPRINT,
}


def manifestation_iri(node: Node, iris: Iris) -> str:
    return f"{iris.base}manifestation/{node.path}"


def write_manifestation(node: Node, lines: list[str], iris: Iris) -> Subject:
    subject = Subject(manifestation_iri(node, iris), lines, rda.MANIFESTATION)
    if node.member is None:
        subject.term("rdf:type", "rk:StandIn")
    facts = node.side.facts
    _write_titles(subject, facts)
    subject.text(rda.EDITION, *facts.editions)
    _write_imprints(subject, facts)
    _write_extent(subject, facts)
    subject.text(rda.NOTE, *facts.notes)
    _write_carriers(subject, node.side)
    for number in facts.identifiers:
        if not (node.side.shares_addresses and number.scheme in PERSISTENT):
            _write_identifier(subject, number)
    for address in facts.addresses:
        is_own = node.side.form == "online" or (address.relation == "resource" and node.side.form != "print")
        full_text = rda.URL if is_own and not node.side.shares_addresses else "rk:onlineVersion"
        subject.link(full_text if is_full_text(address) else "rk:relatedUrl", address.url)
    return subject


def _write_titles(subject: Subject, facts: Facts) -> None:
    title = facts.full_title
    subject.text(rda.TITLE_PROPER, title)
    if facts.title.sort:
        subject.text("rk:sortTitle", facts.title.sort + title[len(facts.title.text) :])
    if facts.parts:
        subject.text("rk:commonTitle", facts.title.text)
    subject.text(rda.OTHER_TITLE_INFORMATION, *facts.other_titles)
    subject.text(rda.PARALLEL_TITLE, *facts.parallel_titles)
    subject.text("rk:titleInOtherScript", *facts.script_titles)
    subject.text(rda.RESPONSIBILITY, *facts.responsibility)
    subject.text("rk:citedCreator", facts.creator)


def _write_extent(subject: Subject, facts: Facts) -> None:
    """A note or a link has "1 Mikrofiche : 48x" in one piece, where a body has three fields."""
    parts = Facts(physical_details=facts.physical_details, dimensions=facts.dimensions)
    add_extent(parts, facts.extent)
    subject.text(rda.EXTENT, parts.extent)
    subject.text("rk:physicalDetails", parts.physical_details)
    subject.text(rda.DIMENSIONS, parts.dimensions)


def imprint_text(imprint: Imprint) -> str:
    """ "Place ; Place : Name, Date", with the parts that there are."""
    body = " : ".join(filter(None, [" ; ".join(imprint.places), *imprint.names]))
    return ", ".join(filter(None, [body, imprint.date]))


def _write_imprints(subject: Subject, facts: Facts) -> None:
    """The first statement of each kind is spelled out, with its date. Further ones are nodes with a status."""
    subject.number("rk:year", facts.year)
    subject.number("rk:lastYear", facts.last_year)
    subject.text("rk:normalisedPlace", *facts.normalised_places)
    kinds = [imprint.kind for imprint in facts.imprints]
    for position, imprint in enumerate(facts.imprints):
        if imprint.kind == "copyright":
            subject.text(rda.COPYRIGHT_DATE, imprint.date)
            continue
        statement, place, name, date = IMPRINT_PROPERTIES[imprint.kind]
        subject.text(place, *imprint.places)
        subject.text(name, *imprint.names)
        text = imprint_text(imprint)
        if kinds.index(imprint.kind) == position:
            subject.text(statement, text)
            subject.text(date, next((i.date for i in facts.imprints if i.kind == imprint.kind and i.date), ""))
        if imprint.status or kinds.count(imprint.kind) > 1:
            node = subject.other(f"{subject.iri}#{imprint.kind}-{digest(text, imprint.status)}", "rk:Imprint")
            subject.link("rk:imprint", node.iri)
            node.text("rk:kind", imprint.kind)
            node.text("rk:status", imprint.status)
            node.text("rk:place", *imprint.places)
            node.text("rk:name", *imprint.names)
            node.text("rk:date", imprint.date)


def _write_carriers(subject: Subject, side: Side) -> None:
    for carrier in map(CARRIERS.__getitem__, side.facts.carriers):
        if carrier.curie:
            subject.term(rda.CARRIER_TYPE, carrier.curie)
            if side.carriers_derived:
                subject.term("rk:derived", rda.CARRIER_TYPE)
        if (media := type_by_code("media", carrier.media)) and media.curie:
            subject.term(rda.MEDIA_TYPE, media.curie)
            if side.carriers_derived:
                subject.term("rk:derived", rda.MEDIA_TYPE)
    if side.form:
        subject.term("rk:physicalForm", term_of(side.form))


def _write_identifier(subject: Subject, number: Identifier) -> None:
    if number.cancelled or (number.scheme in ("isbn", "issn") and not number.well_formed):
        subject.text("rk:invalidIdentifier", number.value)
        return
    subject.text(rda.IDENTIFIER, number.written.replace("-", "") if number.scheme == "isbn" else number.value)
    if predicate := IDENTIFIER_PROPERTIES.get(number.scheme):
        subject.text(predicate, number.value)


def write_ties(ties: Ties, lines: list[str], iris: Iris) -> None:
    for (source, target), properties in ties.items():
        forth = Subject(manifestation_iri(source, iris), lines)
        back = forth.other(manifestation_iri(target, iris))
        if is_reproducing(properties[0]):
            forth.term("rdf:type", "rk:Reproduction")
            properties = [*properties, rda.REPRODUCTION_OF]
        for predicate in properties:
            forth.link(predicate, back.iri)
            back.link(DESIGNATORS[predicate].inverse, forth.iri)


def write_copies(member: Member, ties: Ties, iris: Iris) -> None:
    """The reproduced copies are items of the original; masters are items of the reproduction."""
    for position, side in enumerate(member.reading.sides):
        for copy in side.copies:
            original = member.nodes[position]
            item = write_item(original, copy, member.lines, iris)
            sources = {
                tie.source for tie in member.reading.ties if tie.target == position and is_reproducing(tie.property)
            }
            if DESCRIBED in sources or len(sources) == 1:
                source = member.nodes[min(sources)]
                reproduction = item.other(manifestation_iri(source, iris))
                item.link(rda.ITEM_REPRODUCED_AS, reproduction.iri)
                for predicate in [*ties.get((source, original), ()), rda.REPRODUCTION_OF]:
                    if of_item := DESIGNATORS[predicate].item_property:
                        reproduction.link(of_item, item.iri)
    for master in member.description.masters:
        write_item(member.described, master, member.lines, iris).term("rdf:type", "rk:Master")


def write_item(node: Node, copy: Copy, lines: list[str], iris: Iris) -> Subject:
    item = Subject(f"{iris.base}item/{node.path}/{digest(copy.holder, copy.shelfmark)}", lines, rda.ITEM)
    manifestation = item.other(manifestation_iri(node, iris))
    item.link(rda.MANIFESTATION_EXEMPLIFIED, manifestation.iri)
    manifestation.link(rda.EXEMPLAR, item.iri)
    item.text(rda.ITEM_IDENTIFIER, copy.shelfmark)
    item.text("rk:holder", copy.holder)
    item.text("rk:country", copy.country)
    return item
