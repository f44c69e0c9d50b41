"""Authority records in MAB: persons, bodies and subject headings, in MAB's own fields or in Aleph's for the GND."""

from ...formats.record import Field
from ..description import Authority, Identity
from ..identifiers import gnd_in, is_valid_gnd
from ..record_ids import GND_ISIL, record_id, unique
from ..text import clean, plain
from .agents import named
from .draft import Fields, content, every

AUTHORITY_TYPES = ("p", "k", "s")

_HEADINGS = ("100", "110", "111", "130", "150", "151", "800")
_VARIANTS = ("400", "410", "411", "430", "450", "451", "810", "830")


def lift_authority(record_type: str, own: Fields, identity: Identity) -> Authority:
    authority = Authority(identity, gnd=_gnd(record_type, own))
    identity.ids = unique([*identity.ids, record_id(GND_ISIL, authority.gnd)])
    heading = next((field for tag in _HEADINGS for field in own.tagged(tag)), None)
    if heading is None:
        return authority
    if heading.first("t"):
        authority.kind = "work"
    elif heading.tag == "151":
        authority.kind = "place"
    elif record_type != "s":
        agent = named(heading, "person" if record_type == "p" else "body")
        authority.kind, authority.dates = agent.kind, agent.dates
    authority.name = _name(heading, authority)
    authority.variants = unique([_name(field, authority) for tag in _VARIANTS for field in own.tagged(tag)])
    return authority


def _gnd(record_type: str, own: Fields) -> str:
    numbers = [gnd_in(content(field)) for tag in ("024", "028", "035") for field in own.tagged(tag)]
    # The numbers of persons and subject headings passed into the GND unchanged; not all of bodies did.
    numbers += [plain(own.written("028")).upper()] if record_type != "k" else []
    return next((number for number in numbers if number and is_valid_gnd(number)), "")


def _name(field: Field, authority: Authority) -> str:
    if authority.kind == "work":
        return ", ".join(every(field, "tmnru"))
    if authority.kind == "term" or authority.kind == "place":
        name, qualifier = clean(field.text) or ", ".join(every(field, "asgx")), ", ".join(every(field, "h"))
        return f"{name.lstrip('|')} ({qualifier})" if qualifier else name.lstrip("|")
    return named(field, authority.kind).name
