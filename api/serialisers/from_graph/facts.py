"""The facts of a manifestation, and those that a record's statement gives, from their triples."""

import re
from typing import Literal, cast, get_args

from ....ingest.graph.manifestations import IDENTIFIER_PROPERTIES, IMPRINT_PROPERTIES, imprint_text
from ....ingest.lift.description import Copy, Facts, Identifier, Imprint, ImprintKind, ImprintStatus, Title, Whole
from ....ingest.lift.identifiers import identifier, recognised
from ....ontology import rda
from ....ontology.types import BY_CURIE, CARRIERS
from ...graph.resources import Resource

_ISSN = re.compile(r"\d{4}-\d{3}[\dX]")
_ISBN = re.compile(r"97[89]\d{10}")


def facts_of(manifestation: Resource) -> Facts:
    facts = Facts(
        other_titles=manifestation.texts(rda.OTHER_TITLE_INFORMATION),
        parallel_titles=manifestation.texts(rda.PARALLEL_TITLE),
        script_titles=manifestation.texts("rk:titleInOtherScript"),
        responsibility=manifestation.texts(rda.RESPONSIBILITY),
        creator=manifestation.text("rk:citedCreator"),
        editions=manifestation.texts(rda.EDITION),
        imprints=_imprints(manifestation),
        normalised_places=manifestation.texts("rk:normalisedPlace"),
        year=manifestation.year("rk:year") or _year_left_out(manifestation),
        last_year=manifestation.year("rk:lastYear"),
        extent=manifestation.text(rda.EXTENT),
        physical_details=manifestation.text("rk:physicalDetails"),
        dimensions=manifestation.text(rda.DIMENSIONS),
        carriers=_carriers(manifestation),
        identifiers=_identifiers(manifestation),
        wholes=_wholes(manifestation),
        notes=manifestation.texts(rda.NOTE),
    )
    _read_title(manifestation, facts)
    return facts


def _read_title(manifestation: Resource, facts: Facts) -> None:
    full, sort = manifestation.text(rda.TITLE_PROPER), manifestation.text("rk:sortTitle")
    common = manifestation.text("rk:commonTitle") or full
    rest = full.removeprefix(common)
    facts.title = Title(common, sort.removesuffix(rest))
    facts.parts = [rest.removeprefix(".").strip()] if rest else []


def _in_order_of(statement: str, values: list[str]) -> list[str]:
    """Triples have no order, but the statement that spells them out has."""
    return sorted(values, key=lambda value: f" {statement},".find(f" {value}") % (len(statement) + 2))


def _imprints(manifestation: Resource) -> list[Imprint]:
    nodes = manifestation.linked("rk:imprint")
    imprints = []
    for kind, (statement, place, name, date) in IMPRINT_PROPERTIES.items():
        text = manifestation.text(statement)
        of_kind = [
            _imprint(kind, text, node, "rk:place", "rk:name", "rk:date")
            for node in nodes
            if node.text("rk:kind") == kind
        ]
        of_kind.sort(key=lambda imprint: (imprint_text(imprint) != text, imprint.date))
        spelled_out = _imprint(kind, text, manifestation, place, name, date)
        imprints += of_kind or ([spelled_out] if imprint_text(spelled_out) else [])
    return imprints + [Imprint("copyright", date=date) for date in manifestation.texts(rda.COPYRIGHT_DATE)]


def _imprint(kind: str, statement: str, subject: Resource, place: str, name: str, date: str) -> Imprint:
    status = subject.text("rk:status")
    return Imprint(
        cast(ImprintKind, kind),
        _in_order_of(statement, subject.texts(place)),
        _in_order_of(statement.partition(" : ")[2] or statement, subject.texts(name)),
        subject.text(date),
        cast(ImprintStatus, status if status in get_args(ImprintStatus) else ""),
    )


def _carriers(manifestation: Resource) -> list[str]:
    """The RDA Registry has no terms for "some microform" and the like; only their media type is stated."""
    codes = [BY_CURIE[term].code for term in manifestation.terms(rda.CARRIER_TYPE) if term in BY_CURIE]
    forms = manifestation.terms("rk:physicalForm")
    if forms and not codes:
        codes = [f"{BY_CURIE[term].code}z" for term in manifestation.terms(rda.MEDIA_TYPE) if term in BY_CURIE]
    first = {"rk:Print": "n", "rk:Online": "cr", "rk:Microform": "h", "rk:Audio": "s", "rk:Video": "v"}
    leading = first.get(forms[0], "c") if forms else ""
    return sorted(filter(CARRIERS.__contains__, codes), key=lambda code: not code.startswith(leading))


def _identifiers(manifestation: Resource) -> list[Identifier]:
    schemes = {
        value: scheme
        for scheme, predicate in IDENTIFIER_PROPERTIES.items()
        if not scheme.startswith("vd")
        for value in manifestation.texts(predicate)
    }
    numbers = []
    for value in manifestation.texts(rda.IDENTIFIER):
        scheme = schemes.get(value) or schemes.get(identifier("isbn", value).value)
        numbers.append(identifier(scheme, value) if scheme else recognised(value))
    for value in manifestation.texts("rk:invalidIdentifier"):
        numbers.append(identifier("issn" if _ISSN.fullmatch(value) else "isbn", value, cancelled=True))
    return numbers


def _wholes(manifestation: Resource) -> list[Whole]:
    """What its own record says comes first; of a stand-in, what the first citing record says."""
    statements = [found for found in manifestation.linking("rk:about") if found.is_a("rk:WholeStatement")]
    if not statements:
        titles = (text.partition(" ; ") for text in manifestation.texts(rda.SERIES_STATEMENT))
        return [Whole("series", title, numbering) for title, _, numbering in titles]
    record = (manifestation.linking("rk:describes") or statements)[0].iri.partition("#")[0]
    return [_whole(found) for found in statements if found.iri.partition("#")[0] == record]


def _whole(statement: Resource) -> Whole:
    kind = statement.text("rk:kind")
    return Whole(
        cast(Literal["series", "multipart", "host"], kind if kind in ("multipart", "host") else "series"),
        statement.text("rk:title"),
        statement.text("rk:numbering"),
        statement.texts("rk:citedId"),
        statement.text("rk:sortNumber"),
    )


def stated_facts(statement: Resource) -> Facts:
    facts = Facts(
        Title(statement.text("rk:title")),
        creator=statement.text("rk:creator"),
        editions=statement.texts("rk:edition"),
        year=statement.year("rk:statedYear"),
        last_year=statement.year("rk:statedLastYear"),
        extent=statement.text("rk:extent"),
        identifiers=[_stated_number(value) for value in statement.texts("rk:identifier")],
    )
    imprint = _imprint("publication", "", statement, "rk:place", "rk:name", "rk:date")
    facts.imprints = [imprint] if imprint_text(imprint) else []
    return facts


def _stated_number(value: str) -> Identifier:
    scheme = "issn" if _ISSN.fullmatch(value) else "isbn" if _ISBN.fullmatch(value) else ""
    return identifier(scheme, value) if scheme else recognised(value)


def copy_of(item: Resource) -> Copy:
    """From an item, or from a record's statement about one."""
    shelfmark = item.text(rda.ITEM_IDENTIFIER) or item.text("rk:shelfmark")
    return Copy(item.text("rk:holder"), shelfmark, item.text("rk:country"))


def _year_left_out(manifestation: Resource) -> int | None:
    """An online journal's first year is no year of publication in the graph, and still its run in a record."""
    return None if manifestation.is_a("rk:Reproduction") else manifestation.year("rk:yearBeforeCarrier")
