"""What is the same for all the reproductions of an institution, from a TOML file or from a mapping of its keys."""

import re
import tomllib
from collections.abc import Mapping
from os import PathLike
from typing import Any, Literal, get_args

import msgspec

from ...errors import InputError
from ...ingest.lift.addresses import LICENCES
from ...ingest.lift.text import plain
from ...ontology.words import Phrase
from .small_files import read_text

Kind = Literal["electronic", "vd18", "microform"]

_REQUIRED = ("isil", "library", "place")
_FORMS = {
    "isil": (re.compile(r"[A-Z]{1,4}-[A-Za-z0-9:/-]{1,11}"), "DE-14"),
    "country": (re.compile(r"X[A-Z](-[A-Z]{2,4}(-\w{1,3})?)?"), "XA-DE"),
}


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


ConstantsSource = str | PathLike[str] | Mapping[str, Any]


def read_constants(source: ConstantsSource, kind: Kind) -> Constants:
    if isinstance(source, Mapping):
        return checked_constants("constants", keys_for(kind, "constants", source))
    return checked_constants(str(source), keys_for(kind, str(source), parsed_toml(str(source), read_text(source))))


def parsed_toml(name: str, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{name}: {error}") from error


def keys_for(kind: Kind, name: str, values: Mapping[str, Any]) -> dict[str, Any]:
    """A table with the name of a kind, such as [microform], adds to the keys at the top and overrules them."""
    if not isinstance(table := values.get(kind, {}), dict):
        raise InputError(f"{name}: {kind} must be a table, written as [{kind}]")
    return {key: value for key, value in values.items() if key not in get_args(Kind)} | table


def checked_constants(name: str, keys: Mapping[str, Any]) -> Constants:
    """An empty key is as good as a missing one."""
    keys = {key: plain(value) if isinstance(value, str) else value for key, value in keys.items()}
    if missing := [key for key in _REQUIRED if not keys.get(key)]:
        raise InputError(Phrase("constant_missing", name, Phrase(f"constant_{missing[0]}"), missing[0]))
    try:
        constants = msgspec.convert(keys, Constants)
    except msgspec.ValidationError as error:
        raise InputError(f"{name}: {error}") from error
    for key, (form, example) in _FORMS.items():
        if not form.fullmatch(value := getattr(constants, key)):
            raise InputError(Phrase("constant_malformed", name, key, value, example))
    if constants.licence not in LICENCES:
        raise InputError(Phrase("constant_no_licence", name, constants.licence, ", ".join(LICENCES)))
    return constants
