"""Small MARC records that cite each other, and ways to compare catalogues."""

from pyoxigraph import RdfFormat, parse

from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.census import stored_census
from reprokat.ingest.store.loading import LoadOptions, load
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.term_labels import label_quads

BASE = "http://localhost:8000/"


def marc(id, *fields, catalogue="DE-1", modified="", leader="nam"):
    """MARCXML from fields written as "245 10 $aTitle" or "007 cr"."""
    control = [
        f"001 {id}",
        *([f"003 {catalogue}"] if catalogue else []),
        *([f"005 {modified}"] if modified else []),
    ]
    parts = [f"<leader>00000{leader} a2200000 c 4500</leader>"]
    for field in [*control, *fields]:
        tag, text = field[:3], field[4:]
        if tag.startswith("00"):
            parts.append(f'<controlfield tag="{tag}">{text}</controlfield>')
        else:
            subfields = "".join(f'<subfield code="{s[0]}">{s[1:]}</subfield>' for s in text.split("$")[1:])
            first, second = text[:2].replace("#", " ")
            parts.append(f'<datafield tag="{tag}" ind1="{first}" ind2="{second}">{subfields}</datafield>')
    return f'<record xmlns="http://www.loc.gov/MARC21/slim">{"".join(parts)}</record>'


def book(id, title="Von den Bienen", *fields, **control):
    printed = ("007 tu", f"245 10 $a{title}", "264 #1 $aBerlin$bReimer$c1830", "338 ## $bnc$2rdacarrier")
    return marc(id, *printed, *fields, **control)


def scan(id, original, title="Von den Bienen", *fields, **control):
    online = (
        "007 cr",
        f"245 10 $a{title}",
        "264 #1 $aKiel$bStadtbibliothek$c2015",
        "338 ## $bcr$2rdacarrier",
    )
    return marc(id, *online, f"776 08 $iElektronische Reproduktion von$w{original}", *fields, **control)


def deletion(id, **control):
    return marc(id, leader="dam", **control)


def file_of(*records, name="in.xml"):
    return Upload(name, f"<collection>{chr(10).join(records)}</collection>".encode())


def oai_record(identifier, record=None, datestamp="2024-05-01T10:00:00Z"):
    """Without a record it is a deletion."""
    header = f"<identifier>{identifier}</identifier><datestamp>{datestamp}</datestamp>"
    if record is None:
        return f'<record><header status="deleted">{header}</header></record>'
    return f"<record><header>{header}</header><metadata>{record}</metadata></record>"


def oai_file(*records):
    return Upload("oai.xml", f"<OAI-PMH><ListRecords>{''.join(records)}</ListRecords></OAI-PMH>".encode())


def feed(store, *records, **options):
    """Loads records, or one ready file. Gives the summary, with the messages as `notices`."""
    notices = []
    source = records[0] if isinstance(records[0], Upload) else file_of(*records)
    summary = load(store, [source], LoadOptions(notify=lambda notice: notices.append(notice.message), **options))
    summary.notices = notices
    return summary


def ids(store):
    with Snapshot.open(store) as snapshot:
        return [str(key) for key in snapshot.keys(None)]


def ask(store, pattern):
    with Snapshot.open(store) as snapshot:
        prefixes = {"rk": "https://w3id.org/reprokat#", "rdam": "http://rdaregistry.info/Elements/m/"}
        return bool(snapshot.graph.query(f"ASK {{ {pattern} }}", base_iri=BASE, prefixes=prefixes))


def state(store):
    """All that readers can see of the stored records. On the way, checks that graph and database agree."""
    with Snapshot.open(store) as snapshot:
        text = b"".join(snapshot.ntriples())
        quads = list(parse(text, RdfFormat.N_TRIPLES))
        assert len(quads) == len(set(quads)), {str(quad) for quad in quads if quads.count(quad) > 1}
        assert set(snapshot.graph) == {*quads, *label_quads()}
        rows = snapshot.connection.execute
        named = "LEFT JOIN record ON record.number = {} ORDER BY 1, 2, 3, 4"
        return {
            "census": stored_census(snapshot.connection),
            "triples": text.decode().splitlines(),
            "outlines": [
                row[:2] + row[3:]
                for row in rows(f"SELECT id, catalogue, outline.* FROM outline {named.format('outline.number')}")
            ],
            "search": rows(
                f"SELECT id, catalogue, search.title, other FROM search {named.format('search.rowid')}"
            ).fetchall(),
            "keys": rows(f"SELECT id, catalogue, key, role FROM key {named.format('key.number')}").fetchall(),
        }
