"""Matches spoiled lists of real digitised originals against their catalogue, and times a list against a large one.

python benchmarks/title_lists.py            # how many are found, and how many wrongly as certain
python benchmarks/title_lists.py --speed    # 500 rows against 10,000 and 100,000 synthetic records
"""

import argparse
import csv
import io
import random
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from corpus import RECORDS, real_descriptions, record_folders

from reprokat import Catalogue, Upload
from reprokat.api.graph.resources import Resource
from reprokat.api.match import Answered, match_rows
from reprokat.api.match.answers import in_one_line
from reprokat.api.match.candidates import Finder
from reprokat.api.match.decisions import decide
from reprokat.api.match.title_lists import read_title_list
from reprokat.ingest.lift.description import Description, Facts
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read
from reprokat.ingest.store.snapshot import RecordKey, Snapshot
from reprokat.ontology import rda

CUT_TO = 5
DRAWN = 1500
ROWS = 500
SIZES = (10_000, 100_000)


class Title(NamedTuple):
    """As the record `key` describes it. The row is made from the record, and not from the matcher's view of it."""

    key: RecordKey
    creator: str
    title: str
    year: str
    place: str

    @classmethod
    def of(cls, key: RecordKey, description: Description, facts: Facts) -> "Title":
        creator = next((agent.name for agent in description.agents if agent.main), "")
        place = next((place for imprint in facts.imprints for place in imprint.places), "")
        return cls(key, creator, facts.full_title or description.body.full_title, str(facts.year or ""), place)


def digitised_originals(snapshot: Snapshot) -> Iterator[Title]:
    """Those with a title and a year, each from a record of its scan or from its own."""
    for key in snapshot.keys("title"):
        description = lift(snapshot.source(key))
        assert isinstance(description, Description)
        own, *others = read(description).sides
        originals = [side for side in others if side.role == "original" and own.form == "online"]
        originals += [own] * any(side.role == "reproduction" and side.form == "online" for side in others)
        if len(originals) == 1 and (title := Title.of(key, description, originals[0].facts)).year and title.title:
            yield title


def any_titles(snapshot: Snapshot, many: int, seed: int) -> Iterator[Title]:
    """Prints by chance. They have more look-alikes than the digitised ones: volumes, reports and editions."""
    for key in random.Random(seed).sample(list(snapshot.keys("title")), many):
        description = lift(snapshot.source(key))
        assert isinstance(description, Description)
        own = read(description).sides[0]
        if own.form == "print" and (title := Title.of(key, description, own.facts)).year and title.title:
            yield title


def cut(title: str, chance: random.Random | None = None) -> str:
    return " ".join(title.split()[:CUT_TO])


def mistyped(title: str, chance: random.Random) -> str:
    """One letter is left out, doubled, replaced, or swapped with the next."""
    places = [at for at, letter in enumerate(title) if letter.isalpha()] or [0]
    at = chance.choice(places)
    letter, following = title[at], title[at + 1 : at + 2]
    spoiled = ("" + following, letter * 2 + following, chance.choice("aeilnrstu") + following, following + letter)
    return title[:at] + chance.choice(spoiled) + title[at + 2 :]


def as_table(titles: list[Title]) -> str:
    out = io.StringIO()
    csv.writer(out).writerows([("Author", "Title", "Year"), *(title[1:4] for title in titles)])
    return out.getvalue()


def as_citations(titles: list[Title]) -> str:
    return "".join(f"{one.creator}{': ' * bool(one.creator)}{one.title}. {one.place} {one.year}.\n" for one in titles)


LISTS: dict[str, tuple[Callable[[str, random.Random], str], Callable[[list[Title]], str]]] = {
    "table, first five words": (cut, as_table),
    "table, one typing error": (mistyped, as_table),
    "citations, first five words": (cut, as_citations),
    "citations, one typing error": (mistyped, as_citations),
}


def answers(snapshot: Snapshot, text: str) -> list[Answered]:
    return list(match_rows(snapshot, snapshot.graph, read_title_list(Upload("list", text.encode()))))


def is_right(snapshot: Snapshot, title: Title, iri: str) -> bool:
    """It is the record's manifestation or its original, or in one match with either."""
    meant = Resource(snapshot.graph, snapshot.record_iri(title.key)).linked("rk:describes")
    meant += [original for one in meant for original in one.linked(rda.REPRODUCTION_OF)]
    names = {name for one in meant for name in (one.iri, *one.all("rk:inMatch"))}
    return bool(iri) and not names.isdisjoint((iri, *Resource(snapshot.graph, iri).all("rk:inMatch")))


def score(snapshot: Snapshot, titles: list[Title], seed: int, shows_misses: bool) -> None:
    for name, (spoil, written) in LISTS.items():
        chance = random.Random(seed)
        rows = [title._replace(title=spoil(title.title, chance)) for title in titles]
        counts: Counter[tuple[str, bool]] = Counter()
        for title, row, found in zip(titles, rows, answers(snapshot, written(rows)), strict=True):
            level, right = found.answer["match"], is_right(snapshot, title, found.iri)
            counts[level, right] += 1
            if not right and (level == "certain" or shows_misses):
                print(f"    {level}: {title.key} {' | '.join(row[1:])}")
                print(f"        {found.answer['record']} {found.found[:200]} ({found.answer['reason']})")
        found_ones = counts["certain", True] + counts["probable", True]
        print(
            f"{name}: {found_ones} of {len(rows)} found ({found_ones / len(rows):.1%}), {counts['certain', True]} as "
            f"certain; {counts['ambiguous', True] + counts['ambiguous', False]} ambiguous; "
            f"another record: {counts['certain', False]} certain, {counts['probable', False]} probable"
        )


def score_absent(snapshot: Snapshot, titles: list[Title], shows_misses: bool) -> None:
    """What a row is taken for if the catalogue lacks its edition. A record that is its unmatched twin counts too."""
    listed = read_title_list(Upload("list", as_table([one._replace(title=cut(one.title)) for one in titles]).encode()))
    finder, levels = Finder(snapshot, snapshot.graph), Counter[str]()
    for title, row in zip(titles, listed.table.rows, strict=True):
        candidates = finder.candidates(listed.readings(row))
        decision = decide([one for one in candidates if not is_right(snapshot, title, one.manifestation.iri)])
        levels[decision.level] += 1
        if shows_misses and decision.level == "certain" and decision.chosen:
            print(f"    absent: {title.key} {' | '.join(title[1:])[:200]}")
            print(f"        {decision.chosen.key} {in_one_line(decision.chosen.brief)[:200]}")
    print(f"first five words, without their own edition: {dict(levels)}")


def accuracy(folder: Path, seed: int, shows_misses: bool) -> None:
    catalogue = Catalogue(folder / "real")
    if not catalogue.directory.exists():
        catalogue.load(*record_folders(), *filter(Path.exists, [RECORDS.parent / "labelled" / "records"]), jobs=2)
    with Snapshot.open(catalogue.directory) as snapshot:
        titles = list(digitised_originals(snapshot))
        print(f"{len(titles)} digitised originals among {sum(1 for _ in snapshot.keys('title'))} titles")
        score(snapshot, titles, seed, shows_misses)
        score_absent(snapshot, titles, shows_misses)
        titles = list(any_titles(snapshot, DRAWN, seed))
        print(f"{len(titles)} prints by chance")
        score(snapshot, titles, seed, shows_misses)
        score_absent(snapshot, titles, shows_misses)


def synthetic_titles(many: int) -> list[Title]:
    """Each joins the start of one real title to the end of another, with a third's creator and a fourth's imprint."""
    real = [Title.of(RecordKey("", ""), one, one.body) for one in real_descriptions()]
    real, chance, made = [one for one in real if one.title and one.year], random.Random(1), []
    for number in range(many):
        first, second, third, fourth = chance.choices(real, k=4)
        start, end = first.title.split(), second.title.split()
        title = " ".join(start[: len(start) // 2 + 1] + end[len(end) // 2 :])
        made.append(fourth._replace(key=RecordKey("XX-1", f"S{number}"), creator=third.creator, title=title))
    return made


def as_marc(titles: list[Title]) -> Upload:
    def text(value: str) -> str:
        return value.replace("$", "")

    records = (
        f"=LDR  00000nam a2200000 c 4500\n=001  {one.key.id}\n=003  {one.key.catalogue}\n"
        + f"=100  1 $a{text(one.creator)}\n" * bool(one.creator)
        + f"=245  10$a{text(one.title)}\n=264   1$a{text(one.place)}$c{one.year}\n\n"
        for one in titles
    )
    return Upload("synthetic.mrk", "".join(records).encode())


def speed(folder: Path) -> None:
    """Half of the rows are in the catalogue, each with a typing error; the others are made alike, and absent."""
    titles = synthetic_titles(max(SIZES) + ROWS)
    chance = random.Random(1)
    rows = [one._replace(title=mistyped(one.title, chance)) for one in titles[: ROWS // 2] + titles[-ROWS // 2 :]]
    for size in SIZES:
        catalogue = Catalogue(folder / f"synthetic-{size}")
        if not catalogue.directory.exists():
            catalogue.load(as_marc(titles[:size]), jobs=2)
        for name, written in (("rows", as_table), ("citations", as_citations)):
            with Snapshot.open(catalogue.directory) as snapshot:
                start = time.process_time()
                levels = Counter(found.answer["match"] for found in answers(snapshot, written(rows)))
                print(f"{ROWS} {name}, {size:,} records: {time.process_time() - start:.1f} s of CPU; {dict(levels)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--speed", action="store_true")
    parser.add_argument("--seed", type=int, default=1, help="of the typing errors")
    parser.add_argument("--misses", action="store_true", help="print every row that was not found")
    parser.add_argument("--folder", type=Path, help="keep the catalogues here, and use those that are there")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = given.folder or Path(temporary)
        speed(folder) if given.speed else accuracy(folder, given.seed, given.misses)


if __name__ == "__main__":
    main()
