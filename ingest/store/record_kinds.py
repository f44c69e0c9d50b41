"""The kinds of record. Library systems number each kind by itself, so one id may name a record of each."""

from typing import Literal, get_args

from ..formats.record import Record
from ..lift.description import Authority, Description, Lifted

Kind = Literal["title", "authority", "holdings", "classification"]

# An id that names several kinds means the first of them.
KINDS: tuple[Kind, ...] = get_args(Kind)

# For each family, the position of the type of record in the leader, and its codes. PICA has one run of numbers.
_TYPE_CODES: dict[str, tuple[int, dict[Kind, str]]] = {
    "marc": (6, {"title": "acdefgijkmoprt", "authority": "z", "holdings": "uvxy", "classification": "w"}),
    "mab": (23, {"title": "huy", "authority": "pks", "holdings": "lez", "classification": "qr"}),
}


def kind_of(lifted: Lifted, record: Record) -> Kind:
    if isinstance(lifted, Description):
        return "title"
    if isinstance(lifted, Authority):
        return "authority"
    return "classification" if stated_kind(record.family, record.leader) == "classification" else "holdings"


def stated_kind(family: str, leader: str) -> Kind | None:
    """The kind that a leader gives, which is all that a deletion or a damaged record may have."""
    position, codes = _TYPE_CODES.get(family, (0, {}))
    code = leader[position : position + 1]
    return next((kind for kind, its_codes in codes.items() if code and code in its_codes), None)
