"""Small MARC inputs, built without the product's writers, and short ways to read them."""

from hypothesis import strategies as st

from reprokat.ingest.formats.reading import ReadOptions, Unreadable, Upload, batches, parse_batch
from reprokat.ingest.formats.record import Field, Record

LEADER = "00000nam a2200000 c 4500"
TITLE = "Über Bäume, Flüsse & Straßen"


def xml_record(id="1", title="Über Bäume, Flüsse &amp; Straßen"):
    return (
        f'<record>\n<leader>{LEADER}</leader>\n<controlfield tag="001">{id}</controlfield>\n'
        f'<datafield tag="245" ind1="1" ind2="0"><subfield code="a">{title}</subfield></datafield>\n'
        "</record>\n"
    )


def collection(*records):
    return f'<collection xmlns="http://www.loc.gov/MARC21/slim">\n{"".join(records)}</collection>\n'


def mrk_record(id="1", title=TITLE):
    return f"=LDR  {LEADER}\n=001  {id}\n=245  10$a{title}\n\n"


def json_record(id="1", title=TITLE):
    field = f'{{"245": {{"ind1": "1", "ind2": "0", "subfields": [{{"a": "{title}"}}]}}}}'
    return f'{{"leader": "{LEADER}", "fields": [{{"001": "{id}"}}, {field}]}}'


def iso_record(id="1", title=b"Baeume", coding="a"):
    first, second = id.encode() + b"\x1e", b"10\x1fa" + title + b"\x1e"
    directory = b"001%04d00000245%04d%05d\x1e" % (len(first), len(second), len(first))
    size = 24 + len(directory + first + second) + 1
    return f"{size:05}nam {coding}2200049 c 4500".encode() + directory + first + second + b"\x1d"


def read_all(*sources, **options):
    """Records, rejections and unreadable files, in the order they come."""
    results = []
    for batch in batches(sources, ReadOptions(**options)):
        results += [batch] if isinstance(batch, Unreadable) else parse_batch(batch)
    return results


def read(data, **options):
    return read_all(Upload("in", data.encode() if isinstance(data, str) else data), **options)


def outline(results):
    """The id of each record, and the kind of each failure."""
    return [it.tagged("001")[0].text if isinstance(it, Record) else type(it).__name__ for it in results]


def title(record):
    return record.tagged("245")[0].first("a")


_values = st.text(
    st.characters(exclude_categories=["Cc", "Cs", "Cn"]) | st.sampled_from("$\\{}<>&\"'#^ \x98\x9c"),
    max_size=12,
).map(lambda text: text.rstrip(" "))
_control_fields = st.builds(Field, st.sampled_from(["001", "003", "009", "FMT"]), st.just(""), st.just([]), _values)
_data_fields = st.builds(
    Field,
    st.sampled_from(["035", "245", "533", "776", "H52", "ITM"]),
    st.text(" 018s", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from("aiw09A"), _values), max_size=4),
)
marc_records = st.builds(
    Record, st.just("marc"), st.lists(_control_fields | _data_fields, min_size=1, max_size=5), st.just(LEADER)
)


@st.composite
def garbled(draw, data, insertions=(b"",)):
    """`data` with up to three stretches cut out or replaced."""
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.sampled_from(range(len(data) + 1)))
        length = draw(st.sampled_from([0, 0, 1, 1, 5, 40, len(data)]))
        data = data[:start] + draw(st.sampled_from(insertions) | st.binary(max_size=2)) + data[start + length :]
    return data
