"""Types, languages, further titles, edition, extent and notes."""

import re

from ....ontology.types import Kind
from ...formats.record import Field
from ..builders import add_contents, add_extent, add_types
from ..description import Content, VariantTitle
from ..text import plain
from .draft import MAPPING, PicaDraft, first, text, texts
from .headings import headings

TYPE_KINDS: dict[str, Kind] = {"002C": "content", "002D": "media", "002E": "carrier"}

_LANGUAGE = re.compile(r"[a-z]{3}")
# "Band 1, @Von der Antike": the filing sign shows that the title starts after the numbering.
_NUMBERED = re.compile(r"([^,@]*\d[^,@]*), ((?:\S+ )?@.+)")
_NO_TITLE = re.compile(r"(Literatur(angaben|verz)|Enth(\.|ält)|Bibliogr\.)")


@MAPPING.reads("002C 002D 002E", "0501-0503: content, media and carrier type, with $X groups and $3")
def _type(draft: PicaDraft, field: Field) -> None:
    group = plain(field.first("X"))
    add_types(draft.description, TYPE_KINDS[field.tag], field, draft.number(field), group.lstrip("0") or group)


@MAPPING.reads("010E", "1505: RDA flag ($e) and language of cataloguing ($b)")
def _source(draft: PicaDraft, field: Field) -> None:
    draft.description.rda |= any(plain(rules).lower() == "rda" for rules in field.all("e"))
    draft.description.cataloguing_language = plain(field.first("b")) or "ger"


@MAPPING.reads("010@", "1500: language ($a) and original language ($c)")
def _languages(draft: PicaDraft, field: Field) -> None:
    draft.description.languages += _LANGUAGE.findall(" ".join(field.all("a")).lower())
    draft.description.original_languages += _LANGUAGE.findall(" ".join(field.all("c")).lower())


@MAPPING.reads("021F 021G", "4002: parallel titles")
def _parallel_title(draft: PicaDraft, field: Field) -> None:
    for each in (field, *draft.other_scripts(field)):
        draft.body.parallel_titles += texts(each, "a")


@MAPPING.reads("025@ 027A 046C 046D 047C", "3220, 3260, 4200, 4212, 4213: variant and earlier titles")
def _variant_title(draft: PicaDraft, field: Field) -> None:
    for each in (field, *draft.other_scripts(field)):
        if written := first(each, "a"):
            phrase = first(each, "i") or first(each, "b")
            draft.description.variant_titles.append(VariantTitle(written, phrase, draft.number(field)))


@MAPPING.reads("021M", "4010: further titles of a compilation without a collective title")
def _further_title(draft: PicaDraft, field: Field) -> None:
    if written := first(field, "a"):
        draft.description.contents.append(Content(written, responsibility=first(field, "h"), collective=False))


@MAPPING.reads("021N", "4011: other title information and responsibility for such a compilation as a whole")
def _common_remainder(draft: PicaDraft, field: Field) -> None:
    other, _, responsibility = f" {first(field, 'a')}".partition(" / ")
    draft.body.other_titles += [other.strip()] if other.strip() else []
    draft.body.responsibility += [responsibility] if responsibility else []


@MAPPING.reads("046M", "4222: titles of the contents; at the DNB a note on them")
def _contents(draft: PicaDraft, field: Field) -> None:
    written, numbering, contents = plain(field.first("a")), first(field, "i"), draft.description.contents
    if (draft.is_dnb and not draft.description.rda) or _NO_TITLE.match(written):
        draft.body.notes += texts(field, "a")
    elif text(written):
        if numbered := _NUMBERED.fullmatch(written):
            numbering, written = numbered.groups()
        contents.append(Content(text(written), numbering, first(field, "h")))
    add_contents(draft.description, [("a", first(field, "u"))], collective=True)


@MAPPING.reads("032@ 032B", "4020, 4021: edition, and the DNB's statement on a reprint")
def _edition(draft: PicaDraft, field: Field) -> None:
    draft.body.editions += texts(field, "a")


@MAPPING.reads("033D", "4040: normalised place of publication")
def _normalised_place(draft: PicaDraft, field: Field) -> None:
    # The DNB has music publishers here.
    if not draft.is_dnb:
        draft.body.normalised_places += headings(field)[-1].texts("_ap")[:1]


@MAPPING.reads("034D 034I 034M", "4060-4062: extent, other physical details, dimensions")
def _extent(draft: PicaDraft, field: Field) -> None:
    body, written = draft.body, first(field, "a")
    if field.tag == "034D":
        if not body.extent:
            add_extent(body, written)
    elif field.tag == "034M":
        body.physical_details = written or body.physical_details
    else:
        body.dimensions = written or body.dimensions


@MAPPING.reads("037A", "4201: notes")
def _note(draft: PicaDraft, field: Field) -> None:
    draft.body.notes += texts(field, "a")


@MAPPING.reads("037C", "4204: marks a thesis, whose online edition is no reproduction")
def _thesis(draft: PicaDraft, field: Field) -> None:
    draft.description.thesis = True
