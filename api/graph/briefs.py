"""A manifestation in a few lines, with the answer to "has this been digitised, and where?"."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ...ingest.graph.manifestations import IDENTIFIER_PROPERTIES, IMPRINT_PROPERTIES
from ...ingest.lift.identifiers import PERSISTENT
from ...ontology import rda
from ...ontology.namespaces import RK
from .mentions import name_of
from .resolvers import resolving_url
from .resources import Resource
from .views import IMPRINT_STATEMENTS

Status = Literal["digitised", "online", "reproduced", "none"]

MAKERS = tuple(name for _, _, name, _ in IMPRINT_PROPERTIES.values())
_MOST_COPIES = 20


@dataclass(frozen=True)
class Copy:
    """A digitisation, or another online edition: who made it, when, and where it can be read.

    `cited_as` is the id of its record where that is not in the catalogue.
    """

    iri: str
    institution: str
    year: int | None
    urls: list[str]
    cited_as: str = ""


@dataclass(frozen=True)
class Brief:
    """`status`: digitised; online without being a digitisation; reproduced in another way; or none known."""

    iri: str
    title: str
    creators: list[str]
    imprint: str
    year: int | None
    form: str
    original_imprint: str
    original_year: int | None
    status: Status
    copies: list[Copy]


def brief(manifestation: Resource) -> Brief:
    return briefs([manifestation])[0]


def briefs(manifestations: Iterable[Resource]) -> list[Brief]:
    """An original that several of them share is read once: it may have thousands of links."""
    read: dict[str, Resource] = {}

    def original_of(manifestation: Resource) -> Resource | None:
        originals = manifestation.linked(rda.REPRODUCTION_OF)
        return read.setdefault(originals[0].iri, originals[0]) if len(originals) == 1 else None

    return [_brief(manifestation, original_of(manifestation)) for manifestation in manifestations]


def _brief(manifestation: Resource, original: Resource | None) -> Brief:
    status, copies = _availability(manifestation)
    return Brief(
        iri=manifestation.iri,
        title=name_of(manifestation),
        creators=[name for agent in creators_of(manifestation) if (name := name_of(agent))]
        or manifestation.all("rk:citedCreator"),
        imprint=imprint_of(manifestation),
        year=manifestation.year("rk:year"),
        form=manifestation.first("rk:physicalForm").removeprefix(RK).lower(),
        original_imprint=imprint_of(original) if original else "",
        original_year=original.year("rk:year") if original else None,
        status=status,
        copies=copies,
    )


def imprint_of(manifestation: Resource) -> str:
    """With the coded year where the statement has no date."""
    statement, year = manifestation.first(*IMPRINT_STATEMENTS), manifestation.first("rk:year")
    has_date = manifestation.first(*(date for *_, date in IMPRINT_PROPERTIES.values()))
    return statement if statement and has_date else ", ".join(filter(None, (statement, year)))


def creators_of(manifestation: Resource) -> list[Resource]:
    """A stand-in has the creator of the reproduction that describes it."""
    tied = manifestation.linked(rda.REPRODUCED_AS, rda.REPRODUCTION_OF) if manifestation.is_a("rk:StandIn") else []
    same_work = (other for other in tied if other.all(rda.WORK_MANIFESTED) == manifestation.all(rda.WORK_MANIFESTED))
    return manifestation.linked("rk:firstCreator") or next(same_work, manifestation).linked("rk:firstCreator")


def _availability(manifestation: Resource) -> tuple[Status, list[Copy]]:
    reproductions = manifestation.linked(rda.REPRODUCED_AS)
    scans = [manifestation] if manifestation.all(rda.ELECTRONIC_REPRODUCTION_OF) else []
    scans += manifestation.linked(rda.ELECTRONIC_REPRODUCTION)
    # A scan of its microform counts too.
    scans += [scan for other in reproductions[:_MOST_COPIES] for scan in other.linked(rda.ELECTRONIC_REPRODUCTION)]
    urls = manifestation.all("rk:onlineVersion")
    unattributed = [Copy(manifestation.iri, "", None, urls)] if urls else []
    if scans:
        copies = [_copy(scan) for scan in list({scan.iri: scan for scan in scans}.values())[:_MOST_COPIES]]
        readable = [copy for copy in copies if copy.urls]
        readable += unattributed if set(urls).difference(*(copy.urls for copy in copies)) else []
        return "digitised", readable + [copy for copy in copies if not copy.urls]
    parallel = manifestation.linked(rda.ALSO_ISSUED_AS, rda.EQUIVALENT)[:_MOST_COPIES]
    copies = [_copy(other) for other in (manifestation, *parallel) if other.all(rda.URL) or _is_online(other)]
    if copies or unattributed:
        return "online", sorted(copies + unattributed, key=lambda copy: not copy.urls)
    return "reproduced" if reproductions or manifestation.is_a("rk:Reproduction") else "none", []


def _is_online(manifestation: Resource) -> bool:
    return manifestation.first("rk:physicalForm") == f"{RK}Online"


def _copy(online: Resource) -> Copy:
    resolved = [
        url
        for scheme in PERSISTENT
        for number in online.all(IDENTIFIER_PROPERTIES[scheme])
        if (url := resolving_url(scheme, number))
    ]
    links = online.linking("rk:target") if online.is_a("rk:StandIn") else []
    return Copy(
        online.iri,
        institution_name("; ".join(online.all(*MAKERS)), online.first(rda.PLACE_OF_PUBLICATION)),
        online.year("rk:year"),
        online.all(rda.URL) or resolved[:1],
        links[0].first("rk:citedId") if links else "",
    )


def institution_name(name: str, place: str) -> str:
    """Many libraries are called "Universitätsbibliothek", so the place belongs to the name."""
    return f"{name} ({place})" if name and place and place not in name else name
