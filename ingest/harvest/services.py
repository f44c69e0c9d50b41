"""The services that can be harvested: presets and addresses. docs/operations.md says where the values come from."""

from dataclasses import dataclass, replace
from urllib.parse import parse_qsl, urlencode

from ...errors import InputError
from .pages import number

# The parameters that a harvest sets itself. In a pasted address they are read as its options.
_OAI = {"verb", "metadataprefix", "set", "from", "until", "identifier", "resumptiontoken"}
_SRU = {"operation", "version", "query", "recordschema", "maximumrecords", "startrecord"}


@dataclass(frozen=True)
class Service:
    """`id_queries` find a record of the catalogue `isil` by its `{id}`: the first whose pattern the id has.

    `query`, `since`, `until` and `identifier` are what a pasted address asks for.
    """

    sru: str = ""
    oai: str = ""
    sru_schema: str = "marcxml"
    oai_prefix: str = "marc21"
    oai_set: str = ""
    isil: str = ""
    id_queries: tuple[tuple[str, str], ...] = ()
    sru_version: str = "1.1"
    page_size: int = 100
    query: str = ""
    since: str = ""
    until: str = ""
    identifier: str = ""

    def with_schema(self, schema: str | None) -> "Service":
        return replace(self, sru_schema=schema, oai_prefix=schema) if schema else self


def _at_dnb(database: str, oai_set: str, isil: str, id_query: str) -> Service:
    sru, oai = f"https://services.dnb.de/sru/{database}", "https://services.dnb.de/oai/repository"
    return Service(sru, oai, "MARC21-xml", "MARC21-xml", oai_set, isil, ((".*", id_query),))


PRESETS = {
    "k10plus": Service(
        "https://sru.k10plus.de/opac-de-627",
        sru_schema="picaxml",
        isil="DE-627",
        id_queries=((".*", "pica.ppn={id}"),),
    ),
    "dnb": _at_dnb("dnb", "dnb-all", "DE-101", "dnb.idn={id}"),
    "zdb": _at_dnb("zdb", "zdb", "DE-600", "dnb.zdbid={id}"),
    "gnd": _at_dnb("authorities", "authorities", "", "dnb.nid={id}"),
    "hbz": Service(
        "https://eu04.alma.exlibrisgroup.com/view/sru/49HBZ_NETWORK",
        isil="DE-605",
        id_queries=((r"99\d+", "alma.mms_id={id}"), (".*", 'alma.other_system_number="(DE-605){id}"')),
        sru_version="1.2",
        page_size=50,
    ),
}


def service_named(source: str) -> Service:
    if "://" in source:
        return _pasted(source.strip())
    if source.lower() not in PRESETS:
        raise InputError(f"{source!r} is neither an http or https address nor one of {', '.join(PRESETS)}")
    return PRESETS[source.lower()]


def _pasted(address: str) -> Service:
    """An address may be a whole request from a browser. Parameters of no protocol, such as a token, stay in it."""
    base, _, query = address.partition("#")[0].partition("?")
    parameters = parse_qsl(query.replace("&amp;", "&"), keep_blank_values=True)
    given = {name.lower(): value for name, value in parameters if name.lower() in _OAI | _SRU}
    if given:
        others = [(name, value) for name, value in parameters if name.lower() not in given]
        address = f"{base}?{urlencode(others)}".removesuffix("?")
    if "resumptiontoken" in given and "metadataprefix" not in given:
        raise InputError("this address has a resumption token, and so names no format or set; give its first page's")
    is_oai, is_sru = not _OAI.isdisjoint(given), not _SRU.isdisjoint(given) and "verb" not in given
    usual = Service()
    return Service(
        sru=address,
        oai="" if is_sru and not is_oai else address,
        sru_schema=given.get("recordschema") or usual.sru_schema,
        oai_prefix=given.get("metadataprefix") or usual.oai_prefix,
        oai_set=given.get("set", ""),
        sru_version=given.get("version") or usual.sru_version,
        page_size=number(given.get("maximumrecords")) or usual.page_size,
        query=given.get("query", "") if is_sru else "",
        since=given.get("from", ""),
        until=given.get("until", ""),
        identifier=given.get("identifier", "") if given.get("verb") == "GetRecord" else "",
    )
