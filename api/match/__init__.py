"""Answers "has this been digitised?" for each row of a user's list."""

import json
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ...errors import InputError
from ...ingest.store.record_names import ROUNDED
from ...ingest.store.snapshot import Snapshot
from ...ontology.words import say
from ..graph.holdings import holdings_of, is_held_by, library_named
from ..graph.resources import Graph
from ..userfiles.table_output import Cells, write_table
from ..userfiles.tables import Row, Table
from .answers import Answer, answer, in_one_line
from .candidates import Candidate, Finder
from .decisions import Decision, decide
from .title_lists import TitleList
from .wanted import Wanted

FORMATS = ("xlsx", "csv", "json")
_ADDED = ("match", "status", "url", "institution", "scan_year", "catalogue", "record", "found", "reason")


class Answered(NamedTuple):
    """`found` describes the manifestation that the row was taken for, and `iri` names it.

    `shelfmarks` are those of the library that was asked for.
    """

    answer: Answer
    found: str = ""
    iri: str = ""
    shelfmarks: str = ""


def match_rows(
    snapshot: Snapshot, graph: Graph, titles: TitleList, lang: str = "en", held_by: str | None = None
) -> Iterator[Answered]:
    """One answer for each row, in their order. With `held_by`, only what that library holds can match."""
    finder, library = Finder(snapshot, graph), library_named(graph, held_by) if held_by else ""
    for row in titles.table.rows:
        readings = titles.readings(row)
        if any(one.title or one.numbers or one.ids for one in readings):
            yield _answered(row.number, finder.candidates(readings), lang, library, _rounded(readings, lang))
        else:
            yield Answered(answer(row.number, Decision("none"), lang, say(lang, "match_blank")))


def _rounded(readings: list[Wanted], lang: str) -> str:
    lost = [number for number in (*readings[0].numbers, *readings[0].ids) if ROUNDED.fullmatch(number)]
    return say(lang, "match_rounded", lost[0]) if lost else ""


def _answered(row: int, candidates: list[Candidate], lang: str, library: str, remark: str) -> Answered:
    decision = decide(candidates)
    if library and (anywhere := decision.chosen):
        decision = decide([one for one in candidates if is_held_by(one.manifestation, library)])
        # What is only like the row must not pass for it because the library lacks the right one.
        if not decision.chosen or decision.chosen.rank < anywhere.rank:
            remark = say(lang, "match_not_held", str(anywhere.key), library)
            if anywhere.verdict.level == "certain" and not (
                decision.chosen and decision.chosen.verdict.level == "certain"
            ):
                decision = Decision("none")
            elif decision.level == "certain":
                decision.level = "probable"
        if decision.chosen:
            # A scan saves the library its own, whoever holds it.
            decision.others += [one for one in candidates if not is_held_by(one.manifestation, library)]
    if not (chosen := decision.chosen):
        return Answered(answer(row, decision, lang, remark))
    copies = holdings_of(chosen.manifestation) if library else []
    shelfmarks = "; ".join(
        copy.shelfmark for copy in copies if copy.shelfmark and f"{copy.library}-".startswith(f"{library}-")
    )
    return Answered(
        answer(row, decision, lang, remark), in_one_line(chosen.brief), chosen.manifestation.iri, shelfmarks
    )


def tally(answers: Iterable[Answer], lang: str) -> str:
    """How many rows match how surely, and how many of them are digitised."""
    answers = list(answers)
    levels = [sum(one["match"] == level for one in answers) for level in ("certain", "probable", "ambiguous", "none")]
    digitised = [
        sum(one["status"] == "digitised" and (one["match"] == "certain") == sure for one in answers)
        for sure in (True, False)
    ]
    return f"{say(lang, 'match_rows', len(answers))}: {say(lang, 'match_tally', *levels, *digitised)}"


def format_for(target: object, format: str | None) -> str:
    """The one that is asked for, else the one that the file's name ends in, else CSV."""
    ending = Path(target).suffix.lower()[1:] if isinstance(target, str | PathLike) else ""
    chosen = format or (ending if ending in (*FORMATS, "ods", "xls") else "csv")
    if chosen not in FORMATS:
        raise InputError(f"the answers cannot be written as {chosen}; choose {', '.join(FORMATS)}")
    return chosen


def write_answers(out: BinaryIO, format: str, table: Table, answered: Sequence[Answered], lang: str = "en") -> None:
    """JSON has the answers alone. A table is the user's own, with the answers to the right of it."""
    if format == "json":
        lines = (json.dumps(one.answer, ensure_ascii=False) for one in answered)
        out.write(("[\n" + ",\n".join(lines) + "\n]\n").encode(errors="replace"))
        return
    width = max(map(_width, (*table.rows, *filter(None, [table.heading]))), default=0)
    headings = _padded(table.heading.cells if table.heading else [say(lang, "list_column_citation")], width)
    names = (*_ADDED, *["shelfmark"] * any(one.shelfmarks for one in answered))
    taken = {heading.strip().casefold() for heading in headings}
    added = (say(lang, f"match_heading_{name}") for name in names)
    headings += [f"{heading} (reprokat)" if heading.casefold() in taken else heading for heading in added]
    rows = (
        [*_padded(row.cells, width), *_cells(one, lang)[: len(names)]]
        for row, one in zip(table.rows, answered, strict=True)
    )
    write_table(out, format, headings, rows, [row.cells for row in table.above])


def _cells(answered: Answered, lang: str) -> Cells:
    said = answered.answer
    return (
        say(lang, f"match_level_{said['match']}"),
        said["status"] and say(lang, f"match_status_{said['status']}"),
        said["url"],
        said["institution"],
        said["scan_year"],
        said["catalogue"],
        said["record"],
        answered.found,
        said["reason"],
        answered.shelfmarks,
    )


def _width(row: Row) -> int:
    return max((place for place, cell in enumerate(row.cells, 1) if cell.strip()), default=0)


def _padded(cells: list[str], width: int) -> list[str]:
    return [*cells[:width], *[""] * (width - len(cells))]
