import pytest
from small_shapes import select, shapes_file, store_of

from reprokat.shapes.engine.clues import of_breaking
from reprokat.shapes.engine.focus import FOCUS, target_pattern
from reprokat.shapes.engine.narrowing import Narrowing
from reprokat.shapes.loading import own_rules

STORE = store_of(
    "".join(f":r{n} a :T ; :states :n{n} . :n{n} :tag {n % 50} . " for n in range(100))
    + ":r1 :practice :Rare . :stranger :practice :Rare ."
)


@pytest.mark.parametrize(
    ("constraint", "visited"),
    [
        ("sh:or ( [ sh:not [ sh:path :practice ; sh:hasValue :Rare ] ] [ sh:path :x ; sh:minCount 1 ] )", 1),
        ("sh:property [ sh:path :practice ; sh:in ( :Common ) ]", 1),
        ("sh:property [ sh:path :absent ; sh:maxCount 0 ]", 0),
        (select("SELECT $this { $this ex:states ?node . ?node ex:tag 7 }"), 2),
        (select("SELECT $this { OPTIONAL { $this ex:practice ex:Rare } }"), 100),
        ("sh:property [ sh:path :practice ; sh:minCount 1 ]", 100),
    ],
)
def test_only_targets_that_can_break_the_shape_are_visited(tmp_path, constraint, visited):
    (shape,) = own_rules([shapes_file(tmp_path, f":S sh:targetClass :T ; {constraint} .")])[0].shapes
    target = target_pattern(shape.graph, shape.node, frozenset())
    pattern = Narrowing(STORE).focus_pattern(target, of_breaking(shape.graph, shape.node))
    assert len(list(STORE.query(f"SELECT {FOCUS} {{ {pattern or 'FILTER(false)'} }}"))) == visited
