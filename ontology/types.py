"""Content, media and carrier types (the IMD types), and the physical forms that carriers fall into."""

from dataclasses import dataclass
from typing import Literal, cast

from .table import TABLES, read_table, values

Kind = Literal["content", "media", "carrier"]
Form = Literal["print", "online", "disc", "microform", "audio", "video", "other"]


@dataclass(frozen=True)
class ImdType:
    """`curie` is empty for "other" and "unspecified", which the RDA Registry has no terms for.

    `since` is the year from which a carrier existed, or 0.
    """

    kind: Kind
    code: str
    curie: str
    media: str
    term_de: str
    term_en: str
    marc_007: tuple[str, ...]
    since: int = 0


def _load() -> tuple[list[ImdType], dict[tuple[str, str], ImdType]]:
    types = []
    by_term: dict[tuple[str, str], ImdType] = {}
    for row in read_table(TABLES / "types.tsv"):
        kind = cast(Kind, row["kind"])
        terms, codes_007 = (row["term_de"], row["term_en"]), tuple(values(row["marc_007"]))
        found = ImdType(kind, row["code"], row["curie"], row["media"], *terms, codes_007, int(row["since"] or 0))
        types.append(found)
        for term in (row["term_de"], row["term_en"], row["registry_de"]):
            if term:
                by_term.setdefault((row["kind"], term.casefold()), found)
    return types, by_term


TYPES, _BY_TERM = _load()
_BY_CODE = {(found.kind, found.code): found for found in TYPES if found.code}
BY_CURIE = {found.curie: found for found in TYPES if found.curie}
CARRIERS = {found.code: found for found in TYPES if found.kind == "carrier"}

_FORM_OF_MEDIA: dict[str, Form] = {"n": "print", "c": "disc", "h": "microform", "s": "audio", "v": "video"}


def type_by_code(kind: Kind, code: str) -> ImdType | None:
    return _BY_CODE.get((kind, code))


def type_by_term(kind: Kind, term: str) -> ImdType | None:
    return _BY_TERM.get((kind, term.casefold()))


def is_other_carrier(term: str, coded: ImdType | None) -> bool:
    """Each media type has a carrier "other", so the bare word fits any of them, and the code tells which."""
    is_other = coded is None or (coded.kind == "carrier" and coded.code.endswith("z"))
    return is_other and term.casefold() in ("other", "sonstige", "sonstiges")


def form_of(carrier: str) -> Form:
    """The physical form of a carrier code. "print" is all that needs no device, manuscripts included."""
    return "online" if carrier == "cr" else _FORM_OF_MEDIA.get(CARRIERS[carrier].media, "other")
