"""The services that can be named instead of an address. docs/operations.md says where the values come from."""

from dataclasses import dataclass

from ...errors import InputError


@dataclass(frozen=True)
class Service:
    """`id_query` finds a record of the catalogue `isil` by its `{id}`."""

    sru: str = ""
    oai: str = ""
    sru_schema: str = "marcxml"
    oai_prefix: str = "marc21"
    oai_set: str = ""
    isil: str = ""
    id_query: str = ""


def _at_dnb(database: str, oai_set: str, isil: str = "", id_query: str = "") -> Service:
    sru, oai = f"https://services.dnb.de/sru/{database}", "https://services.dnb.de/oai/repository"
    return Service(sru, oai, "MARC21-xml", "MARC21-xml", oai_set, isil, id_query)


PRESETS = {
    "k10plus": Service(
        "https://sru.k10plus.de/opac-de-627", sru_schema="picaxml", isil="DE-627", id_query="pica.ppn={id}"
    ),
    "dnb": _at_dnb("dnb", "dnb-all", "DE-101", "dnb.idn={id}"),
    "zdb": _at_dnb("zdb", "zdb", "DE-600", "dnb.zdbid={id}"),
    "gnd": _at_dnb("authorities", "authorities"),
}


def service_named(source: str) -> Service:
    if "://" in source:
        return Service(source, source)
    if source.lower() not in PRESETS:
        raise InputError(f"{source!r} is neither an http or https address nor one of {', '.join(PRESETS)}")
    return PRESETS[source.lower()]
