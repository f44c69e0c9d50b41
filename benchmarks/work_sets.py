"""Hides the GND work links and work titles of the real records, clusters them, and compares pair by pair."""

from collections import defaultdict
from itertools import combinations

from corpus import real_descriptions
from msgspec.structs import replace

from reprokat.ingest.graph.context import Context
from reprokat.ingest.graph.pairs import Member
from reprokat.ingest.graph.work_keys import first_creator
from reprokat.ingest.graph.work_sets import Clustering
from reprokat.ingest.lift.description import Description, Work
from reprokat.ingest.lift.text import fold
from reprokat.ontology.iris import Iris

# Work titles that name a collection, which says nothing about two records being one work.
COLLECTIVE = ("sammlung", "teilsammlung", "werke", "works", "selections", "ausw")


def true_work(description: Description) -> str | None:
    work, creator = description.work, first_creator(description)
    if work.gnd or work.ids:
        return work.gnd or work.ids[0]
    title = fold(" ".join([work.title.sort or work.title.text, *work.parts, *work.media, *work.numbers, work.key]))
    if not work.title.text or creator is None or any(word in COLLECTIVE for word in title.split()):
        return None
    return f"{fold(creator.name.partition(',')[0])}/{title}"


def pairs(groups: dict[object, list[Member]]) -> set[tuple[Member, Member]]:
    return {pair for group in groups.values() for pair in combinations(group, 2)}


def main() -> None:
    truth, members = {}, []
    for description in real_descriptions():
        members.append(Member.of(replace(description, work=Work())))
        truth[members[-1]] = true_work(description)
    clustering = Clustering(members, Context(Iris()))
    clustering.join_by_titles()
    true_groups, found_groups = defaultdict(list), defaultdict(list)
    for member in members:
        found_groups[clustering.of(member)].append(member)
        if truth[member]:
            true_groups[truth[member]].append(member)
    true, found = pairs(true_groups), pairs(found_groups)
    judged = {pair for pair in found if truth[pair[0]] and truth[pair[1]]}
    print(f"{len(members)} records, {sum(map(len, true_groups.values()))} with a work title or link")
    print(f"precision: {len(judged & true)} of {len(judged)} pairs ({len(judged & true) / len(judged):.3f})")
    print(f"recall: {len(judged & true)} of {len(true)} pairs ({len(judged & true) / len(true):.3f})")
    for name, listed in (("false", judged - true), ("missed", true - found), ("unjudged", found - judged)):
        print(f"{name}: {len(listed)}")
        for first, second in sorted(listed, key=lambda pair: (pair[0].path, pair[1].path)):
            print("   ", " | ".join(summary(member) for member in (first, second)))


def summary(member: Member) -> str:
    body = member.description.body
    return f"{member.id} {' : '.join([body.full_title, *body.other_titles])[:70]}"


if __name__ == "__main__":
    main()
