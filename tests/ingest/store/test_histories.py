"""Whatever its history, a catalogue equals a fresh load of the records that survive.

REPROKAT_HISTORIES sets the number of histories, for a longer run.
"""

import os
import random
import shutil
import tempfile
from pathlib import Path
from unittest.mock import patch

from catalogues import deletion, feed, ids, marc, state
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

from reprokat.ingest.formats import reading
from reprokat.ingest.graph.context import WorkRules
from reprokat.ingest.graph.decisions import Decision
from reprokat.ingest.store import link_step
from reprokat.ingest.store.loading import LoadOptions, delete, rebuild

# The pools are small, so that records keep meeting.
TITLES = [(catalogue, id) for catalogue in ("DE-1", "DE-2") for id in "abcd"]
AUTHORITIES = {"g1": "118540238", "g2": "118607626", "g3": "118617338", "g4": "4099197-0"}
OWN_IDS = [f"({catalogue}){id}" for catalogue, id in TITLES]
ALIASES = ["(DE-9)x", "(DE-9)y", "(OCoLC)1", "(DE-1)a", "(DE-1)absent"]
ENTITY_IDS = [f"(DE-588){gnd}" for gnd in AUTHORITIES.values()] + [f"(DE-101){id}" for id in AUTHORITIES]
WORDINGS = [
    "776 08 $iElektronische Reproduktion von",
    "776 08 $iElektronische Reproduktion",
    "776 08 $iErscheint auch als",
    "775 08 $iFaksimile von",
    "775 08 $iNachgedruckt als",
    "787 08 $iRezension von",
    "773 08 $q1",
    "830 #0 $aReihe$v2",
]


def title_record(draw, catalogue, id):
    def some(most, make):
        return [make() for _ in range(draw.randint(0, most))]

    def entity():
        return draw.choice(["", f"$0{draw.choice(ENTITY_IDS)}"])

    def link():
        cited = draw.sample(OWN_IDS + ALIASES, draw.choice([0, 1, 1, 1, 2]))
        return f"{draw.choice(WORDINGS)}$tTitel {draw.randint(1, 2)}" + "".join(f"$w{each}" for each in cited)

    fields = [
        *draw.choice([["007 tu", "338 ## $bnc$2rdacarrier"], ["007 cr", "338 ## $bcr$2rdacarrier"]]),
        *some(1, lambda: f"035 ## ${draw.choice('az')}{draw.choice(ALIASES)}"),
        *some(1, lambda: f"024 7# $a{draw.choice(['VD18 90000017$2vd18', '10.5555/1$2doi'])}"),
        *some(1, lambda: f"100 1# $a{draw.choice(['Huber, Anna', 'Meier, Karl'])}{entity()}$4aut"),
        *some(1, lambda: f"240 10 $a{draw.choice(['Bienenbuch', 'Immen'])}{entity()}"),
        f"245 10 $aVon den {draw.choice(['Bienen', 'Wespen'])}",
        f"264 #1 $aKiel$bSchmidt$c{draw.choice([1830, 2015])}",
        *some(1, lambda: f"300 ## $a{draw.choice([80, 80, 82, 200])} Seiten"),
        *some(1, lambda: "533 ## $aOnline-Ausgabe$bKiel$cStadtbibliothek$d2015"),
        *some(1, lambda: f"655 #7 $aRatgeber{entity()}$2gnd-content"),
        *some(1, lambda: f"700 12 $aHuber, Anna$tImmen{entity()}"),
        *some(3, link),
    ]
    return marc(id, *fields, catalogue=catalogue, leader=draw.choice(["nam", "nam", "nas"]))


def authority_record(draw, id):
    numbers = list(AUTHORITIES.values())
    fields = [f"035 ## $a(DE-588){AUTHORITIES[id]}"]
    fields += draw.choice([[], [], [f"035 ## $z(DE-588){draw.choice(numbers)}"]])
    fields += draw.choice([[], ["100 1# $aHuber, Anna"], ["130 #0 $aBienenbuch"]])
    fields += draw.choice([[], [f"682 ## $iUmlenkung$0(DE-588){draw.choice(numbers)}"]])
    return marc(id, *fields, catalogue="DE-101", leader="nz ")


class History(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.store = self.folder / "store"
        self.survivors = {}
        self.rules, self.decisions = WorkRules(), ()

    def teardown(self):
        shutil.rmtree(self.folder)

    def change(self, draw, size, batch=5000, jobs=1):
        records = []
        for _ in range(size):
            key = draw.choice(TITLES * 2 + [("DE-101", id) for id in AUTHORITIES] * 2)
            kind = draw.random()
            if kind < 0.2:
                self.survivors.pop(key, None)
                records.append(marc(key[1], catalogue=key[0], leader="dz " if key[0] == "DE-101" else "dam"))
                continue
            if kind > 0.4 or key not in self.survivors:
                is_authority = key[0] == "DE-101"
                self.survivors[key] = authority_record(draw, key[1]) if is_authority else title_record(draw, *key)
            records.append(self.survivors[key])
        with (
            patch.object(reading, "BATCH_RECORDS", batch),
            patch.object(link_step, "_RECORDS_PER_JOB", batch),
        ):
            counts = feed(self.store, *records, jobs=jobs)
        kinds = ("titles", "authorities", "holdings", "deletions", "repeated", "older", "rejected")
        assert sum(getattr(counts, kind) for kind in kinds) == counts.read == size

    def compare(self):
        fresh = self.folder / "fresh"
        records = list(self.survivors.values()) or [deletion("none")]
        feed(
            fresh,
            *random.Random(len(records)).sample(records, len(records)),
            work_rules=self.rules,
            decisions=self.decisions,
        )
        assert sorted(ids(self.store)) == sorted(f"({catalogue}){id}" for catalogue, id in self.survivors)
        assert state(self.store) == state(fresh)
        shutil.rmtree(fresh)

    @initialize(seed=st.integers(), size=st.sampled_from([20, 8, 1]))
    def start(self, seed, size):
        self.change(random.Random(seed), size)

    @rule(
        seed=st.integers(),
        size=st.sampled_from([1, 1, 2, 3, 12]),
        batch=st.sampled_from([1, 3, 5000]),
        jobs=st.sampled_from([1, 1, 1, 2]),
    )
    def load(self, seed, size, batch, jobs):
        self.change(random.Random(seed), size, batch, jobs)
        self.compare()

    @rule(seed=st.integers())
    def load_one(self, seed):
        self.change(random.Random(seed), 1)
        self.compare()

    @precondition(lambda self: self.survivors)
    @rule(seed=st.integers())
    def delete_by_id(self, seed):
        catalogue, id = random.Random(seed).choice(sorted(self.survivors))
        del self.survivors[catalogue, id]
        delete(self.store, [f"({catalogue}){id}"])
        self.compare()

    @rule(seed=st.integers(), by_rebuild=st.sampled_from([False, False, False, True]))
    def decide_on_works(self, seed, by_rebuild):
        draw = random.Random(seed)
        pairs = sorted({tuple(sorted(draw.sample(OWN_IDS, 2))) for _ in range(draw.choice([0, 2, 5]))})
        draw.shuffle(pairs)
        self.rules = WorkRules(tuple(pairs[::2]), tuple(pairs[1::2]))
        if by_rebuild:
            rebuild(self.store, LoadOptions(work_rules=self.rules))
        else:
            feed(self.store, deletion("none"), work_rules=self.rules)
        self.compare()

    @rule(seed=st.integers())
    def decide_on_records_and_matches(self, seed):
        draw = random.Random(seed)
        ids = draw.sample(OWN_IDS, 6)
        decisions = [Decision("reproduction", (ids[0],)), Decision("no_reproduction", (ids[1],))]
        decisions += [Decision("same", tuple(ids[1:3])), Decision("different", tuple(ids[3:5]))]
        self.decisions = tuple(draw.sample(decisions, draw.choice([0, 2, 4])))
        feed(self.store, deletion("none"), decisions=self.decisions)
        self.compare()


TestHistory = History.TestCase
TestHistory.settings = settings(max_examples=int(os.environ.get("REPROKAT_HISTORIES", 6)), stateful_step_count=12)
