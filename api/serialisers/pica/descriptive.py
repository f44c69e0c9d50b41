"""The title statement, the contents, the imprint and other editions' ISBNs."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import (
    Content,
    Description,
    Identifier,
)
from ....ingest.lift.issues import runs
from ..areas import Subfields, field
from ..headings import script_titles_left
from .coded import dates
from .table import AREAS, filing, is_dnb

_IMPRINT_TAGS = {"publication": "033A", "production": "033F", "distribution": "033E", "manufacture": "033C"}
_STATUS_CODES = {"earlier": "e", "intervening": "f", "later": "s"}
_DATE_CODES = {"copyright": "n", "distribution": "o", "manufacture": "p"}


@AREAS.each("004P", lambda description: description.other_isbns)
def _other_isbn(number: Identifier, description: Description) -> list[Field]:
    if is_dnb(description):
        return field("037A", "", ("a", f"{'Falsche ' * number.cancelled}ISBN einer anderen Ausgabe: {number.written}"))
    if number.cancelled:
        return field("004K", "", ("0", number.written), ("f", number.qualifier))
    is_online = number.phrase == "Online-Ausgabe"
    is_of_original = description.reproduction_notes or description.original_notes or number.phrase
    return field(
        "004P",
        "",
        ("S", "o" if is_online else "p" if is_of_original else ""),
        ("0", number.written),
        ("f", number.qualifier),
    )


@AREAS.whole("021A 021C 036C")
def _title(description: Description) -> list[Field]:
    body = description.body
    is_dependent = description.level in ("dependent-part", "serial-volume") and body.parts
    own = ". ".join(body.parts) if is_dependent else filing(body.title)
    parallel = body.parallel_titles if is_dnb(description) else []
    remainder: Subfields = [
        ("d", " : ".join(body.other_titles)),
        ("f", parallel),
        ("h", " ; ".join(body.responsibility)),
    ]
    return [
        *field("021A", "", ("a", own), ("n", description.material_designation), *remainder),
        *field("036C", "", ("a", filing(body.title) if is_dependent else "")),
        *(made for part in body.parts if not is_dependent for made in field("021C", "", ("a", part))),
        *(made for title in script_titles_left(description) for made in field("027A", "", ("a", title))),
    ]


@AREAS.each("021M 046M", lambda description: description.contents)
def _content(content: Content, description: Description) -> list[Field]:
    tag = "046M" if content.collective else "021M"
    return field(tag, "", ("i", content.numbering), ("a", content.title), ("h", content.responsibility))


@AREAS.whole("011F 019@ 033A 033B 033C 033E 033F", lambda description: description.body.imprints)
def _imprints(description: Description) -> list[Field]:
    """The country in 1700 belongs to the imprint, and goes when that does."""
    (_, first), _, (_, written) = dates(description.body)
    fields, main_date = [], written or first
    for imprint in description.body.imprints:
        if imprint.places or imprint.names:
            is_own_date = imprint.kind not in _DATE_CODES and (imprint.status or imprint.date != main_date)
            fields += field(
                _IMPRINT_TAGS.get(imprint.kind, "033A"),
                "",
                ("p", imprint.places),
                ("n", imprint.names),
                ("h", imprint.date if is_own_date else ""),
                ("z", _STATUS_CODES.get(imprint.status, "")),
            )
    dated = {_DATE_CODES[i.kind]: i.date for i in description.body.imprints if i.kind in _DATE_CODES and i.date}
    return fields + field("011F", "", *sorted(dated.items()))


@AREAS.whole("031N")
def _runs(description: Description) -> list[Field]:
    subfields = [subfield for run in runs(description) for subfield in [("0", " "), *run]][1:]
    return [Field("031N", "", subfields)] if subfields else []
