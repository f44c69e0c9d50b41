"""The title statement, the contents and the imprint."""

import unicodedata

from ....ingest.formats.record import Field
from ....ingest.lift.description import (
    Content,
    Description,
    Imprint,
    Title,
)
from ....ingest.lift.marc.descriptive import IMPRINT_KINDS
from ..areas import field
from ..headings import main_entry, nonfiling_text, script_titles_left
from .table import AREAS

_IMPRINT_INDICATORS = {kind: indicator for indicator, kind in IMPRINT_KINDS.items()}
_STATUS_INDICATORS = {"intervening": "2", "later": "3"}


def nonfiling(title: Title) -> str:
    """The indicator that counts the characters before the first filing word, diacritics included."""
    count = len(unicodedata.normalize("NFD", nonfiling_text(title)))
    return str(count if count < 10 else 0)


@AREAS.whole("245")
def _title(description: Description) -> list[Field]:
    body = description.body
    has_main_entry = main_entry(description) is not None
    parts = [("n" if _is_numbering(part) else "p", part) for part in body.parts]
    title = body.title.text or (parts.pop(0)[1] if parts else "[Ohne Titel]")
    fields = field(
        "245",
        f"{int(has_main_entry)}{nonfiling(body.title)}",
        ("a", title),
        *parts,
        (
            "h",
            f"[{designation}]" if (designation := description.material_designation) and not description.rda else "",
        ),
        ("b", " : ".join(body.other_titles)),
        ("c", " ; ".join(body.responsibility)),
    )
    return fields + [Field("246", "33", [("a", text)]) for text in script_titles_left(description)]


def _is_numbering(part: str) -> bool:
    return len(part.split()) <= 3 and any(map(str.isdigit, part))


@AREAS.each("249 505", lambda description: description.contents)
def _content(content: Content, description: Description) -> list[Field]:
    if not content.collective:
        return field("249", "  ", ("a", content.title), ("v", content.responsibility))
    return field("505", "80", ("g", content.numbering), ("t", content.title), ("r", content.responsibility))


@AREAS.whole("260 264", lambda description: description.body.imprints)
def _imprints(description: Description) -> list[Field]:
    return [made for imprint in description.body.imprints for made in _imprint(imprint)]


def _imprint(imprint: Imprint) -> list[Field]:
    return field(
        "264",
        _STATUS_INDICATORS.get(imprint.status, " ") + _IMPRINT_INDICATORS[imprint.kind],
        ("3", "früher" if imprint.status == "earlier" else ""),
        ("a", imprint.places),
        ("b", imprint.names),
        ("c", imprint.date),
    )
