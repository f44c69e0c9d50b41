"""Measures matches on swissbib's labelled duplicates, beside the Gold Rush key, and on hbz titles in two formats.

The rules were tuned on the swissbib file. Matching the hbz titles by description alone is the test that was held
back. `--list` shows the misses, and `--read N` a seeded sample of the certain pairs outside the labelled groups:
their precision can only be judged by reading.
"""

import argparse
import csv
import io
import random
import re
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations
from pathlib import Path
from typing import TypeVar

from corpus import real
from goldrush import goldrush
from msgspec.structs import replace

import reprokat
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.graph.manifestations import imprint_text
from reprokat.ingest.graph.members import Member
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.match.profiles import Profile, profiles_of
from reprokat.ingest.match.sets import find_matches

Pair = tuple[str, str]
Item = TypeVar("Item")

_EDITION = """=LDR  00000nam a2200000 c 4500
=001  {0}
=003  DE-1
=100  1\\$aGoethe, Johann Wolfgang von$4aut
=245  10$aFaust$beine Tragödie
=250  \\\\$a{2}. Auflage
=264  \\1$aLeipzig$bReclam$c{1}
=300  \\\\$a135 Seiten

"""
_TRIPLE = re.compile(r"^<[^>]*/manifestation/([^>]*)> <[^>]*#(inMatch|possiblySameAs)> <[^>]*?/m\w+/([^>]*)>", re.M)


def pairs_by(items: Iterable[Item], key: Callable[[Item], object], name: Callable[[Item], str]) -> set[Pair]:
    groups = defaultdict(set)
    for item in items:
        groups[key(item)].add(name(item))
    return {pair for group in groups.values() for pair in combinations(sorted(group), 2)}


def read(*sources: Path) -> dict[str, tuple[reprokat.Record, Member]]:
    """The title records by the paths of their manifestations."""
    records = (record for record in reprokat.read(*sources) if isinstance(record, reprokat.Record))
    members = ((record, Member.of(lifted)) for record in records if isinstance(lifted := lift(record), Description))
    return {member.path: (record, member) for record, member in members}


def matches(recorded: Iterable[str], *sources: Path) -> tuple[set[Pair], set[Pair]]:
    """The certain and the probable pairs of records, as the graph has them."""
    out, paths = io.BytesIO(), set(recorded)
    reprokat.convert(*sources, target=out, to="nt")
    triples = [triple for triple in _TRIPLE.findall(out.getvalue().decode()) if triple[0] in paths]
    certain = pairs_by((each for each in triples if each[1] == "inMatch"), lambda each: each[2], lambda each: each[0])
    return certain, {(one, other) for one, name, other in triples if name != "inMatch" and one < other in paths}


def summary(member: Member) -> str:
    description, body = member.description, member.description.body
    parts = [
        " : ".join([body.full_title, *body.other_titles])[:110],
        "; ".join(agent.name for agent in description.agents[:2]),
        *body.editions,
        *map(imprint_text, body.imprints[:2]),
        body.extent,
        *(f"{whole.title[:25]} {whole.numbering}" for whole in body.wholes[:1]),
        " ".join(number.value for number in body.identifiers[:3]),
    ]
    return f"{member.id} {member.reading.physical.form} " + " | ".join(filter(None, parts))


def share(found: set[Pair], true: set[Pair]) -> str:
    return f"{len(found & true)} ({len(found & true) / len(true):.1%})"


def show(title: str, pairs: Iterable[Pair], records: dict[str, tuple[reprokat.Record, Member]]) -> None:
    print(title)
    for pair in pairs:
        print(*(f"  {summary(records[path][1])}" for path in pair), "", sep="\n")


def duplicates(listing: bool, sample: int) -> None:
    source = real("../labelled/records/swissbib.xml.gz")
    records = read(source)
    paths = {member.id: path for path, (_, member) in records.items()}
    with real("../labelled/duplicates.tsv").open(encoding="utf-8", newline="") as table:
        groups = {paths[row["id"]]: row["group"] for row in csv.DictReader(table, delimiter="\t")}
    true = pairs_by(groups, lambda path: (groups[path], records[path][1].reading.physical.form), str)
    certain, probable = matches(records, source)
    keyed = pairs_by(records, lambda path: goldrush(records[path][0].to_pymarc()), str)
    print(f"labelled pairs of one form: {len(true)}")
    for name, found in (("certain", certain), ("at least probable", certain | probable), ("same Gold Rush key", keyed)):
        print(f"  {name}: {share(found, true)}")
    labelled = pairs_by(groups, groups.get, str)
    print(f"probable pairs: {len(probable)}, {len(probable) / len(true):.2f} times the true ones")
    print(f"outside the labelled groups: {len(certain - labelled)} certain pairs, {len(keyed - labelled)} of Gold Rush")
    if listing:
        show("only probable", sorted(true & probable), records)
        show("missed", sorted(true - certain - probable), records)
    if sample:
        unlabelled = sorted(certain - labelled)
        show("to read", random.Random(0).sample(unlabelled, min(sample, len(unlabelled))), records)


def twins(listing: bool) -> None:
    """A MARC record names its MAB form among its former ids."""
    sources = real("mab-xml/hbz-aleph"), real("marcxml/hbz-alma-lobid")
    records = read(*sources)
    mab = {m.description.identity.ids[0]: path for path, (record, m) in records.items() if record.family == "mab"}
    true = {
        (min(path, mab[own]), max(path, mab[own]))
        for path, (record, member) in records.items()
        for own in member.description.identity.ids
        if record.family == "marc" and own in mab
    }
    certain, probable = matches(records, *sources)
    print(f"hbz titles in MAB and MARC: {len(true)}, certain {share(certain, true)}, probable {share(probable, true)}")
    described, suspected = by_description({path: member for path, (_, member) in records.items()})
    print(f"  by description alone: certain {share(described, true)}, probable {share(suspected, true)},", end=" ")
    print(f"{len(described - true)} other certain pairs")
    if listing:
        show("not certain", sorted(true - certain), records)
        show("other certain pairs", sorted(described - true), records)


def by_description(members: dict[str, Member]) -> tuple[set[Pair], set[Pair]]:
    """The certain and the probable pairs when every identifier, record id and URL is hidden."""

    def hidden(profile: Profile) -> Profile:
        return replace(profile, identifiers=(), original=profile.original and hidden(profile.original))

    paths = sorted(members)
    matching = find_matches([hidden(profiles_of(members[p].description, members[p].reading)[0]) for p in paths])
    certain = {
        pair for match in matching.matches for pair in combinations(sorted(paths[at] for at in match.members), 2)
    }
    return certain, {(paths[first], paths[second]) for first, second in matching.probable}


def growth() -> None:
    """Synthetic: editions of one title by one publisher, two records of each, which all fall into one group."""
    seconds = {}
    for size in (2_000, 8_000):
        text = "".join(_EDITION.format(n, 1800 + n // 2 % 200, 2 + n // 400) for n in range(size))
        start = time.process_time()
        reprokat.convert(Upload("editions.mrk", text.encode()), target=io.BytesIO(), to="nt", jobs=1)
        seconds[size] = time.process_time() - start
    print(f"8,000 records of one title take {seconds[8_000] / seconds[2_000]:.1f} times as long as 2,000")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--list", action="store_true")
    parser.add_argument("--read", type=int, default=0, metavar="N")
    options = parser.parse_args()
    duplicates(options.list, options.read)
    twins(options.list)
    growth()


if __name__ == "__main__":
    main()
