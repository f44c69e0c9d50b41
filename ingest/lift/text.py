"""Catalogue text to plain text: NFC, single blanks, no non-sorting marks and no ISBD end punctuation."""

import re
import unicodedata

from .description import Title

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x97\x99-\x9b\x9d-\x9f\ufeff\ufffe\uffff\u200e\u200f\u202a-\u202e]")
_NON_SORTING = re.compile(r"<<(.*?)>>+|\x98(.*?)\x9c|¬(.*?)¬")
_STRAY_MARK = re.compile(r"[\x98\x9c]|^¬(?=\w)")
_ARTICLE = re.compile(r"\s*(?:<<.*?>>+|\x98.*?\x9c|¬.*?¬)\s*")
_FILING_SIGN = re.compile(r"(?:^|(?<=[\s'’\"„“\[(\-.]))@(?=\S)")
_ABBREVIATED = re.compile(
    r"(?:(?:^|[\s.\-\[(])(?:\w|[A-Z][a-z]{1,2}|ed|ill|col|vol|rev|enl|min|ca|etc|al|cm|in|pt|no|facsims?|illus|"
    r"ports?|Aufl|Ausg|Verl|Hrsg|Univ|Dept|Corp|Bros|Mass|Mich|Conn|Tenn|Calif|Publ)|\.\.)\.$"
)
_WORD = re.compile(r"[^\W_]+")
_SPELLED_OUT = {"ä": "ae", "ö": "oe", "ü": "ue", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l"}
# `bytes.translate` finds the words of ASCII text several times faster than the pattern.
_ONLY_WORDS = bytes(byte if chr(byte).isalnum() else ord(" ") for byte in range(256))
_COMBINING = re.compile(r"[\u0300-\u036f\u02b9-\u02bf\ufe20-\ufe2f]")


def plain(text: str) -> str:
    """NFC with single blanks; marks and punctuation stay. For ids, codes and URLs."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if text.isprintable() and "  " not in text:
        return text.strip()
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def clean(text: str) -> str:
    """Display text: without non-sorting brackets and without the separator that leads to the next element."""
    text = plain(text)
    if "<<" in text or "¬" in text or "\x98" in text or "\x9c" in text:
        text = _STRAY_MARK.sub("", _NON_SORTING.sub(lambda found: found[found.lastindex or 0], text))
    return text.rstrip(" /:;=,")


def without_full_stop(text: str) -> str:
    """Drops the full stop that ends a field in a record with ISBD punctuation, unless it abbreviates."""
    if not text.endswith(".") or _ABBREVIATED.search(text[-12:]):
        return text
    return text[:-1].rstrip()


def without_filing_sign(text: str) -> str:
    """Drops PICA's @ before the first filing word, but not the one inside a word or standing alone."""
    return _FILING_SIGN.sub("", text) if "@" in text else text


def title(text: str, nonfiling: int = 0, *, filing_sign: bool = False) -> Title:
    """A title with its sort form, from brackets, from MARC's count of characters or from PICA's @."""
    sort = ""
    if filing_sign and (sign := _FILING_SIGN.search(text)):
        text, sort = without_filing_sign(text), without_filing_sign(text[sign.end() :])
    elif article := _ARTICLE.match(text):
        sort = text[article.end() :]
    elif nonfiling:
        sort = unicodedata.normalize("NFD", text)[nonfiling:]
    text, sort = clean(text), clean(sort)
    return Title(text, sort if sort != text else "")


def balanced(text: str) -> str:
    """Closes or opens square brackets that spanned several elements, as in "[Berlin : Springer, 1933]"."""
    surplus = text.count("[") - text.count("]")
    return "[" * -surplus + text + "]" * surplus if surplus else text


def fold(text: str) -> str:
    """The form in which texts are compared: lower case, umlauts spelled out, no accents or punctuation."""
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
        for letter, spelled in _SPELLED_OUT.items():
            text = text.replace(letter, spelled)
        text = text if text.isascii() else _COMBINING.sub("", unicodedata.normalize("NFKD", text))
    return " ".join(text.encode().translate(_ONLY_WORDS).decode().split() if text.isascii() else _WORD.findall(text))
