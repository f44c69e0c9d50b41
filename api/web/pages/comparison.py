"""A manifestation and those tied to it, side by side."""

from dataclasses import dataclass

from pyoxigraph import NamedNode

from ....ontology import rda
from ....ontology.designators import DESIGNATORS
from ....ontology.namespaces import expand
from ...graph.briefs import Brief, briefs
from ...graph.holdings import Holding, holdings_of, is_holding
from ...graph.resources import Resource
from ...graph.views import IMPRINT_STATEMENTS, Counterpart, counterparts, is_inferred, wording
from .site import Site
from .values import Value, value_of, values_of

_MOST_BESIDE = 2
_MOST_LISTED = 20
# The key of a row's caption, and its properties.
_ROWS = {
    "title_proper": (rda.TITLE_PROPER,),
    "edition": (rda.EDITION,),
    "imprint": IMPRINT_STATEMENTS,
    "year": ("rk:year",),
    "certainty_left_out": ("rk:yearBeforeCarrier", "rk:yearOutOfOrder"),
    "extent": (rda.EXTENT,),
    "dimensions": (rda.DIMENSIONS,),
    "carrier": (rda.CARRIER_TYPE,),
    "series": (rda.SERIES_STATEMENT,),
    "part_of": (rda.PART_OF,),
    "identifier": (rda.IDENTIFIER,),
    "copy": (rda.EXEMPLAR,),
    "full_text": (rda.URL, "rk:onlineVersion"),
    "rights": (rda.USE_RESTRICTION, "dcterms:rights", rda.ACCESS_RESTRICTION),
    "notes": (rda.NOTE,),
}


@dataclass(frozen=True)
class Column:
    """`role` is original, reproduction, equivalent or manifestation. `link` says how the page's own is tied to it."""

    manifestation: Resource
    role: str
    link: str = ""


@dataclass(frozen=True)
class Comparison:
    """`further` are counterparts for which there is no room, and `unlisted` counts those beyond even these.

    `holdings` are those of the page's own manifestation.
    """

    columns: list[Column]
    rows: list[tuple[str, list[list[Value]]]]
    further: list[tuple[str, Brief]]
    unlisted: int
    holdings: list[Holding]
    is_inferred: bool


def compare(manifestation: Resource, site: Site) -> Comparison:
    others = counterparts(manifestation)
    columns = [_column(other, site) for other in others[:_MOST_BESIDE]]
    roles = [column.role for column in columns]
    role = "reproduction" if "original" in roles else "original" if "reproduction" in roles else "manifestation"
    columns.insert(roles.count("original"), Column(manifestation, role))
    rows = [
        (caption, [_cell(column.manifestation, properties, site) for column in columns])
        for caption, properties in _ROWS.items()
    ]
    further = others[_MOST_BESIDE:][:_MOST_LISTED]
    return Comparison(
        columns,
        [(caption, cells) for caption, cells in rows if any(cells)],
        [
            (wording(other.designator, site.lang), listed)
            for other, listed in zip(further, briefs(it.manifestation for it in further), strict=True)
        ],
        max(0, len(others) - _MOST_BESIDE - _MOST_LISTED),
        holdings_of(manifestation),
        any(is_inferred(manifestation, other.manifestation) for other in others[:_MOST_BESIDE]),
    )


def _column(other: Counterpart, site: Site) -> Column:
    return Column(other.manifestation, DESIGNATORS[other.designator].target, wording(other.designator, site.lang))


def _cell(manifestation: Resource, properties: tuple[str, ...], site: Site) -> list[Value]:
    if properties == (rda.EXEMPLAR,):
        copies = [item for item in manifestation.linked(rda.EXEMPLAR) if not is_holding(item)][:_MOST_LISTED]
        return [value_of(NamedNode(copy.iri), manifestation.graph, site) for copy in copies]
    is_derived = expand(properties[0]) in manifestation.all("rk:derived")
    return values_of(manifestation, properties, site, site.say("derived") if is_derived else "")
