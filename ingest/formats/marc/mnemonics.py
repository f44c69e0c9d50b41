"""The names in braces, such as {dollar} and {uml}, by which MARCMaker and MarcEdit write characters."""

import re
from collections.abc import Callable, Iterator
from html.entities import html5, name2codepoint

from .marc8 import decode_mixed, is_defined

_RESERVED = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
# As in MARC-8, a diacritic stands before its letter.
_DIACRITICS = {
    "hooka": "\u0309", "grave": "\u0300", "acute": "\u0301", "circ": "\u0302", "tilde": "\u0303",
    "macr": "\u0304", "breve": "\u0306", "dot": "\u0307", "uml": "\u0308", "diaer": "\u0308",
    "caron": "\u030c", "ring": "\u030a", "llig": "\ufe20", "rlig": "\ufe21", "rcommaa": "\u0315",
    "dblac": "\u030b", "candra": "\u0310", "cedil": "\u0327", "ogon": "\u0328", "dotb": "\u0323",
    "dbldotb": "\u0324", "ringb": "\u0325", "dblunder": "\u0333", "under": "\u0332", "commab": "\u0326",
    "rcedil": "\u031c", "breveb": "\u032e", "ldbltil": "\ufe22", "rdbltil": "\ufe23", "commaa": "\u0313",
}  # fmt: skip
# The other letters and signs have their HTML names.
_LETTERS = {
    "Lstrok": "Ł", "lstrok": "ł", "Ostrok": "Ø", "ostrok": "ø", "Dstrok": "Đ", "dstrok": "đ", "Ohorn": "Ơ",
    "ohorn": "ơ", "Uhorn": "Ư", "uhorn": "ư", "softsign": "ʹ", "hardsign": "ʺ", "mlrhring": "ʼ",
    "mllhring": "ʻ", "alif": "ʼ", "ayn": "ʻ", "inodot": "ı", "flat": "♭", "sharp": "♯", "scriptl": "ℓ",
    "phono": "℗", "eszett": "ß",
}  # fmt: skip
_CYRILLIC = {name[:-1]: letter for name, letter in html5.items() if name.endswith("cy;")}
_CHARACTERS = {name: chr(point) for name, point in name2codepoint.items()} | _CYRILLIC | _LETTERS | _DIACRITICS
_CHARACTERS |= _RESERVED | {"esc": "\x1b"}
_TOKEN = re.compile(r"\{(?:U\+([0-9A-Fa-f]{4,6})|(\w+))\}|&#(?:[xX]([0-9A-Fa-f]{2,6})|([0-9]{2,7}));|[^\x00-\x7f]+")
_BYTE = re.compile(r"1B|[89A-F][0-9A-F]")
_ESCAPES = str.maketrans({sign: f"{{{name}}}" for name, sign in _RESERVED.items()})


def has_mnemonics(text: str) -> bool:
    return "{" in text or "&#" in text or "\x1b" in text


def resolve(values: list[str], warn: Callable[[str], None]) -> list[str]:
    """The values of one field, through which a script that {esc} has chosen holds. An unknown name stays as it is."""
    return decode_mixed([list(_parts(value)) for value in values], warn)


def escape(text: str) -> str:
    return text.translate(_ESCAPES).replace("&#", "{amp}#")


def _parts(value: str) -> Iterator[bytes | tuple[str, bool]]:
    """MARC-8 bytes, and other text with whether it is a diacritic that waits for its letter."""
    run, done = b"", 0
    for found in _TOKEN.finditer(value):
        run, done = run + value[done : found.start()].encode(), found.end()
        name, text = found[2] or "", _text(found)
        if name not in _CHARACTERS and _BYTE.fullmatch(name) and (is_defined(int(name, 16)) or b"\x1b" in run):
            run += bytes.fromhex(name)
        elif name in _RESERVED or name == "esc":
            run += text.encode()
        else:
            yield from (run, (text, name in _DIACRITICS))
            run = b""
    yield run + value[done:].encode()


def _text(found: re.Match[str]) -> str:
    if found[2]:
        return _CHARACTERS.get(found[2], found[0])
    point = int(found[4] or "0") or int(found[1] or found[3] or "0", 16)
    return chr(point) if 0x20 <= point < 0xD800 or 0xE000 <= point <= 0x10FFFF else found[0]
