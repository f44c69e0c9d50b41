"""The material codes of an electronic resource or a microform: MARC 007, PICA3 1101 and 1105, MAB 058 and 057."""

from ...ingest.lift.description import Description

_MICROFORM_LENGTH = 11
# By position in 1105, the codes that differ from those of 007, which has the category before and a blank within them.
_MICROFORM_CODES = {
    1: {"c": "m", "d": "m"},
    7: {"a": "b", "b": "c", "v": "m"},
    8: {"v": "m", "x": "n"},
    9: {"v": "m"},
    10: {"a": "p", "b": "a", "c": "i", "v": "m", "x": "n"},
}
_MICROFORM_CODES_OF_MARC = {
    at: {marc: pica for pica, marc in reversed(codes.items())} for at, codes in _MICROFORM_CODES.items()
}
# MARC tells more kinds of film base apart.
_MICROFORM_CODES_OF_MARC[10] |= {"c": "b", "d": "b", "t": "b", "r": "v", "z": "u"}
_MICROFORM_CODES_OF_MARC[7] |= {"z": "u"}


def _coded(description: Description, name: str) -> list[str]:
    return [value for found, value in description.codes if found == name]


def _translated(codes: str, table: dict[int, dict[str, str]]) -> str:
    return "".join(table.get(at, {}).get(code, code) for at, code in enumerate(codes))


def marc_007_codes(description: Description) -> list[str]:
    electronic, microform = _coded(description, "electronicCodes"), _coded(description, "microformCodes")
    if description.identity.family == "marc":
        return electronic + microform
    made = [f"{codes[:2]} {codes[3:].replace('x', '|')}" for codes in electronic]
    for codes in (_translated(codes.ljust(_MICROFORM_LENGTH, "|"), _MICROFORM_CODES) for codes in microform):
        made.append(f"h{codes[0]} {codes[1:4]}{codes[4:7].replace('000', '---')}{codes[7:]}")
    return made


def pica_codes(description: Description) -> tuple[list[str], list[str]]:
    """1101 and 1105. The one has x for a position that is not coded, the other u or 000."""
    electronic, microform = _coded(description, "electronicCodes"), _coded(description, "microformCodes")
    if description.identity.family == "pica":
        return electronic, microform
    if description.identity.family == "marc":
        microform = [_translated(codes[1:2] + codes[3:], _MICROFORM_CODES_OF_MARC) for codes in microform]
    filled = [codes.ljust(_MICROFORM_LENGTH, "|").replace("|", "u").replace(" ", "u") for codes in microform]
    microform = [f"{c[:4]}{c[4:7] if c[4:7].isdecimal() else '000'}{c[7:_MICROFORM_LENGTH]}" for c in filled]
    return [f"{codes[:2]}x{codes[3:].replace('|', 'x')}".rstrip("x ") for codes in electronic], microform
