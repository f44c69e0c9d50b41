"""Hides the stated types of the real records, derives them, and compares."""

from collections import Counter

from corpus import real_descriptions
from msgspec.structs import replace

from reprokat.ingest.lift.physical import physical, stated_codes


def main() -> None:
    totals: Counter[str] = Counter()
    misses: Counter[tuple[str, str, str, str]] = Counter()
    for description in real_descriptions():
        derived = physical(replace(description, types=[]))
        for kind, found in (("carrier", derived.carriers), ("content", derived.contents)):
            if stated := stated_codes(description, kind):
                totals[kind] += 1
                # The first derived type must be a stated one: guessing several does not help.
                if not found or found[0] not in stated:
                    misses[kind, description.identity.family, "+".join(stated), "+".join(found)] += 1
    for kind, total in totals.items():
        right = total - sum(many for miss, many in misses.items() if miss[0] == kind)
        print(f"{kind}: {right} of {total} records ({right / total:.1%})")
    for (kind, family, stated, found), many in misses.most_common(20):
        print(f"  {many:4} {kind} in {family}: stated {stated}, derived {found or 'none'}")


if __name__ == "__main__":
    main()
