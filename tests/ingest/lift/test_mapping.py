"""Each row of the mapping tables, run as its example says: from the record to MARC, and back."""

from random import Random

import pytest
from exported import export_of, loaded
from msgspec.structs import replace
from serialised import write

from reprokat.api.serialisers.mab import revise
from reprokat.ingest.formats.pica import pica3_number
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.lift.families import MAPPINGS
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.table.rows import ADMINISTRATIVE, GATHERS, IN_CODE
from reprokat.ingest.lift.table.slots import CODED_SLOTS
from reprokat.ontology.details import DETAILS
from reprokat.ontology.labels import labels
from reprokat.ontology.namespaces import PREFIXES

LEADERS = {"marc": "00000nam a2200000 c 4500", "mab": "00000nM2.01200024      h", "pica": ""}
BASES = {
    "marc": "001 {id} ¶ 003 {isil} ¶ 245 00 $aTitel {id}",
    "pica": "002@ $0Aax ¶ 003@ $0{id} ¶ 021A $aTitel {id}",
    "mab": "001 # {id} ¶ 331 # Titel {id}",
}
# Fields by which the dialect is recognised.
OF_THE_DNB = "002N $aX$bm ¶ 017A $ayy ¶ 047A $SERF$aBearbeitet"
FORMATS = {"marc": "marcxml", "pica": "pica", "mab": "mab-xml"}
ROWS = {
    (f"HT{880000000 + at}" if family == "mab" else f"{number}{at:08}"): (family, row)
    for number, (family, mapping) in enumerate(MAPPINGS.items(), 1)
    for at, row in enumerate(mapping.rows)
    if row.cells["example"]
}


def field_in(family, line):
    tag, _, rest = line.partition(" ")
    tag, _, indicators = tag.partition("/")
    if family != "pica" and tag != "LDR" and not (family == "marc" and tag < "010"):
        indicators, _, rest = rest.partition(" ")
    subfields = [(part[0], part[1:]) for part in rest.split("$")[1:]] if rest.startswith("$") else []
    return Field(tag, indicators.replace("#", " "), subfields, "" if subfields else rest)


def fields_in(family, lines):
    return [field_in(family, line) for line in lines.split(" ¶ ")]


def record_with(family, lines, id, dialect):
    fields, leader = fields_in(family, lines), LEADERS[family]
    for given in (field.text for field in fields if field.tag == "LDR"):
        leader = leader[: -len(given)] + given
    base = fields_in(family, BASES[family].format(id=id, isil="DE-101" if dialect == "dnb" else "DE-627"))
    fields = [field for field in base if all(field.tag != other.tag for other in fields)] + fields
    return Record(family, sorted((f for f in fields if f.tag != "LDR"), key=lambda field: field.tag), leader)


def by_id(exported):
    ids = (next(f.text or f.first("0") for f in record.tagged("001", "003@")) for record in exported.records)
    return dict(zip(ids, exported.records, strict=True))


def catalogue(sources):
    """`sources` are ids with the family and the fields of their record."""
    files = []
    for family, dialect in [("marc", ""), ("mab", ""), ("pica", ""), ("marc", "dnb"), ("pica", "dnb")]:
        chosen = [(id, lines) for id, (own, lines) in sources.items() if own == family]
        records = [record_with(family, lines, id, dialect) for id, lines in chosen if is_dnb(id) == bool(dialect)]
        if dialect and family == "pica":
            records = [replace(r, fields=[*r.fields, *fields_in("pica", OF_THE_DNB)]) for r in records]
        files += [Upload(family + dialect, write(records, FORMATS[family])[0])] if records else []
    return loaded(*files)


def is_dnb(id):
    return ROWS[id][1].dialect == "dnb"


@pytest.fixture(scope="module")
def forth():
    """The examples as MARC, built from their triples and from their sources, and the graph's triples."""
    with catalogue({id: (family, row.cells["example"]) for id, (family, row) in ROWS.items()}) as snapshot:
        query = "SELECT ?id ?p { ?r rk:id ?id ; (rk:describes/(rdam:P30135|rdam:P30139)?)? ?s . ?s ?p ?o }"
        properties = {(id.value, p.value) for id, p in snapshot.graph.query(query, prefixes=PREFIXES)}
        return by_id(export_of(snapshot, from_graph=True)), by_id(export_of(snapshot)), properties


@pytest.fixture(scope="module")
def back():
    sources = {id: ("marc", row.cells["marc"]) for id, (family, row) in ROWS.items() if family == "pica"}
    with catalogue(sources) as snapshot:
        return by_id(export_of(snapshot, "pica", from_graph=True)), by_id(export_of(snapshot, "pica"))


def cases(is_wanted):
    wanted = {id: (family, row) for id, (family, row) in ROWS.items() if is_wanted(family, row)}
    return [pytest.param(id, id=f"{family} {row.cells['example'][:24]}") for id, (family, row) in wanted.items()]


def assert_has(record, family, lines):
    for field in fields_in(family, lines):
        if field.tag == "LDR":
            assert record.leader[5:12] + record.leader[17:] == field.text[5:12] + field.text[17:]
        else:
            assert field in record.tagged(field.tag)


@pytest.mark.parametrize("id", cases(lambda family, row: family == "marc" or row.way != "out"))
def test_an_example_comes_out_as_its_marc(forth, id):
    (family, row), (from_graph, from_source, properties) = ROWS[id], forth
    for record in [from_graph[id]] if family == "marc" else [from_graph[id], from_source[id]]:
        assert_has(record, "marc", row.cells["marc"] or row.cells["example"])
    if row.name in DETAILS and not row.reader and row.way != "out":
        prefix, _, name = DETAILS[row.name].property.partition(":")
        assert (id, PREFIXES[prefix] + name) in properties


@pytest.mark.parametrize("id", cases(lambda family, row: family == "pica" and row.way != "in"))
def test_its_marc_comes_back_as_the_example(back, id):
    for records in back:
        assert_has(records[id], "pica", ROWS[id][1].cells["example"])


@pytest.mark.parametrize("id", cases(lambda family, row: family == "mab" and row.way != "in"))
def test_a_repair_writes_a_mab_example(id):
    example = ROWS[id][1].cells["example"]
    bare, full = record_with("mab", "331 # Titel", id, ""), record_with("mab", example, id, "")
    assert_has(revise(bare, lift(bare), lift(full)), "mab", example.rpartition(" ¶ ")[2])


@pytest.mark.parametrize("family", MAPPINGS)
def test_each_row_names_something_that_exists_and_has_an_example(family):
    for row in MAPPINGS[family].rows:
        names = [subfield.part for subfield in row.subfields] if row.name == GATHERS else [row.name]
        assert row.reader or set(names) <= {*DETAILS, *CODED_SLOTS, IN_CODE, ADMINISTRATIVE}, row.cells
        assert row.cells["example"] or row.name == ADMINISTRATIVE or "deletion" in row.cells["note"], row.cells


def test_each_property_and_each_part_of_a_detail_is_a_defined_term():
    rows = [row for mapping in MAPPINGS.values() for row in mapping.rows if row.name in DETAILS and not row.reader]
    parts = {part for row in rows for part in [*(subfield.part for subfield in row.subfields), *dict(row.constants)]}
    terms = {kind.property for kind in DETAILS.values()} | {f"rk:{part}" for part in parts - {"value", "label"}}
    assert terms - labels().keys() == set()


def test_every_field_that_is_written_has_a_pica3_number(back):
    for id, record in back[0].items():
        dialect = "dnb" if is_dnb(id) else "k10plus"
        assert [field.tag for field in record.fields if not pica3_number(field.tag, field.indicators, dialect)] == []
    missing = []
    for row in MAPPINGS["pica"].rows:
        for dialect in [row.dialect] if row.dialect else ["k10plus", "dnb"] if row.name != IN_CODE else []:
            written = row.way != "in" and row.name != ADMINISTRATIVE and row.tags[0] not in ("013G", "009P")
            missing += [(row.tags[0], dialect)] * (written and not pica3_number(row.tags[0], row.indicators, dialect))
    assert missing == []


WORDS = "|x|Aa|Tp1|Tu|gnd/118540238|(DE-588)4011882-4|(DE-627)1|880-01|245-01/$1|1900-|A, B|f Kongress|01|Cyrl|Latn|Лев"


@pytest.mark.parametrize("family", MAPPINGS)
def test_garbled_fields_of_every_row_are_written_in_both_formats(family):
    chance, rows, records = Random(14), MAPPINGS[family].rows, []
    for number in range(40):
        fields = [Field("003@", "", [("0", str(number))]) if family == "pica" else Field("001", " ", [], str(number))]
        for row in chance.sample([row for row in rows if row.cells["example"] and row.tags[0] > "009"], 25):
            codes = [code for code in [*row.traces, "a", "6", "T", "U"] if code.isalnum()]
            subfields = [(code, chance.choice(WORDS.split("|"))) for code in chance.choices(codes, k=4)]
            indicators = row.indicators or {"marc": chance.choice(["  ", "01", "12"]), "mab": " ", "pica": ""}[family]
            fields.append(Field(chance.choice(row.tags), indicators, subfields))
        records.append(Record(family, fields, LEADERS[family]))
    with loaded(Upload("in", write(records, FORMATS[family])[0])) as snapshot:
        for to, from_graph in [("marcxml", True), ("pica", True), ("marcxml" if family == "pica" else "pica", False)]:
            assert export_of(snapshot, to, from_graph=from_graph).summary.written == 40
