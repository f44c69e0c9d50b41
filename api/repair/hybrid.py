"""Hybrid record to enriched description (B3Kat guide "Von der Hybridaufnahme zur angereicherten Beschreibung")."""

import re

from msgspec.structs import replace

from ...ingest.formats.record import Field
from ...ingest.lift.addresses import is_full_text, web_iri
from ...ingest.lift.description import Facts, Link
from ...ingest.lift.mab.draft import content
from ...ingest.lift.physical import note_carrier
from ...ingest.lift.practice.reading import Side
from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ...ontology.words import Phrase, joined
from ..serialisers.areas import field
from ..serialisers.conventions.types import with_types
from ..serialisers.conventions.wording import one_imprint
from ..serialisers.editor import Left, RecordEditor, with_value

_FREE = ("LF", "OALizenz")
_DIGITISED_BY = re.compile(r"(\d{4} )?digitalisiert von.*?(?=Exemplar (?:der \S.* )?mit der Signatur|$)")
_OLD_RESOLVER = re.compile(r"https?://(www\.)?mdz-nbn-resolving\.de/urn/resolver\.pl\?urn=")
_PRINT_QUALIFIER = re.compile(r"\(?(print|druck)\w*\.?\)?", re.IGNORECASE)
_ONLINE_IN_050 = 8


def to_enriched(editor: RecordEditor) -> None:
    if not editor.follows("Hybrid"):
        return
    description, printed = editor.description, editor.own.facts
    versions = [side for side in editor.reading.sides[1:] if side.form == "online" and not side.ids]
    links = list(map(_link_to, versions))
    _check(editor, links)
    cited = {position for side in versions for position in side.links}
    enriched = replace(
        description,
        body=replace(description.body, identifiers=printed.identifiers),
        links=[link for position, link in enumerate(description.links) if position not in cited] + links,
        reproduction_notes=[note for note in description.reproduction_notes if note_carrier(note)[:1] != "c"],
    )
    editor.revise(with_types(enriched, printed.carriers, editor.reading.physical.contents))
    _mark_addresses(editor)
    if editor.record.family == "mab":
        _code_the_print(editor)
        _state_publication(editor)
    if not editor.follows("Enriched") or "online" in editor.reading.physical.forms:
        raise Left(Phrase("left_not_enriched"))


def _link_to(version: Side) -> Link:
    facts = version.facts
    if version.role == "equivalent":
        wording = DESIGNATORS[rda.ALSO_ISSUED_AS].label_de
        return Link("", "parallel", wording, facts=Facts(identifiers=facts.identifiers), notes=["Online-Ausgabe"])
    told = Facts(imprints=facts.imprints, year=facts.year, identifiers=facts.identifiers)
    return Link("", "other-form", DESIGNATORS[rda.ELECTRONIC_REPRODUCTION].label_de, facts=told)


def _check(editor: RecordEditor, links: list[Link]) -> None:
    description = editor.description
    if editor.record.family == "pica":
        raise Left(Phrase("left_hybrid_in_pica"))
    licences = {address.licence for address in description.body.addresses if is_full_text(address)} - {""}
    if not licences or not licences.issubset(_FREE):
        raise Left(Phrase("left_not_free"))
    for link in links:
        imprint = one_imprint(link.facts)
        needed = {"place": imprint.places, "agency": imprint.names, "year": imprint.date}
        if link.kind != "parallel" and (missing := [name for name, value in needed.items() if not value]):
            raise Left(Phrase("left_digitisation_unknown", joined(Phrase(f"fact_{name}") for name in missing)))
    kept = {n.value for facts in (editor.own.facts, *(link.facts for link in links)) for n in facts.identifiers}
    if homeless := [number.value for number in description.body.identifiers if number.value not in kept]:
        raise Left(Phrase("left_homeless_number", homeless[0]))


def _mark_addresses(editor: RecordEditor) -> None:
    """The URLs become those of an online version, without what the link now says."""
    texts = {address.url for address in editor.description.body.addresses if is_full_text(address)}
    for found in editor.record.tagged("655" if editor.record.family == "mab" else "856"):
        if web_iri(found.first("u")) not in texts:
            continue
        new = with_value(found, "3", lambda text: _DIGITISED_BY.sub("", text).strip(" /"))
        new = with_value(new, "u", lambda url: _OLD_RESOLVER.sub("http://nbn-resolving.de/", url))
        if editor.record.family == "mab":
            new.subfields = [*with_value(new, "A", lambda _: "").subfields, ("A", "1")]
        else:
            new.indicators = f"{new.indicators[:1]}1"
        editor.edit(found, new)


def _code_the_print(editor: RecordEditor) -> None:
    for found in editor.record.tagged("050"):
        codes = content(found)
        codes = f"{codes[:_ONLINE_IN_050]}|{codes[_ONLINE_IN_050 + 1 :]}" if codes[_ONLINE_IN_050:] else codes
        editor.edit(found, replace(found, subfields=[("a", codes)]) if found.subfields else replace(found, text=codes))
    for found in editor.record.tagged("540"):
        editor.edit(found, with_value(found, "b", lambda text: "" if _PRINT_QUALIFIER.fullmatch(text) else text))
    editor.exchange(editor.record.tagged("058"), [])


def _state_publication(editor: RecordEditor) -> None:
    """As in the guide, a single place, publisher and date become one 419."""

    def own(*tags: str) -> list[Field]:
        return [found for found in editor.record.tagged(*tags) if found.indicators[1:] != "2"]

    older = own("410", "412", "415", "417", "418", "419") + [f for f in own("425") if f.indicators[:1] == " "]
    is_plain = all(found.indicators[:1] == " " and len(found.subfields) <= 1 for found in older)
    if is_plain and [found.tag for found in older] in (["410", "412", "425"], ["410", "412"]):
        date = editor.description.body.imprints[0].date
        editor.exchange(older, field("419", " ", ("a", content(older[0])), ("b", content(older[1])), ("c", date)))
