"""Years from dates as cataloguers write them."""

import re
from functools import lru_cache

LATEST_YEAR = 2100

_YEAR = re.compile(r"(?<![\d])(1\d{3}|20\d{2})(?!\d)")
_SUPPLIED_DIGITS = re.compile(r"\[(\d{1,2})\](?=\d{2,3}(?!\d))|(?<=\d)\[(\d{1,2})\]")
_CORRECTED = re.compile(
    r"(?:\bi\.?\s?e\b\.?|\brecte|\beigentl\w*\.?|d\.\s?h\.|das heißt|vielmehr|=)\s*,?\s*\[?(1\d{3}|20\d{2})(?!\d)"
)
_SUPPLIED = re.compile(r"\[(1\d{3}|20\d{2})(?!\d)")
_RANGE_END = re.compile(r"[\]?]*\s*[-–]\s*(?:(\d{2})(?![\d.-])|.*?(?<!\d)(1\d{3}|20\d{2})(?!\d))")
_ROMAN_RUN = re.compile(r"(?<![A-Za-z])M[MDCLXVIJ. ,]{2,}(?![A-Za-z])", re.IGNORECASE)
_ROMAN = re.compile(r"M{1,2}(CM|CD|D?C{0,4})(XC|XL|L?X{0,4})(IX|IV|V?I{0,4})")
_ROMAN_VALUES = {"M": 1000, "D": 500, "C": 100, "L": 50, "X": 10, "V": 5, "I": 1}
_BEFORE_CHRIST = re.compile(
    r"\d[\s?\]]*(?:B\.? ?C\b|BCE\b|v\. ?(?:Chr|u\. ?Z)|vor Chr|av(?:ant|\.) J\.?-? ?C|a\. ?(?:de )?C\b|f\. ?Kr|eKr)"
)
_ONLY_OF_THE_HIJRA = re.compile(r"\D*1[0-4]\d\d\]? ?(?:A\.? ?H|d\. ?H|H|h|[Hh]ijr[aiī]|[Hh]idschra)\b\D*")
_OTHER_CALENDAR_GAP = 100
_FIRST_ROMAN_YEAR = 1400


def coded_year(code: str) -> int | None:
    """The year of a four-character code; none for "19uu", "9999" and blanks."""
    code = code.strip()
    return int(code) if len(code) == 4 and code.isascii() and code.isdigit() and 0 < int(code) < LATEST_YEAR else None


def years_in(text: str) -> list[int]:
    return [int(year) for year in _YEAR.findall(text)]


@lru_cache(maxsize=2048)
def span(date: str) -> tuple[int | None, int | None]:
    """The first year and, of a closed range, the last. A correction or a supplied Gregorian year wins.

    A date B.C., or one of the Hijra alone, gives no year.
    """
    if len(date) > 4 and (_BEFORE_CHRIST.search(date) or _ONLY_OF_THE_HIJRA.fullmatch(date)):
        return None, None
    if "[" in date:
        date = _SUPPLIED_DIGITS.sub(lambda found: found[1] or found[2], date)
    found = _YEAR.search(date)
    if not found:
        return _roman_year(date), None
    first = int(found[1])
    if len(date) > 4:
        supplied = _SUPPLIED.search(date, found.end())
        if supplied and abs(int(supplied[1]) - first) > _OTHER_CALENDAR_GAP:
            found = supplied
        elif (corrected := _CORRECTED.search(date, found.end())) and not _RANGE_END.match(date, found.end()):
            found = corrected
        first = int(found[1])
    end = _RANGE_END.match(date, found.end())
    last = (first // 100 * 100 + int(end[1]) if end[1] else int(end[2])) if end else first
    return first, last if last > first else None


def _roman_year(date: str) -> int | None:
    for run in _ROMAN_RUN.findall(date):
        numeral = re.sub(r"[. ,]", "", run.upper()).replace("J", "I")
        if _ROMAN.fullmatch(numeral):
            digits = [_ROMAN_VALUES[letter] for letter in numeral]
            year = sum(-d if d < following else d for d, following in zip(digits, [*digits[1:], 0], strict=True))
            if _FIRST_ROMAN_YEAR <= year < LATEST_YEAR:
                return year
    return None
