"""The first and last issues of a serial's runs. MARC has a field for each; PICA and MAB have both in one."""

from .description import Description, Detail, Parts

# The codes of PICA and MAB for the first issue of a run, and for its last.
_PARTS = ("volume", "issueNumber", "day", "month", "issueYear")
_CODES = ("debcj", "nolmk")


def add_runs(description: Description, subfields: Parts, *, is_open: bool) -> None:
    """A new run begins after PICA's $0, or where a code comes again. Only the last can be open."""
    found: list[dict[str, str]] = [{}]
    for code, text in subfields:
        if code == "0" or code in found[-1]:
            found.append({})
        found[-1][code] = text
    for run in found:
        _add_run(description, list(run.items()), is_open=is_open and run is found[-1])


def _add_run(description: Description, subfields: Parts, *, is_open: bool) -> None:
    """`sequence` is MARC's $8, which counts the runs and the two ends of each."""
    earlier = (detail.all("sequence")[0] for detail in reversed(description.details) if detail.name == "issue")
    number = int(next(earlier, "0").partition(".")[0]) + 1
    for end, codes in enumerate(_CODES):
        if parts := [(_PARTS[codes.index(code)], text) for code, text in subfields if code in codes and text]:
            marks = [("firstIndicator", "1")] if end else [("secondIndicator", "1")] if is_open else []
            description.details.append(Detail("issue", [("sequence", f"{number}.{end + 1}\\x"), *parts, *marks]))


def runs(description: Description) -> list[Parts]:
    """Each run with PICA's codes, of which an empty $6 says that it goes on."""
    found: dict[str, Parts] = {}
    issues = (dict(detail.parts) for detail in description.details if detail.name == "issue")
    for at, issue in enumerate(sorted(issues, key=_place)):
        run = found.setdefault(issue.get("sequence", "").partition(".")[0] or f"alone {at}", [])
        codes = _CODES[issue.get("firstIndicator") == "1"]
        run += [(code, issue[part]) for code, part in zip(codes, _PARTS, strict=True) if part in issue]
        run += [("6", "")] if issue.get("secondIndicator") == "1" else []
    return list(found.values())


def _place(issue: dict[str, str]) -> tuple[str, str]:
    return issue.get("sequence", "").partition(".")[0].zfill(4), issue.get("firstIndicator", "")
