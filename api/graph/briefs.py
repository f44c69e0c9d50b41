"""A manifestation in a few lines, with the answer to "has this been digitised, and where?"."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from ...ingest.graph.digitisation import ELSEWHERE_PROPERTIES, STATUS_TERMS
from ...ingest.graph.digitisation import Status as Status
from ...ingest.graph.manifestations import IDENTIFIER_PROPERTIES, IMPRINT_PROPERTIES
from ...ingest.lift.identifiers import PERSISTENT
from ...ingest.lift.resolvers import resolving_url
from ...ontology import rda
from ...ontology.namespaces import RK
from .mentions import name_of
from .resources import Resource
from .views import IMPRINT_STATEMENTS

MAKERS = tuple(name for _, _, name, _ in IMPRINT_PROPERTIES.values())
_MOST_COPIES = 20
_STATUSES = {term: status for status, term in STATUS_TERMS.items()}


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
    institution_with_place: str = ""


@dataclass(frozen=True)
class Brief:
    """`status`: digitised; online without being a digitisation; reproduced in another way; or none known.

    `elsewhere` is "probable" or "edition" if only a probable match or another edition is digitised: the `relative`.
    """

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
    elsewhere: str = ""
    relative: str = ""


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
    status = _STATUSES.get("".join(manifestation.terms("rk:digitisationStatus")), "none")
    relatives = ((kind, iri) for kind, name in ELSEWHERE_PROPERTIES.items() for iri in manifestation.iris(name))
    elsewhere, relative = next(relatives, ("", ""))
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
        copies=_copies(manifestation, status),
        elsewhere=elsewhere,
        relative=relative,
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


def _copies(manifestation: Resource, status: Status) -> list[Copy]:
    """Those that can be read come first. A URL that is not known to be a scan's makes a copy of its own."""
    edition = next(iter(manifestation.linked("rk:inMatch")), manifestation)
    online = _some(edition, "rk:onlineCopy") + [manifestation] * (edition is manifestation)
    made = [each for each in online if _is_online(each) or each.all(rda.URL)]
    if status == "digitised":
        is_scan = (each for each in [*made, manifestation] if each.all(rda.ELECTRONIC_REPRODUCTION_OF))
        made = [*islice(is_scan, 1), *_some(edition, "rk:scan")]
    copies = list(map(_copy, made))
    for each in online:
        if (urls := _urls(each, "rk:onlineVersion")) and set(urls).difference(*(copy.urls for copy in copies)):
            copies.append(Copy(each.iri, "", None, urls))
    return sorted(copies, key=lambda copy: not copy.urls)


def _some(edition: Resource, predicate: str) -> list[Resource]:
    return [Resource(edition.graph, iri) for iri in edition.iris(predicate)[:_MOST_COPIES]]


def _is_online(manifestation: Resource) -> bool:
    return manifestation.first("rk:physicalForm") == f"{RK}Online"


def _urls(manifestation: Resource, predicate: str) -> list[str]:
    preferred = manifestation.first("rk:preferredUrl")
    return sorted(manifestation.all(predicate), key=lambda url: url != preferred)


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
        online.text("rk:institutionName"),
        online.year("rk:year"),
        _urls(online, rda.URL) or resolved[:1],
        links[0].first("rk:citedId") if links else "",
        online.text("rk:institution"),
    )
