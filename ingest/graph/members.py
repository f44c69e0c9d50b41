"""A title record in its group, and the manifestations and ties that the group is made of."""

from dataclasses import dataclass, field

from ...ontology.iris import segment
from ..lift.description import Description
from ..lift.practice import read
from ..lift.practice.reading import DESCRIBED, Reading, Side


@dataclass(eq=False)
class Node:
    """A manifestation. `path` is its IRI after "manifestation/". Without a `member` it is a stand-in."""

    path: str
    side: Side
    member: "Member | None" = None


@dataclass(eq=False)
class Member:
    """A title record in its group. `nodes` and `owners` go by the positions of its reading's sides."""

    description: Description
    reading: Reading
    catalogue: str
    id: str
    path: str
    ruling: bool | None = None
    nodes: dict[int, Node] = field(default_factory=dict)
    owners: dict[int, list["Member"]] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    shared: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, description: Description, reading: Reading | None = None) -> "Member":
        catalogue, number = description.identity.catalogue, description.identity.id
        path = f"{segment(catalogue)}/{segment(number)}"
        return cls(description, reading or read(description), catalogue, number, path)

    @property
    def described(self) -> Node:
        return self.nodes[DESCRIBED]

    @property
    def network_ids(self) -> list[str]:
        return self.description.identity.network_ids


Ties = dict[tuple[Node, Node], list[str]]
