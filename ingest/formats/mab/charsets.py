"""MAB2's character sets. Field 030 names one, but conversions seldom update it, so the bytes decide."""

import re
import unicodedata

from ..encodings import decode_text, is_damaged_utf8
from ..format import Context

ISO_5426 = "iso5426"

_SIGNS = (
    "88=0098 89=009C A1=00A1 A2=201E A3=00A3 A4=0024 A5=00A5 A6=2020 A7=00A7 A8=2032 A9=2018 AA=201C AB=00AB "
    "AC=266D AD=00A9 AE=2117 AF=00AE B0=02BB B1=02BC B2=201A B6=2021 B7=00B7 B8=2033 B9=2019 BA=201D BB=00BB "
    "BC=266F BD=02B9 BE=02BA BF=00BF "
    "C0=0309 C1=0300 C2=0301 C3=0302 C4=0303 C5=0304 C6=0306 C7=0307 C8=0308 C9=0308 CA=030A CB=0315 CC=0313 "
    "CD=030B CE=031B CF=030C D0=0327 D1=031C D2=0326 D3=0328 D4=0325 D5=032E D6=0323 D7=0324 D8=0332 D9=0333 "
    "DA=0329 DB=032D DD=0360 "
    "E1=00C6 E2=0110 E6=0132 E8=0141 E9=00D8 EA=0152 EC=00DE F1=00E6 F2=0111 F3=00F0 F5=0131 F6=0133 F8=0142 "
    "F9=00F8 FA=0153 FB=00DF FC=00FE"
)
_CHARACTERS = {
    **dict.fromkeys(range(0x80, 0x100), "\ufffd"),
    **{int(pair[:2], 16): chr(int(pair[3:], 16)) for pair in _SIGNS.split()},
    # The second halves of double diacritics, which Unicode writes as one character.
    0xDE: "",
    0xDF: "",
}
_NON_ASCII = re.compile(r"[\x80-\xff]")
_DIACRITICS_AND_BASE = re.compile(r"([\xc0-\xdf]{1,8})([^\x00-\x1f\xc0-\xdf])")

# What German and French text looks like in each: umlauts, ß, é and è, and MAB's own signs.
_TYPICAL = {
    ISO_5426: re.compile(
        rb"\xc9[aouAOU]|[\xc1-\xc3][aeiouAE]|\xcf[a-z]|\xd0c|\xdd.\xdf|[a-z]\xfb|\x88[^\x88\x89]{1,40}\x89|\xb6"
    ),
    "cp850": re.compile(rb"[\x81\x8e\x99\x9a\xaa]|[A-Za-z][\x82\x84\x8a]|\x94[a-z]|[a-z]\xe1(?![bcdfjkmnprvz])"),
    "cp1252": re.compile(rb"[\xe4\xf6\xfc\xe9\xac\x87]|[\xc4\xd6\xdc][a-z]|[a-z][\xdf\xe8]"),
}
_DECLARATION = re.compile(rb"[\x1e\n]030 ...([di])")
_DECLARED = {b"d": ISO_5426, b"i": "cp850"}
_CONVINCING = 3


def decode(data: bytes, context: Context) -> str:
    encoding = context.encoding or (None if _is_utf8(data) else _legacy_encoding(data, context))
    if encoding == ISO_5426:
        return _decode_iso_5426(data, context)
    return decode_text(data, encoding, None, context.warn)


def guess_encoding(head: bytes) -> str | None:
    if _is_utf8(head):
        return None
    scores = _scores(head)
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] >= _CONVINCING else None


def _is_utf8(data: bytes) -> bool:
    return data.isascii() or is_damaged_utf8(data)


def _scores(data: bytes) -> dict[str, int]:
    return {encoding: len(pattern.findall(data)) for encoding, pattern in _TYPICAL.items()}


def _legacy_encoding(data: bytes, context: Context) -> str:
    """One record has too few letters to overrule its file and its own field 030, where those agree."""
    found = _DECLARATION.search(data)
    declared = _DECLARED[found[1]] if found else None
    encoding = context.likely_encoding
    if encoding is None or encoding != declared:
        scores = _scores(data)
        best = max(scores, key=lambda name: (scores[name], name == declared))
        if encoding is None or scores[best] >= scores.get(encoding, 0) + _CONVINCING:
            encoding = best
    if encoding == "cp850":
        unsure = data.decode("cp850") != data.decode("cp437")
    else:
        unsure = encoding != declared and (encoding != ISO_5426 or context.likely_encoding is None)
    if unsure:
        context.warn(f"the text is not UTF-8 and was read as {encoding}; if that is wrong, use --encoding")
    return encoding


def _decode_iso_5426(data: bytes, context: Context) -> str:
    """A diacritic stands before its letter, in Unicode behind it."""
    reordered = _DIACRITICS_AND_BASE.sub(r"\2\1", data.decode("latin-1"))
    text = _NON_ASCII.sub(lambda found: _CHARACTERS[ord(found[0])], reordered)
    if "\ufffd" in text:
        unknown = sorted({byte for byte in data if _CHARACTERS.get(byte) == "\ufffd"})
        context.warn(f"byte 0x{unknown[0]:02X} has no meaning in ISO 5426 and was replaced by U+FFFD")
    return unicodedata.normalize("NFC", text)
