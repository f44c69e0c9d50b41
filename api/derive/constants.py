"""What is the same for all the reproductions of an institution, from a TOML file."""

import tomllib
from os import PathLike
from typing import Literal, get_args

import msgspec

from ...errors import InputError
from ...ingest.lift.addresses import LICENCES
from ..userfiles.small_files import read_text

Kind = Literal["electronic", "vd18", "microform"]


class Statement(msgspec.Struct, forbid_unknown_fields=True):
    text: str
    uri: str = ""


class Constants(msgspec.Struct, forbid_unknown_fields=True):
    """`library` holds the reproduced copies, and is the `publisher` unless that is given."""

    isil: str
    library: str
    place: str
    publisher: str = ""
    country: str = "XA-DE"
    year: int | None = None
    series: list[str] = []
    collections: list[str] = []
    licence: str = "LF"
    rights: Statement | None = None
    access: Statement | None = None
    technical_note: str = ""
    carrier: Literal["microfiche", "microfilm"] = "microfilm"
    extent: str = ""
    master_codes: str = ""
    archived: bool = True


def read_constants(path: str | PathLike[str], kind: Kind) -> Constants:
    """A table with the name of a kind, such as [microform], adds to the keys at the top and overrules them."""
    try:
        values = tomllib.loads(read_text(path))
        tables = {name: values.pop(name, {}) for name in get_args(Kind)}
        if not isinstance(tables[kind], dict):
            raise InputError(f"{path}: {kind} must be a table, written as [{kind}]")
        constants = msgspec.convert(values | tables[kind], Constants)
    except (tomllib.TOMLDecodeError, msgspec.ValidationError) as error:
        raise InputError(f"{path}: {error}") from error
    if constants.licence not in LICENCES:
        raise InputError(f"{path}: there is no licence {constants.licence!r}; choose {', '.join(LICENCES)}")
    return constants
