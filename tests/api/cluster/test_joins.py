import random
from itertools import pairwise

import pytest
from distributed import Client

from reprokat.api.cluster import parts
from reprokat.api.cluster.joins import components, look_up
from reprokat.api.cluster.parts import Parts, partition_count


@pytest.fixture
def client(address):
    with Client(address, set_as_default=False) as connected:
        yield connected


def test_long_chains_in_any_order_become_one_component_each(client):
    draw = random.Random(1)
    chains = [[(f"{name}{number}", "") for number in draw.sample(range(300), 300)] for name in "ab"]
    edges = [edge for chain in chains for edge in pairwise(chain)]
    labels = set(components(Parts.of(client, [edges[start::3] for start in range(3)])))
    assert labels == {(node, min(chain)) for chain in chains for node in chain}


def test_answers_find_the_asker_when_a_shuffle_takes_two_stages(client, monkeypatch):
    monkeypatch.setattr(parts, "_MOST_BRANCHES", 3)
    count = partition_count(5)
    numbers = Parts.of(client, [[number] for number in range(count)])
    index = numbers.shuffle(lambda own: [(f"key {own[0]}", (f"key {own[0]}", own[0]))])
    found = look_up(index, numbers.map(lambda own: [f"key {own[0] + 1}"]))
    assert list(found) == [(f"key {number}", number) for number in range(1, 9)]
