"""The compiled shapes give pySHACL's results, down to path, value and constraint component."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_shapes import select, shapes_file, store_of

from reprokat.shapes.engine.runner import Runner
from reprokat.shapes.loading import own_rules
from reprokat.shapes.terms import local_name

DATA = store_of("""
:a a :T ; :n 1, 2 ; :m 2, 3 ; :s "abc", "Ab"@de, "Abc"@de ; :k :b, :c ; :d "2020-01-01"^^xsd:date .
:b a :Sub ; :n 3 ; :m 3 ; :s "x"@en-GB, "y"@de ; :k :c ; :d "soon"^^xsd:date .
:c a :T, :U ; :n "one", 1.5 ; :s :a ; :k :d ; :m 7 .
:d a :T ; :k :c, [ :n 9 ] .
:e a :T .
:Sub rdfs:subClassOf :T .
""")
# With many bare nodes, the fast engine starts from what a faulty node must have.
CROWD = store_of("".join(f":bare{number} a :T . " for number in range(60)))
CROWD.extend(DATA)


def on(path, constraints):
    return f"sh:property [ sh:path {path} ; {constraints} ]"


def where(pattern, selected="$this"):
    return select(f"SELECT {selected} WHERE {{ {pattern} }}")


# Each constraint with the focus nodes that break it.
COMPILED = [
    (on(":k", "sh:class :T"), "d"),
    ("sh:class :U", "abde"),
    (on(":s", "sh:class :T"), "ab"),
    (on(":n", "sh:datatype xsd:integer"), "c"),
    (on(":d", "sh:datatype xsd:date"), "b"),
    (on(":s", "sh:datatype xsd:string"), "abc"),
    (on(":s", "sh:datatype rdf:langString"), "ac"),
    (on(":k", "sh:nodeKind sh:IRI"), "d"),
    (on(":s", "sh:nodeKind sh:BlankNodeOrLiteral"), "c"),
    (on(":n", "sh:minCount 1"), "de"),
    (on(":n", "sh:minCount 2"), "bde"),
    (on(":n", "sh:minCount 0 ; sh:maxCount 0"), "abc"),
    (on(":s", "sh:maxCount 2"), "a"),
    (on(":n", "sh:minInclusive 2"), "ac"),
    (on(":n", "sh:minExclusive 1"), "ac"),
    (on(":n", "sh:maxInclusive 2"), "bc"),
    (on(":n", "sh:maxExclusive 2"), "abc"),
    (on(":s", "sh:minLength 2"), "b"),
    (on(":s", "sh:maxLength 2"), "ac"),
    (on(":k", "sh:maxLength 99"), "d"),
    (on(":s", 'sh:pattern "^ab"'), "abc"),
    (on(":s", 'sh:pattern "^ab" ; sh:flags "i"'), "bc"),
    (on(":s", 'sh:languageIn ( "en" "de" )'), "ac"),
    (on(":s", "sh:uniqueLang true"), "a"),
    (on(":n", "sh:equals :m"), "ac"),
    (on(":n", "sh:disjoint :m"), "ab"),
    (on(":n", "sh:lessThan :m"), "abc"),
    (on(":n", "sh:lessThanOrEquals :m"), "c"),
    (on(":n", "sh:hasValue 3"), "acde"),
    ("sh:hasValue :a", "bcde"),
    (on(":n", 'sh:in ( 1 2.0 3 "one" 1.5 )'), "a"),
    (on(":n", "sh:in ( )"), "abc"),
    (on(":k", "sh:in ( :b :c :d )"), "d"),
    ("sh:closed true ; sh:ignoredProperties ( rdf:type ) ; " + on(":k", 'sh:name "k"'), "abc"),
    ("sh:not [ sh:class :U ]", "c"),
    ("sh:not [ sh:path :n ; sh:maxCount 1 ]", "bde"),
    ("sh:and ( [ sh:path :n ; sh:minCount 1 ] [ sh:path :d ; sh:minCount 1 ] )", "cde"),
    ("sh:or ( [ sh:not [ sh:path :k ; sh:hasValue :c ] ] [ sh:path :n ; sh:minCount 1 ] )", "d"),
    ("sh:xone ( [ sh:path :n ; sh:minCount 1 ] [ sh:path :k ; sh:minCount 1 ] )", "abce"),
    (on(":k", f"sh:node [ {on(':n', 'sh:minCount 2')} ]"), "acd"),
    (on(":k", on(":m", "sh:minInclusive 5")), "b"),
    (on(":k", "sh:qualifiedValueShape [ sh:class :U ] ; sh:qualifiedMinCount 1"), "ce"),
    (on(":k", "sh:qualifiedValueShape [ sh:path :m ; sh:minCount 1 ] ; sh:qualifiedMaxCount 1"), "a"),
    (
        on(
            ":k",
            "sh:qualifiedValueShape [ sh:class :T ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true",
        )
        + " ; "
        + on(":k", "sh:qualifiedValueShape [ sh:class :U ] ; sh:qualifiedMaxCount 5"),
        "bde",
    ),
    (on(":n", "sh:minCount 1 ; sh:deactivated true"), ""),
    ("sh:not [ sh:path :n ; sh:minCount 1 ; sh:deactivated true ]", "abcde"),
    ("sh:not [ sh:path :m ; sh:minCount 1 ; sh:in ( 3 7 ) ]", "bc"),
    (on("[ sh:inversePath :k ]", "sh:minCount 1"), "ae"),
    (on("( :k :m )", "sh:hasValue 3"), "bcde"),
    (on("( :k :k )", "sh:maxCount 1"), "ac"),
    (on("[ sh:inversePath ( :k :k ) ]", "sh:hasValue :a"), "abe"),
    (on("[ sh:alternativePath ( :n :m ( :k :m ) ) ]", "sh:maxCount 2"), "ac"),
    (on("[ sh:zeroOrMorePath :k ]", "sh:hasValue :b"), "cde"),
    (on("[ sh:oneOrMorePath :k ]", "sh:hasValue :b"), "bcde"),
    (on("[ sh:zeroOrOnePath :k ]", "sh:maxCount 2"), "ad"),
    (on("( [ sh:zeroOrMorePath [ sh:inversePath :k ] ] :d )", "sh:minCount 2"), "ae"),
    (where("$this ex:m ?value FILTER(?value<7)", "$this ?value"), "ab"),
    (where("FILTER(?n > 2) ?x ex:m ?n . $this ex:k ?x.", "$this (?n AS ?value) ?x"), "abd"),
    (where("FILTER NOT EXISTS { $this ex:k/ex:m 7 }"), "ce"),
    (where("$this ex:k [ a ex:U ; ex:m 7, ?m ] # }\n"), "abd"),
    (where("OPTIONAL { $this ex:k ?x OPTIONAL { ?x ex:d ?d } } FILTER(!BOUND(?d) && BOUND(?x))"), "abcd"),
    (where("$this ex:n ?n OPTIONAL { $this ex:m ?m FILTER(?m = ?n) } FILTER(!BOUND(?m))"), "ac"),
    (
        where("{ $this ex:d ?value } UNION { $this ^ex:s ?value BIND(ex:s AS ?path) }", "$this ?value ?path"),
        "ab",
    ),
    (where("$this ex:k+ $this"), "cd"),
    (where("$this !(ex:k|a) ?x ; (ex:n|ex:m)? 3"), "ab"),
    (where("$this ex:s 'Ab'@de ; ex:d '2020-01-01'^^<http://www.w3.org/2001/XMLSchema#date>"), "a"),
    (where("$this ex:s ?s BIND(STRLEN(STR(?s)) AS ?size) FILTER(?size -1 IN (0, 7))", "$this ?size"), "b"),
    (where("$this ex:s ?value FILTER regex(?value, '^A', 'i')", "DISTINCT $this ?value"), "a"),
    (
        select("SELECT $this (COUNT(?s) AS ?value) { $this ex:s ?s } GROUP BY $this HAVING (COUNT(?s) > 1)"),
        "ab",
    ),
    (
        where("$this ex:m ?m { SELECT $this (MAX(?n) AS ?top) { $this ex:n ?n } GROUP BY $this } FILTER(?top = ?m)"),
        "ab",
    ),
    (select("PREFIX own: <http://example.org/> SELECT $this { $this own:d ?d }"), "ab"),
    (on("( :k :m )", where("$this $PATH ?value FILTER(?value < 5)", "$this ?value")), "a"),
    (f"sh:or ( [ {where('$this ex:k ?value', '$this ?value')} ] [ sh:class :U ] )", "abd"),
    (on(":k", f"sh:not [ {where('FILTER NOT EXISTS { $this ex:d ?d }')} ]"), "a"),
]
HANDED_OVER = [
    (on(":s", 'sh:pattern "^(?!ab)"'), "a"),
    (where("$this ex:s ?s FILTER REGEX(STR(?s), '(?<=a)bc')"), "a"),
    (where("$this ex:d ?d", "*"), "ab"),
    (where("$this ex:n ?n { $this ex:m ?m BIND(?n AS ?copy) } FILTER(?m = 7)"), "c"),
    (on(":k", "sh:node :S") + " ; " + on(":m", "sh:maxCount 1"), "a"),
    (
        ":forbidden 3 . :C a sh:ConstraintComponent ; sh:parameter [ sh:path :forbidden ] ; "
        "sh:validator [ a sh:SPARQLAskValidator ; sh:prefixes :prefixes ; "
        'sh:ask "ASK { FILTER NOT EXISTS { $value ex:m $forbidden } }" ]',
        "ab",
    ),
]


def run(folder, turtle):
    """Why the shape was not compiled, and its focus nodes; fails if the engines differ."""
    (shape,) = (shape for rule in own_rules([shapes_file(folder, turtle)]) for shape in rule.shapes)
    fast, reference = ({result for _, result in Runner(name).results([shape], DATA)} for name in ("fast", "pyshacl"))
    assert fast == reference
    crowded = {result for _, result in Runner("fast").results([shape], CROWD)}
    assert {result for result in crowded if "bare" not in result.focus.value} == fast
    return Runner("fast").obstacle(shape), "".join(sorted({local_name(result.focus) for result in fast}))


@pytest.mark.parametrize(("constraint", "faulty"), COMPILED)
def test_compiled(tmp_path, constraint, faulty):
    assert run(tmp_path, f":S sh:targetClass :T ; {constraint} .") == (None, faulty)


@pytest.mark.parametrize(("constraint", "faulty"), HANDED_OVER)
def test_what_is_not_compiled_goes_to_pyshacl(tmp_path, constraint, faulty):
    obstacle, found = run(tmp_path, f":S sh:targetClass :T ; {constraint} .")
    assert obstacle
    assert found == faulty


@pytest.mark.parametrize(
    ("target", "focus_nodes"),
    [
        (":S sh:targetNode :a, :z", "az"),
        (":S sh:targetSubjectsOf :d", "ab"),
        (":S sh:targetObjectsOf :m", "237"),
        (":S sh:targetClass :U ; sh:targetSubjectsOf :m ; sh:targetNode :e", "abce"),
        (":U a rdfs:Class, sh:NodeShape", "c"),
        (":U rdfs:subClassOf :Top . :S sh:targetClass :Top", "c"),
    ],
)
def test_targets(tmp_path, target, focus_nodes):
    assert run(tmp_path, f"{target} ; sh:in ( ) .") == (None, focus_nodes)


def test_the_empty_path_reaches_a_node_that_the_graph_lacks(tmp_path):
    assert run(tmp_path, f":S sh:targetNode :z ; {on('[ sh:zeroOrMorePath :k ]', 'sh:maxCount 0')} .") == (
        None,
        "z",
    )


def test_a_class_hierarchy_in_the_shapes_counts(tmp_path):
    assert run(tmp_path, ":U rdfs:subClassOf :Top . :S sh:targetClass :T ; sh:class :Top .") == (None, "abde")


PATHS = st.sampled_from([":k", ":n", "[ sh:inversePath :k ]", "( :k :m )", "[ sh:zeroOrOnePath :k ]"])
LEAVES = st.sampled_from(
    [
        "sh:class :U",
        "sh:in ( :b 3 )",
        on(":m", "sh:hasValue 3"),
        where("?x ex:k $this ; ex:m 3"),
        "sh:nodeKind sh:IRI",
        "sh:hasValue :c",
        "sh:minInclusive 2",
        where("$this ex:k/ex:m 7"),
    ]
) | st.builds(on, PATHS, st.sampled_from(["sh:minCount 1", "sh:minCount 2", "sh:maxCount 1"]))
SHAPES = st.recursive(
    LEAVES,
    lambda inner: (
        st.builds(on, PATHS, inner)
        | st.builds("sh:{} [ {} ]".format, st.sampled_from(["not", "node"]), inner)
        | st.builds("sh:{} ( [ {} ] [ {} ] )".format, st.sampled_from(["and", "or", "xone"]), inner, inner)
        | st.builds(on, PATHS, inner.map("sh:qualifiedValueShape [ {} ] ; sh:qualifiedMinCount 2".format))
    ),
    max_leaves=4,
)


@settings(max_examples=200)
@given(SHAPES)
def test_nested_shapes(tmp_path, constraint):
    obstacle, _ = run(tmp_path, f":S sh:targetClass :T ; {constraint} .")
    assert obstacle is None
