"""The outcome of reading a description: manifestations, each with its own facts, and the ties between them."""

from typing import Literal

from msgspec import Struct

from ....ontology.designators import Target
from ....ontology.types import Form, form_of
from ..description import Copy, Facts
from ..physical import Physical

Practice = Literal["Option2", "Option1", "SameForm", "SecondaryForm", "Enriched", "Hybrid", "Printout"]
Certainty = Literal["Stated", "Inferred"]

DESCRIBED = 0


class Side(Struct):
    """A manifestation as one record sees it. `links` are the positions of the record's links that cite it.

    `shares_addresses`: its URLs and persistent identifiers may as well be those of another scan in the record.
    `from_body`: its year is that of a record's body. The two years are those that `possible.py` has left out.
    """

    role: Literal["described"] | Target
    facts: Facts
    ids: list[str] = []
    links: list[int] = []
    copies: list[Copy] = []
    carriers_derived: bool = True
    shares_addresses: bool = False
    from_body: bool = False
    year_before_carrier: int | None = None
    year_out_of_order: int | None = None

    @property
    def is_recorded(self) -> bool:
        return self.role == "described"

    @property
    def form(self) -> Form | None:
        if not self.facts.carriers:
            return None
        # "Elektronische Reproduktion" does not say whether it is online or on a disc, and nearly always is online.
        return "online" if self.facts.carriers[0] == "cz" else form_of(self.facts.carriers[0])


class Tie(Struct, frozen=True):
    """`source` `property` `target`, by position in `sides`. The source of a reproduction tie is the reproduction."""

    source: int
    property: str
    target: int
    is_inferred: bool = False


class Reading(Struct):
    """`sides[DESCRIBED]` is the manifestation whose carrier the record codes; `sides[body]` has the body's facts.

    `doubts` are the signs of a reproduction where they do not settle it.
    """

    physical: Physical
    sides: list[Side]
    ties: list[Tie] = []
    body: int = DESCRIBED
    practice: Practice | None = None
    evidence: list[str] = []
    certainty: Certainty | None = None
    doubts: list[str] = []

    def inferred_sides(self) -> set[int]:
        """The positions of the sides that an inferred tie joins."""
        return {position for tie in self.ties if tie.is_inferred for position in (tie.source, tie.target)}
