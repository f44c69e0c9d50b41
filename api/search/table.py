"""The hits of a search as a table for a spreadsheet."""

from collections.abc import Iterable
from typing import BinaryIO

from ...ontology.labels import Language, label
from ...ontology.words import say
from ..userfiles.table_output import Cells, write_table
from . import Hit

_HEADINGS = (
    "match_heading_catalogue",
    "match_heading_record",
    "list_column_creator",
    "list_column_title",
    "list_column_imprint",
    "list_column_year",
    "list_column_form",
    "hit_original",
    "hit_original_year",
    "match_heading_status",
    "match_heading_url",
    "match_heading_institution",
    "match_heading_scan_year",
    "hit_remark",
    "hit_certainty",
    "hit_page",
)


def write_hits(out: BinaryIO, format: str, hits: Iterable[Hit], lang: Language) -> None:
    write_table(out, format, [say(lang, key) for key in _HEADINGS], (_cells(hit, lang) for hit in hits))


def _cells(hit: Hit, lang: Language) -> Cells:
    found = hit.manifestation
    copy = next(iter(found.copies), None)
    return (
        hit.catalogue,
        hit.record,
        "; ".join(found.creators),
        found.title,
        found.imprint,
        found.year,
        found.form and label(f"rk:{found.form.capitalize()}", lang),
        found.original_imprint,
        found.original_year,
        say(lang, f"match_status_{found.status}"),
        next(iter(copy.urls), None) if copy else None,
        copy.institution if copy else None,
        copy.year if copy else None,
        found.elsewhere and say(lang, f"hit_elsewhere_{found.elsewhere}"),
        hit.certainty and say(lang, f"certainty_{hit.certainty}"),
        found.iri,
    )
