"""The records that break each rule, and their near twins, from the files in tests/shapes/rules/.

A case reads like a diff from the twin to the faulty records:

    == repro-date-missing    the rule; "as info" after it names another severity than the rule's own
    also link-dangling       other findings that are right here
    from scan                a record that starts as bases/scan.*; each further "from" adds one
    4022 Online-Ausgabe      in both, in place of the base's fields with this tag
    - 1109 2019              in the twin only; a bare "- 1109" means the base's field
    + 1109 2o19              in the faulty record only
    drop 4256                in neither

{1}, {2} ... stand for the ids of the case's records, {0} for an id that no record has.
"""

from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from reprokat.ingest.formats.pica.ppn import is_valid_ppn
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.loading import LoadOptions, load_temporarily

FOLDER = Path(__file__).parents[1] / "shapes" / "rules"
BASES = {path.stem: path for path in (FOLDER / "bases").iterdir()}
_FIRST_NUMBERS = count(10_000_000, 10)


def ppn(number):
    """The number with its check digit."""
    return next(f"{number}{check}" for check in "0123456789X" if is_valid_ppn(f"{number}{check}"))


@dataclass
class Case:
    name: str
    rule: str
    severity: str | None
    also: set = field(default_factory=set)
    records: list = field(default_factory=list)
    faulty_number: int = field(default_factory=_FIRST_NUMBERS.__next__)
    twin_number: int = field(default_factory=_FIRST_NUMBERS.__next__)

    def files(self, faulty):
        number = self.faulty_number if faulty else self.twin_number
        for position, (base, lines) in enumerate(self.records, 1):
            edited = _edited(BASES[base].read_text(encoding="utf-8").splitlines(), lines, faulty)
            prefix = f"{number + position:09} " if BASES[base].suffix == ".seq" else ""
            text = "".join(f"{prefix}{line}\n" for line in edited).replace("{id}", f"{{{position}}}")
            yield Upload(f"{self.name} {base}", text.format(*map(ppn, range(number, number + 10))).encode())

    def owns(self, record_id, faulty):
        return int(record_id.removeprefix("BV")[:-1]) // 10 * 10 == (self.faulty_number if faulty else self.twin_number)


def _edited(base, lines, faulty):
    replaced, added = set(), []
    for line in lines:
        sign, text = line.split(" ", 1) if line.startswith(("- ", "+ ", "drop ")) else ("", line)
        tag, _, content = text.partition(" ")
        is_here = sign in ("", "+" if faulty else "-")
        if sign == "drop" or (is_here and content) or (sign == "-" and faulty):
            replaced.add(tag)
        if is_here and content:
            added.append(text)
    kept = [line for line in base if line.partition(" ")[0] not in replaced]
    return sorted(kept + added, key=lambda line: ("LDR" not in line[:4], line.partition(" ")[0]))


def read_cases(path):
    cases = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        word, _, rest = line.partition(" ")
        if word == "==":
            rule, _, severity = rest.partition(" as ")
            cases.append(Case(f"{rule}@{path.stem}:{number}", rule, severity or None))
        elif word == "also":
            cases[-1].also.update(rest.split())
        elif word == "from":
            cases[-1].records.append((rest, []))
        elif word not in ("", "#"):
            cases[-1].records[-1][1].append(line)
    return cases


def load_cases(cases, versions=(True, False)):
    """One catalogue with all these cases. MAB records name no catalogue, and count as B3Kat's."""
    files = [file for case in cases for faulty in versions for file in case.files(faulty)]
    snapshot, summary = load_temporarily(files, LoadOptions(isil="DE-604"))
    assert summary.titles == len(files)
    return snapshot


CASES = [case for path in sorted((FOLDER / "cases").glob("*.txt")) for case in read_cases(path)]
