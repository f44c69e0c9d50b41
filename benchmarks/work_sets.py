"""Clusters the real records with their work titles hidden, and compares the result with those titles pair by pair.

Precision on these says little, since few works have several records. So the joins among government reports are
listed too, where one title often serves many works.
"""

import random
import sys
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations

from corpus import RECORDS, real_descriptions
from msgspec.structs import replace

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.formats.record import Record
from reprokat.ingest.graph.context import Context
from reprokat.ingest.graph.members import Member
from reprokat.ingest.graph.work_keys import first_creator
from reprokat.ingest.graph.work_sets import Clustering
from reprokat.ingest.lift.description import Description, Work
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.text import fold
from reprokat.ontology.iris import Iris

LABELLED = RECORDS.parent / "labelled" / "records"
# Work titles that name a collection, which says nothing about two records being one work.
COLLECTIVE = ("sammlung", "teilsammlung", "werke", "works", "selections", "ausw")
SEEDS = range(5)

Pair = tuple[Member, Member]


def labelled(pattern: str) -> list[Description]:
    """The title records of some labelled files, once per id."""
    records = (record for record in read_records(sorted(LABELLED.glob(pattern))) if isinstance(record, Record))
    return list({one.identity.id: one for one in map(lift, records) if isinstance(one, Description)}.values())


def true_work(description: Description) -> str | None:
    work, creator = description.work, first_creator(description)
    title = fold(" ".join([work.title.sort or work.title.text, *work.parts, *work.media, *work.numbers, work.key]))
    if not work.title.text or creator is None or any(word in COLLECTIVE for word in title.split()):
        return work.gnd or next(iter(work.ids), None)
    return f"{fold(creator.name.partition(',')[0])}/{title}"


def pairs(keyed: Iterable[tuple[object, Member]]) -> set[Pair]:
    groups = defaultdict(list)
    for key, member in keyed:
        groups[key].append(member)
    return {pair for group in groups.values() for pair in combinations(group, 2)}


def joined(members: list[Member]) -> set[Pair]:
    clustering = Clustering(members, Context(Iris()))
    clustering.join_by_titles()
    return pairs((clustering.of(member), member) for member in members)


def compared(descriptions: list[Description], hidden: float, seed: int = 0) -> tuple[set[Pair], set[Pair]]:
    """The true pairs, and those found among the records whose work is known."""
    chance, truth = random.Random(seed), {}
    for description in descriptions:
        shown = replace(description, work=Work()) if chance.random() < hidden else description
        truth[Member.of(shown)] = true_work(description)
    true = pairs((work, member) for member, work in truth.items() if work)
    return true, {pair for pair in joined(list(truth)) if truth[pair[0]] and truth[pair[1]]}


def report(name: str, runs: list[tuple[set[Pair], set[Pair]]]) -> None:
    right, true, found = (sum(map(len, sets)) for sets in zip(*((t & f, t, f) for t, f in runs), strict=True))
    print(f"{name}: precision {right} of {found} pairs ({right / found:.3f})", end=", ")
    print(f"recall {right} of {true} ({right / true:.3f})")


def listed(name: str, found: set[Pair]) -> None:
    print(f"{name}: {len(found)}")
    for pair in sorted(found, key=lambda pair: (pair[0].path, pair[1].path)) if "--list" in sys.argv else ():
        print("   ", " | ".join(map(summary, pair)))


def summary(member: Member) -> str:
    body = member.description.body
    numbers = [whole.numbering for whole in body.wholes[-1:]]
    return f"{member.id} {' : '.join([body.full_title, *body.other_titles])[:90]} {numbers}"


def main() -> None:
    true, found = compared(list(real_descriptions()), hidden=1)
    report("all catalogues, every work title hidden", [(true, found)])
    listed("  false", found - true)
    listed("  missed", true - found)
    if LABELLED.exists():
        editions = labelled("swissbib*")
        report("swissbib, half of the work titles hidden", [compared(editions, 0.5, seed) for seed in SEEDS])
        report("swissbib, every work title hidden", [compared(editions, 1)])
        reports = joined(list(map(Member.of, labelled("usgpo-*"))))
        different = {pair for pair in reports if len({summary(member).partition(" ")[2] for member in pair}) > 1}
        listed("government reports joined despite another title, subtitle or number", different)


if __name__ == "__main__":
    main()
