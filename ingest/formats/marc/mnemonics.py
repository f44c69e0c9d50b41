"""The names in braces by which MARCMaker and MarcEdit write characters, such as {dollar} and {uml}."""

import re
from html.entities import name2codepoint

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
_CHARACTERS = {name: chr(point) for name, point in name2codepoint.items()} | _LETTERS | _RESERVED
_MNEMONIC = re.compile(rf"((?:\{{(?:{'|'.join(_DIACRITICS)})\}}){{1,4}})(\{{\w+\}}|.?)|(\{{\w+\}})")
_ESCAPES = str.maketrans({sign: f"{{{name}}}" for name, sign in _RESERVED.items()})


def resolve(text: str) -> str:
    """A name that is not known stays as it is."""
    return _MNEMONIC.sub(_character, text) if "{" in text else text


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _character(found: re.Match[str]) -> str:
    base = found[3] or found[2]
    marks = (_DIACRITICS[name] for name in re.findall(r"\w+", found[1] or ""))
    return _CHARACTERS.get(base[1:-1], base) + "".join(marks)
