"""Lays out works, expressions and manifestations in three rows, with the links between the manifestations."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean

from ....ontology import rda
from ....ontology.designators import DESIGNATORS
from ...graph.briefs import MAKERS
from ...graph.mentions import name_of
from ...graph.resources import Resource
from ...graph.views import counterparts, wording
from .site import Site

WIDTH, HEIGHT = 216, 52
_GAP, _ROW, _LINK_DEPTH, _LETTERS = 24, 84, 30, 28


@dataclass(frozen=True)
class Box:
    """`x` is its middle, `y` its top."""

    x: float
    y: float
    iri: str
    caption: str
    text: str
    is_stand_in: bool = False


@dataclass(frozen=True)
class Link:
    """Runs below the manifestations, at the depth `y`."""

    source: float
    target: float
    y: float
    wording: str


@dataclass(frozen=True)
class Picture:
    width: float
    height: float
    boxes: list[Box]
    lines: list[tuple[Box, Box]]
    links: list[Link]
    box_width: int = WIDTH
    box_height: int = HEIGHT


def picture(manifestations: Sequence[Resource], site: Site) -> Picture:
    row = [
        (found, _manifestation_box(found, WIDTH / 2 + at * (WIDTH + _GAP), site))
        for at, found in enumerate(manifestations)
    ]
    links = _links(row, site)
    boxes, lines = [box for _, box in row], []
    for level, predicate, y in (
        ("expression", rda.EXPRESSION_MANIFESTED, _ROW),
        ("work", rda.WORK_EXPRESSED, 0),
    ):
        below, row = row, []
        for parent in {parent.iri: parent for child, _ in below for parent in child.linked(predicate)}.values():
            children = [box for child, box in below if parent.iri in child.all(predicate)]
            x = max([fmean(box.x for box in children), *(box.x + WIDTH + _GAP for _, box in row)])
            text = name_of(parent) if level == "work" else _content(parent, site)
            row.append((parent, Box(x, y, parent.iri, site.say(level), _short(text))))
            lines += [(row[-1][1], child) for child in children]
        boxes += [box for _, box in row]
    height = max([2 * _ROW + HEIGHT, *(link.y + 22 for link in links)])
    return Picture(max(box.x for box in boxes) + WIDTH / 2, height, boxes, lines, links)


def _manifestation_box(manifestation: Resource, x: float, site: Site) -> Box:
    form = manifestation.first("rk:physicalForm")
    caption = " · ".join([site.say("manifestation"), *([site.label(form)] if form else [])])
    maker = manifestation.first(*MAKERS, rda.PLACE_OF_PUBLICATION)
    text = ", ".join(filter(None, (manifestation.first("rk:year"), maker))) or name_of(manifestation)
    return Box(x, 2 * _ROW, manifestation.iri, caption, _short(text), manifestation.is_a("rk:StandIn"))


def _content(expression: Resource, site: Site) -> str:
    return ", ".join([*map(site.label, expression.all(rda.CONTENT_TYPE)), *expression.all(rda.LANGUAGE)])


def _links(row: list[tuple[Resource, Box]], site: Site) -> list[Link]:
    """Each arrow points from the reproduction to its original."""
    links: list[Link] = []
    for (first, target), (second, source) in combinations(row, 2):
        for other in counterparts(second):
            if other.manifestation.iri == first.iri:
                designator, ends = DESIGNATORS[other.designator], (source.x, target.x)
                if designator.target == "reproduction":
                    designator, ends = DESIGNATORS[designator.inverse], (target.x, source.x)
                shift, y = 12 * len(links), 2 * _ROW + HEIGHT + _LINK_DEPTH * (len(links) + 0.8)
                links.append(Link(ends[0] - shift, ends[1] - shift, y, wording(designator.property, site.lang)))
    return links


def _short(text: str) -> str:
    return text if len(text) <= _LETTERS else f"{textwrap.wrap(text[: 2 * _LETTERS], _LETTERS - 1)[0]}…"
