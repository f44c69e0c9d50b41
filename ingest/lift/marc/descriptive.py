"""The cataloguing source, the title statement, the contents and the imprint."""

from ...formats.record import Field
from ..builders import EARLIER, add_contents, add_statement
from ..description import (
    Imprint,
    ImprintKind,
    ImprintStatus,
)
from ..notes import add_imprint
from ..text import balanced, plain, title
from .draft import MAPPING, MarcDraft

IMPRINT_KINDS: dict[str, ImprintKind] = {
    "0": "production",
    "1": "publication",
    "2": "distribution",
    "3": "manufacture",
    "4": "copyright",
}


@MAPPING.reader
def _source(draft: MarcDraft, field: Field) -> None:
    draft.description.rda |= any(plain(rules).lower() == "rda" for rules in field.all("e"))
    draft.description.provider_neutral |= any(plain(rules).lower() == "pn" for rules in field.all("e"))
    draft.description.cataloguing_language = plain(field.first("b"))


@MAPPING.reader
def _title(draft: MarcDraft, field: Field) -> None:
    body, skip = draft.body, field.indicators[1:]
    if body.title.text:
        return
    written = field.first("a") or field.first("k")
    body.title = title(written, int(skip) if skip.isdecimal() else 0)
    body.title.text, body.title.sort = draft.text(body.title.text), draft.text(body.title.sort)
    for part in draft.all(field, "np"):
        # K10plus packs a volume's whole title statement into $p.
        part, _, responsibility = part.partition(" / ")
        part, *other_titles = part.split(" : ")
        body.parts.append(part)
        body.other_titles += other_titles
        body.responsibility += [responsibility] if responsibility else []
    is_parallel = (field.first("h") or written).rstrip().endswith("=")
    for remainder in draft.all(field, "b"):
        other, *parallel = f"{'= ' * is_parallel}{remainder}".split("= ")
        body.other_titles += [other.strip()] if other.strip() else []
        body.parallel_titles += [text.strip() for text in parallel]
    body.responsibility += draft.all(field, "c")
    draft.description.material_designation = draft.first(field, "h").strip("[]. ")


@MAPPING.reader
def _contents(draft: MarcDraft, field: Field) -> None:
    parts = [(code, draft.text(value.removesuffix(" --"))) for code, value in field.subfields]
    add_contents(draft.description, parts, collective=field.tag == "505")


@MAPPING.reader
def _imprint(draft: MarcDraft, field: Field) -> None:
    kind = IMPRINT_KINDS.get(field.indicators[1:], "publication") if field.tag == "264" else "publication"
    places, names = draft.statement_parts(field, "a"), draft.statement_parts(field, "b")
    body = draft.body
    add_statement(body, Imprint(kind, places, names, balanced(draft.first(field, "c")), _status(field)))
    if field.tag == "260":
        made = Imprint("manufacture", draft.all(field, "e"), draft.all(field, "f"), draft.first(field, "g"))
        made.places, made.names = ([text.strip("()") for text in texts] for texts in (made.places, made.names))
        made.date = made.date.strip("()")
        add_imprint(body, made)


def _status(field: Field) -> ImprintStatus:
    if field.first("3") in EARLIER:
        return "earlier"
    statuses: dict[str, ImprintStatus] = {"2": "intervening", "3": "later"}
    return statuses.get(field.indicators[:1], "")
