"""Measures matches on swissbib's labelled duplicates, beside the Gold Rush key, and on hbz titles in two formats.

The rules were tuned on three quarters of the groups. `--list` shows their misses, and `--read N` a seeded sample
of the certain pairs outside the labelled groups: their precision can only be judged by reading.
"""

import argparse
import csv
import io
import random
import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations
from pathlib import Path
from typing import TypeVar

from corpus import real
from goldrush import goldrush

import reprokat
from reprokat.ingest.graph.manifestations import imprint_text
from reprokat.ingest.graph.pairs import Member
from reprokat.ingest.lift.description import Description
from reprokat.ingest.lift.lifting import lift

Pair = tuple[str, str]
Item = TypeVar("Item")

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
    tuned = {pair for pair in true if zlib.crc32(groups[pair[0]].encode()) % 4 != 3}
    certain, probable = matches(records, source)
    keyed = pairs_by(records, lambda path: goldrush(records[path][0].to_pymarc()), str)
    print("| Labelled pairs of one form | Pairs | Certain | At least probable | Same Gold Rush key |")
    for name, pairs in (("tuned on", tuned), ("held back", true - tuned), ("all", true)):
        shares = (share(found, pairs) for found in (certain, certain | probable, keyed))
        print(f"| {name} | {len(pairs)} | {' | '.join(shares)} |")
    labelled = pairs_by(groups, groups.get, str)
    print(f"probable pairs: {len(probable)}, {len(probable) / len(true):.2f} times the true ones")
    print(f"outside the labelled groups: {len(certain - labelled)} certain pairs, {len(keyed - labelled)} of Gold Rush")
    if listing:
        show("only probable", sorted(tuned & probable), records)
        show("missed", sorted(tuned - certain - probable), records)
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
    if listing:
        show("not certain", sorted(true - certain), records)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--list", action="store_true")
    parser.add_argument("--read", type=int, default=0, metavar="N")
    options = parser.parse_args()
    duplicates(options.list, options.read)
    twins(options.list)


if __name__ == "__main__":
    main()
