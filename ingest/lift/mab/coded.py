"""The leader and the coded fields: level, rules, and the types that the old codes imply."""

from ..description import CodeName, Level
from .draft import MabDraft

_KEPT: dict[str, CodeName] = {"050": "formCode", "057": "microformCodes", "058": "electronicCodes"}
_MONOGRAPH_LEVELS: dict[str, Level] = {"a": "component", "n": "multipart", "t": "multipart"}
_SERIAL_LEVELS: dict[str, Level] = {"a": "component", "r": "series", "i": "integrating"}
# 050 positions 5-6. What is not listed here is some carrier of the first letter's kind.
_AUDIOVISUAL = {
    "aa": "sd", "ab": "vd", "ac": "st", "ad": "ss", "ae": "ss", "af": "ss", "ag": "ss", "ah": "sg", "ai": "sw",
    "aj": "sd", "ak": "se", "al": "sq", "am": "si", "ba": "mr", "bb": "mc", "bc": "mf", "be": "gd", "bf": "gc",
    "bg": "gf", "bh": "gf", "bi": "gs", "bj": "gt", "bk": "gt", "ca": "vf", "cb": "vc", "cc": "vr", "cd": "vd",
    "a": "sz", "b": "mz", "c": "vz", "d": "nb",
}  # fmt: skip
_COMPUTER = {"a": "cz", "b": "cd", "c": "cf", "d": "cd", "e": "cb", "f": "ch", "g": "cr", "z": "cz"}
_MICROFORMS = frozenset("abcdefghj")
_CONTENT_OF_CARRIER = {"v": "tdi", "m": "tdi", "g": "sti"}


def read_codes(draft: MabDraft, record_type: str) -> None:
    own, description = draft.own, draft.description
    kinds, serial = own.written("051"), own.written("052")
    description.rda = own.written("030")[4:5] == "r"
    description.cataloguing_language = "ger"
    description.level = _level(record_type, kinds, serial)
    description.thesis = "y" in kinds[1:4] or "u" in kinds[1:4]
    description.codes += [(name, codes) for tag, name in _KEPT.items() if (codes := own.written(tag).rstrip())]
    is_open = own.text("425", "b") and (serial or description.level == "multipart")
    description.codes += [("endDate", own.text("425", "c") or ("9999" if is_open else ""))]
    description.codes += [("entered", own.text("002")[2:8])]
    form = own.written("050").ljust(11)
    description.unpublished = form[1] == "a"
    description.carrier_hints = _carriers(form, own.written("057")[:1], bool(serial))
    if content := _content(form, description.carrier_hints, "m" in kinds[1:4], bool(serial)):
        description.content_hints.append(content)


def _level(record_type: str, kinds: str, serial: str) -> Level:
    if record_type == "u":
        return "component" if kinds[:1] == "a" else "dependent-part"
    if record_type == "y":
        return "multipart"
    if serial:
        return _SERIAL_LEVELS.get(serial[0], "serial")
    return _MONOGRAPH_LEVELS.get(kinds[:1], "monograph")


def _carriers(form: str, microform: str, is_serial: bool) -> list[str]:
    carriers = []
    # Beside "secondary form", "print" means the original. Only serials kept the two in one record.
    if "a" in form[:2] and (form[3] != "c" or is_serial):
        carriers.append("nb" if form[10] == "a" else "nc")
    if form[3] in "abc":
        carriers.append(f"h{microform if microform in _MICROFORMS else 'z'}")
    if audiovisual := _AUDIOVISUAL.get(form[5:7]) or _AUDIOVISUAL.get(form[5]):
        carriers.append(audiovisual)
    if form[8] in _COMPUTER:
        carriers.append(_COMPUTER[form[8]])
    if not carriers and "a" in (form[4], form[9], form[10]):
        carriers.append("nc" if form[4] == "a" else "nr" if form[9] == "a" else "nb")
    return carriers


def _content(form: str, carriers: list[str], is_music: bool, is_serial: bool) -> str:
    media = carriers[0][0] if carriers else ""
    if form[10] == "a":
        return "cri"
    if form[4] == "a":
        return "tcm" if is_music else "tct"
    if form[5] == "d":
        return "sti"
    if media in _CONTENT_OF_CARRIER:
        return _CONTENT_OF_CARRIER[media]
    if is_music:
        return "prm" if media == "s" else "ntm"
    if form[9] == "a":
        return "tdf"
    # Nothing tells speech from music on a disc, or an e-book from a program.
    return "txt" if media in ("n", "h") or (media == "c" and is_serial) else ""
