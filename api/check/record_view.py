"""One record for people: its practice and the evidence for it, and the manifestations on both sides."""

from collections.abc import Iterator

from ...ingest.store.snapshot import Snapshot
from ...ontology import rda
from ...ontology.labels import Language, label
from ...ontology.words import words
from ...shapes.reports.text import finding_lines
from ..graph.holdings import holdings_of, is_holding
from ..graph.resources import Resource
from ..graph.views import IMPRINT_STATEMENTS, certainty_of, counterparts, is_inferred, key_of, signs_of, wording
from . import validate

_LINES = (
    ("title_proper", (rda.TITLE_PROPER,)),
    ("edition", (rda.EDITION,)),
    ("imprint", IMPRINT_STATEMENTS),
    ("year", ("rk:year",)),
    ("certainty_left_out", ("rk:yearBeforeCarrier", "rk:yearOutOfOrder")),
    ("extent", (rda.EXTENT,)),
    ("carrier", (rda.CARRIER_TYPE,)),
    ("series", (rda.SERIES_STATEMENT,)),
    ("show_identifier", (rda.IDENTIFIER,)),
    ("show_url", (rda.URL, "rk:onlineVersion")),
)
_CAPTION_WIDTH = 14


def shown_record(snapshot: Snapshot, written_id: str, language: Language) -> str:
    key = snapshot.find(written_id)
    record = Resource(snapshot.graph, snapshot.record_iri(key))
    if not record.triples:
        return f"{key}: {_word('show_holdings', language)}"
    lines = [str(key), *_record_lines(record, language)]
    if record.is_a("rk:Record"):
        findings = validate(snapshot, records=[key]).findings(language)
        found = [line for finding in findings for line in finding_lines(finding, words(language))]
        lines += ["", *(found or [_word("show_no_findings", language)])]
    return "\n".join(lines)


def _record_lines(record: Resource, language: Language) -> Iterator[str]:
    for entity in record.linked("rk:establishes"):
        yield _line("GND", entity.iri)
        yield _line(_word("show_name", language), entity.first("rdfs:label", "rk:replacedBy"))
    for described in record.linked("rk:describes"):
        practice = label(record.first("rk:practice"), language) or _word("show_none", language)
        yield _line(_word("show_practice", language), practice)
        if certainty := certainty_of(record):
            yield _line(_word("certainty_caption", language), _word(f"certainty_{certainty}", language))
        caption = _word("certainty_signs" if certainty == "doubtful" else "show_evidence", language)
        yield from (_line(caption, sign) for sign in signs_of(record, language))
        yield from ("", f"{_word('show_describes', language)} <{described.iri}>")
        yield from _manifestation_lines(described, language)
        for other in counterparts(described):
            records = ", ".join(str(key_of(found)) for found in other.manifestation.linking("rk:describes"))
            mark = f" ({_word('certainty_inferred', language)})" if is_inferred(described, other.manifestation) else ""
            heading = f"{wording(other.designator, language)}{mark} <{other.manifestation.iri}>"
            yield from ("", f"{heading}, {records or _word('show_no_record', language)}")
            yield from _manifestation_lines(other.manifestation, language)


def _manifestation_lines(manifestation: Resource, language: Language) -> Iterator[str]:
    creators = [agent.first("rdfs:label") or agent.iri for agent in manifestation.linked("rk:firstCreator")]
    for creator in creators or manifestation.all("rk:citedCreator"):
        yield _line(_word("show_creator", language), creator)
    derived = [label(iri) for iri in manifestation.all("rk:derived")]
    for key, properties in _LINES:
        mark = f" ({_word('derived', language)})" if label(properties[0]) in derived else ""
        for value in manifestation.all(*properties):
            shown = label(value, language) if properties == (rda.CARRIER_TYPE,) else value
            yield _line(_word(key, language), f"{shown}{mark}")
    for item in manifestation.linked(rda.EXEMPLAR):
        if not is_holding(item) and (copy := " -- ".join(item.all("rk:holder", rda.ITEM_IDENTIFIER))):
            yield _line(_word("copy", language), copy)
    for holding in holdings_of(manifestation):
        held = " -- ".join(filter(None, (holding.library or holding.name, holding.shelfmark)))
        yield _line(_word("holdings_held_by", language), held + (f" ({holding.location})" if holding.location else ""))


def _word(key: str, language: Language) -> str:
    """English captions are in lower case here, though the pages capitalise them."""
    word = words(language)[key]
    return word.lower() if language == "en" and word == word.capitalize() else word


def _line(caption: str, value: str) -> str:
    return f"  {caption:<{_CAPTION_WIDTH}}{value}"
