"""A cluster gives the triples and the counts of one machine."""

import random

from catalogues import book, deletion, file_of, marc, oai_file, oai_record, scan
from clusters import Killer, on_one_machine, shard_lines
from real_records import CHECKOUT, real

from reprokat.api.cluster.convert import convert
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.graph.context import WorkRules
from reprokat.ingest.graph.decisions import Decision
from reprokat.ingest.store.loading import LoadOptions

GNDS = ["118540238", "118607626", "118617338", "118505602"]
LINKS = ["776 08 $iElektronische Reproduktion von", "775 08 $iFaksimile von", "787 08 $iZu", "830 #0 $aReihe"]


def converted(address, sources, folder, partitions=3, notify=lambda notice: None, **options):
    summary = convert(address, sources, folder, LoadOptions(notify=notify, **options), partitions=partitions)
    lines = shard_lines(folder)
    assert (lines, summary) == on_one_machine(sources, **options)
    return b"\n".join(lines).decode().replace("http://localhost:8000/", "")


def tangle(draw, size):
    """Records that repeat, delete, cite and list each other's ids, in and out of envelopes."""

    def any_id():
        own = f"(DE-{draw.randint(1, 2)}){draw.randrange(size // 2)}"
        return draw.choice([own, own, own, f"(OCoLC){draw.randint(1, 12)}"])

    def title(id, **control):
        fields = [f"{draw.choice(LINKS)}$w{any_id()}" for _ in range(draw.choice([0, 1, 1, 2]))]
        fields += draw.choice([[], [], [f"035 ## $a{any_id()}"]])
        fields += draw.choice([[], [f"100 1# $aHuber, Anna$0(DE-588){draw.choice(GNDS)}$4aut"]])
        return book(id, f"Band{draw.randrange(size)}{draw.choice(['', ' neu'])}", *fields, **control)

    for _ in range(size):
        id, year = str(draw.randrange(size // 2)), draw.randint(2020, 2024)
        repository = draw.randint(1, 2)
        control = {"catalogue": f"DE-{repository}", "modified": f"{year}0101120000.0"}
        envelope = f"oai:r{repository}:{draw.choice([id, draw.randrange(size // 2)])}"
        yield draw.choice(
            [file_of(title(id, **control))] * 4
            + [oai_file(oai_record(envelope, title(id, **control), f"{year}-01-01"))] * 3
            + [file_of(deletion(id, **control)), oai_file(oai_record(envelope, None, f"{year}-06-01"))]
        )


def test_a_tangle_of_repeats_deletions_and_links_even_when_a_worker_is_killed(cluster, tmp_path):
    killer = Killer(cluster, "is marked as deleted")
    text = converted(cluster.scheduler_address, list(tangle(random.Random(9), 300)), tmp_path, notify=killer)
    assert killer.has_killed
    assert "#WorkCluster" in text and "#possibleTargetRecord" in text


def test_holdings_records_find_their_titles_in_other_partitions(address, tmp_path):
    titles = [book(f"{n}", f"Band {n}", f"035 ## $z(DE-1)former{n}") for n in range(6)]
    copies = [marc(f"{n}", f"004 former{n + 1}", f"852 ## $aDE-12$cRar. {n}", leader="ny ") for n in range(6)]
    assert converted(address, [file_of(*copies, *titles)], tmp_path).count("#heldBy") == 5


def test_deletions_that_have_only_an_envelope(address, tmp_path):
    numbers = range(10, 16)
    sources = [
        file_of(*(book(f"{number}", catalogue="DE-627") for number in numbers)),
        oai_file(*(oai_record(f"oai:x:0{number}", book(f"HT{number}")) for number in numbers)),
        # These name other ids than the records have; those mean DE-1, since that is what x delivers.
        oai_file(*(oai_record(f"oai:x:0{number}") for number in numbers)),
        oai_file(*(oai_record(f"oai:x:{number}") for number in numbers)),
    ]
    text = converted(address, sources, tmp_path)
    assert "<record/DE-1/" not in text
    assert all(f"<record/DE-627/{number}>" in text for number in numbers)


def test_redirects_work_rules_and_rejected_records(address, tmp_path):
    redirects = [
        marc(f"g{step}", f"035 ## $a(DE-588){GNDS[step]}", f"682 ## $0(DE-588){GNDS[step + 1]}", leader="nz ")
        for step in range(3)
    ]
    titles = [
        book("1", "Bienen", f"100 1# $aHuber, Anna$0(DE-588){GNDS[0]}"),
        *(book(id, f"Wespen {id}") for id in "234"),
        scan("5", "(DE-1)4"),
    ]
    sources = [file_of(*redirects, *titles, "<record><leader>"), Upload("empty.xml", b"")]
    rules = WorkRules(merge=(("(DE-1)2", "(DE-1)3"),), split=(("(DE-1)4", "(DE-1)5"),))
    text = converted(address, sources, tmp_path, work_rules=rules)
    assert f"#firstCreator> <https://d-nb.info/gnd/{GNDS[3]}>" in text
    for record, work in ("32", "55"):
        assert f"<manifestation/DE-1/{record}> <http://rdaregistry.info/Elements/m/P30135> <work/DE-1/{work}>" in text


def test_real_records(address, tmp_path):
    sources = [
        real("pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml"),
        real("mab-xml/hbz-aleph"),
        real("aseq"),
    ]
    assert "#Option2>" in converted(address, sources, tmp_path, partitions=None)


def test_synthetic_records_of_the_hard_shapes(address, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(CHECKOUT / "benchmarks")
    from synthetic import Synthetic

    maker = Synthetic(real("marcxml/dnb-monographs-with-533.xml"))
    shapes = [maker.shape(name, 120) for name in ("reproductions", "parts", "namesakes")]
    file = maker.write(tmp_path / "in.mrc", maker.records(range(100)), *shapes, maker.deletions(range(5)))
    assert '#clusterSize> "121"' in converted(address, [file], tmp_path / "out")


def test_matches_and_decisions_are_those_of_one_machine(address, tmp_path):
    shared = "035 ## $a(OCoLC)7"
    records = [book("a", "Immen", shared), book("b", "Immen", shared, catalogue="DE-2")]
    records += [book(id, "Von der Zucht der wilden Bienen") for id in "cde"] + [
        book("f", "Fibel"),
        book("g", "Lesebuch"),
    ]
    records.append(marc("h", "007 cr", "245 10 $aWespen", "264 #1 $aKiel$bProbe$c2009"))
    decisions = (
        Decision("reproduction", ("(DE-1)h",)),
        Decision("same", ("(DE-1)f", "(DE-1)g")),
        Decision("different", ("(DE-1)c", "(DE-1)absent")),
    )
    text = converted(address, [file_of(record) for record in records], tmp_path, decisions=decisions)
    assert (text.count("#Match>"), text.count("#inMatch>")) == (3, 7)
    assert "<manifestation/DE-1/h/original>" in text
