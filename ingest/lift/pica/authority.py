"""GND authority records in PICA+. They reuse the tags of title records with other meanings."""

from ...formats.record import Field
from ..description import Authority, Deletion, Holdings
from ..identifiers import gnd_in, is_valid_gnd
from ..record_ids import GND_ISIL, record_id, unique
from ..text import plain
from .draft import PicaDraft, first, texts
from .headings import Heading, corporate, headings, person

# By the second position of the record type: the tag of the name, less its last letter.
_NAME_TAGS = {"p": "028", "n": "028", "b": "029", "f": "030", "u": "022", "s": "041", "g": "065"}


def lift_authority(draft: PicaDraft) -> Authority | Deletion | Holdings:
    identity, tag = draft.description.identity, _NAME_TAGS.get(draft.record_type[1:2])
    if tag is None:
        # Classifications and library addresses.
        return Holdings(identity)
    redirect = draft.field("039I")
    successor = _valid([headings(redirect)[-1].gnd])
    is_deleted = draft.record.envelope.deleted or first(draft.field("008@"), "a") in ("d", "zd")
    if not successor and (is_deleted or draft.tagged("001E") or redirect.first("9")):
        return Deletion(identity, "".join(draft.linked_ids(redirect)))
    uri = draft.field("003U")
    current = _valid([plain(draft.field("007K").first("0")).upper(), gnd_in(uri.first("a")) or ""])
    former = _valid([*(_former_number(field) for field in draft.tagged("007N")), *map(gnd_in, uri.all("z"))])
    identity.ids = unique([*identity.ids, *(record_id(GND_ISIL, number) for number in current + former)])
    authority = Authority(identity, gnd="".join(current[:1]), successor="".join(successor))
    authority.name = _name(draft.field(f"{tag}A"))
    others = draft.record.tagged(f"{tag}@", f"{tag}P")
    authority.variants = [name for name in unique([_name(field) for field in others]) if name != authority.name]
    _classify(draft, tag, authority)
    return authority


def _valid(numbers: list[str | None]) -> list[str]:
    return [number for number in numbers if number and is_valid_gnd(number)]


def _former_number(field: Field) -> str:
    """The GND's forerunners (pnd, gkd, swd, dma) had numbers of their own."""
    return plain(field.first("0")).upper() if first(field, "a") == "gnd" else ""


def _name(field: Field) -> str:
    if field.tag.startswith("028"):
        return person(Heading(field.subfields)).name
    if field.tag.startswith(("029", "030")):
        return corporate(Heading(field.subfields), "conference").name
    name, qualifier = ", ".join(texts(field, "amnrpxz")), ", ".join(texts(field, "g"))
    return f"{name} ({qualifier})" if name and qualifier else name


def _classify(draft: PicaDraft, tag: str, authority: Authority) -> None:
    if tag == "028":
        entity = first(draft.field("004B"), "a")
        authority.kind = person(Heading(draft.field("028A").subfields, entity=entity)).kind
        for life in [field for field in draft.tagged("060R") if field.first("4") == "datl"][:1]:
            born, died = first(life, "a"), first(life, "b")
            authority.dates = f"{born}-{died}" if born or died else first(life, "c") or first(life, "d")
    elif tag in ("029", "030"):
        authority.kind = "body" if tag == "029" else "conference"
    elif tag in ("022", "065"):
        authority.kind = "work" if tag == "022" else "place"
