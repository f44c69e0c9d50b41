"""The triples of a title record, of its links as written, and of what it adds to its own manifestation."""

from ...ontology import rda
from ...ontology.designators import find_wording
from ...ontology.types import type_by_code
from ..lift.addresses import is_full_text, web_iri
from ..lift.description import Link
from ..lift.physical import stated_codes
from .context import Context, Identified
from .manifestations import manifestation_iri
from .members import Member
from .statements import fingerprint, state, write_stated_facts, write_statements
from .wholes import find_record, write_contents, write_wholes
from .writer import Subject, term_of

_RIGHTS = {
    "use": (rda.USE_RESTRICTION, "dcterms:rights"),
    "access": (rda.ACCESS_RESTRICTION, "dcterms:accessRights"),
}


def write_record(member: Member, manifestation: Subject, context: Context) -> None:
    description, reading, identity = member.description, member.reading, member.description.identity
    record = Subject(f"{context.iris.base}record/{member.path}", member.lines, "rk:Record")
    record.text("rk:id", identity.id)
    record.text("rk:catalogue", identity.catalogue)
    record.text("rk:knownAs", *identity.ids)
    record.term("rk:format", f"rk:{identity.family.upper()}")
    record.text("rk:dialect", description.dialect)
    record.text("rk:modified", identity.modified)
    record.link("rk:describes", manifestation.iri)
    record.term("rk:level", term_of(description.level))
    record.flag("rk:rda", description.rda)
    record.flag("rk:vendorRecord", description.vendor_record)
    record.flag("rk:unpublished", description.unpublished)
    record.flag("rk:thesis", description.thesis)
    record.text("rk:cataloguingLanguage", description.cataloguing_language)
    record.text("rk:materialDesignation", description.material_designation)
    record.text("rk:enrichment", description.enrichment)
    for form in reading.physical.forms:
        record.term("rk:codedForm", term_of(form))
    for name, value in description.codes:
        record.text(f"rk:{name}", value.rstrip())
    if reading.practice:
        record.term("rk:practice", f"rk:{reading.practice}")
    record.text("rk:evidence", *reading.evidence)
    write_statements(record, description, in_detail=reading.practice is not None)
    named: list[list[int]] = [[] for _ in description.links]
    for at, side in enumerate(reading.sides):
        for position in side.links:
            named[position].append(at)
    inferred = reading.inferred_sides()
    for link, sides in zip(description.links, named, strict=True):
        _write_link(member, link, sides, inferred, record, manifestation, context)
    write_wholes(member, record, context)
    write_contents(member, manifestation)
    _write_own_facts(member, manifestation)
    if member.described.side.shares_addresses:
        original = manifestation.other(manifestation_iri(member.nodes[reading.body], context.iris))
        for address in filter(is_full_text, description.body.addresses):
            original.link("rk:onlineVersion", address.url)


def _write_own_facts(member: Member, manifestation: Subject) -> None:
    description = member.description
    manifestation.text(rda.VARIANT_TITLE, *(variant.text for variant in description.variant_titles))
    manifestation.text(rda.DIGITAL_FILE_DETAILS, *description.technical_notes)
    for rights in description.rights:
        as_text, as_iri = _RIGHTS[rights.kind]
        manifestation.text(as_text, rights.text)
        if iri := web_iri(rights.uri):
            manifestation.link(as_iri, iri)
    if not member.described.side.facts.carriers:
        # Otherwise the carrier gives the media type, and a stated one that contradicts it is a finding.
        for code in stated_codes(description, "media"):
            if (media := type_by_code("media", code)) and media.curie:
                manifestation.term(rda.MEDIA_TYPE, media.curie)


def _write_link(
    member: Member,
    link: Link,
    sides: list[int],
    inferred: set[int],
    record: Subject,
    manifestation: Subject,
    context: Context,
) -> None:
    """`sides` are the positions of the sides that the link names, `inferred` those of all inferred ones."""
    content = [link.wording, *link.cited_ids, *link.notes, *fingerprint(link.facts)]
    statement = state(record, "rk:Relationship", link.tag, *content)
    statement.text("rk:kind", link.kind)
    statement.text("rk:wording", link.wording)
    statement.text("rk:indicators", link.indicators)
    statement.text("rk:subfieldCodes", link.subfield_codes)
    statement.text("rk:scriptCode", link.script_code)
    statement.text("rk:citedId", *link.ids)
    statement.text("rk:writtenId", *link.cited_ids)
    statement.text("rk:note", *link.notes)
    write_stated_facts(statement, link.facts)
    if wording := find_wording(link.wording):
        statement.term("rk:designator", wording.designator.property)
        statement.flag("rk:legacyWording", wording.legacy)
        if wording.proves and wording.designator.target != "equivalent":
            statement.text("rk:pointsTo", wording.designator.target)
            statement.term("rk:inverseDesignator", wording.designator.inverse)
    for at in sides:
        side = member.reading.sides[at]
        # The rules ask what the link is meant as, and one behind an inference is meant as a parallel edition's.
        role = "equivalent" if at in inferred else side.role
        statement.text("rk:role", role)
        owners = member.owners.get(at, [])
        target = member.described if owners == [member] else member.nodes[at]
        statement.link("rk:target", manifestation_iri(target, context.iris))
        recorded: list[Identified] = [*(owners or filter(None, [target.member]))]
        _write_owners(statement, recorded, context)
        if role == "original" and len(recorded) == 1:
            record.link("rk:originalRecord", context.iris.of("record", recorded[0].catalogue, recorded[0].id))
    if not sides:
        holders = find_record(link.ids, member, context)
        _write_owners(statement, [*holders], context)
        if len(holders) == 1:
            related = context.iris.of("manifestation", holders[0].catalogue, holders[0].id)
            statement.link("rk:target", related)
            if related != manifestation.iri:
                manifestation.link(rda.RELATED_MANIFESTATION, related)


def _write_owners(statement: Subject, owners: list[Identified], context: Context) -> None:
    for owner in owners:
        iri = context.iris.of("record", owner.catalogue, owner.id)
        statement.link("rk:targetRecord" if len(owners) == 1 else "rk:possibleTargetRecord", iri)
