from collections import Counter

import pytest
from pyoxigraph import BlankNode
from small_shapes import shapes_file, store_of

from reprokat.shapes.engine.runner import Runner
from reprokat.shapes.loading import own_rules
from reprokat.shapes.terms import local_name

SHAPES = """
:Low sh:targetClass :T ; sh:property [ sh:path :n ; sh:minInclusive 700 ] .
:High sh:targetClass :T ; sh:property [ sh:path :n ; sh:maxExclusive 700 ] .
:Values sh:targetObjectsOf :n ; sh:maxExclusive 1200 .
:ByPyshacl sh:targetNode :r1 ; sh:pattern "^(?!http)" .
"""
STORE = store_of("".join(f":r{n} a :T ; :n {n} . " for n in range(1300)) + "[ a :T ; :n 1 ] . [ a :T ; :n 2 ] .")


def results(folder, threads):
    shapes = [shape for rule in own_rules([shapes_file(folder, SHAPES)]) for shape in rule.shapes]
    found = Runner("fast", threads).results(shapes, STORE)
    return [(local_name(shape.node), result.focus) for shape, result in found]


@pytest.mark.parametrize("threads", [1, 3])
def test_each_node_is_checked_once_by_each_shape(tmp_path, threads):
    found = results(tmp_path, threads)
    assert len(set(found)) == len(found)
    assert Counter(shape for shape, _ in found) == {"Low": 702, "High": 600, "Values": 100, "ByPyshacl": 1}
    assert sum(isinstance(focus, BlankNode) for _, focus in found) == 2


def test_threads_do_not_change_the_order(tmp_path):
    assert results(tmp_path, 3) == results(tmp_path, 1)
