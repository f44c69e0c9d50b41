import csv
import gzip
import io

import pytest
import rdflib
import schemathesis
from catalogues import book, file_of, marc
from hypothesis import HealthCheck, Phase, given, settings
from lxml import etree
from schemathesis.checks import not_a_server_error
from served import EXAMPLES

LEONARD = (EXAMPLES / "option2-leonard.pica3").read_bytes()
# A carrier type that the list of carriers does not have.
FAULTY = file_of(marc("f1", "245 00 $aFalsch", "338 ## $bqq$2rdacarrier")).data
HALF_READABLE = file_of(book("good"), "<record><datafield</record>").data


def test_findings_name_record_and_field_in_either_language(demo):
    english, german = (demo.http.post(f"validate?lang={lang}", content=FAULTY).json() for lang in ("en", "de"))
    assert (english["conforms"], english["records"], english["rejected"]) == (False, 1, [])
    (at,) = [at for at, finding in enumerate(english["findings"]) if finding["value"] == "qq"]
    assert [english["findings"][at][key] for key in ("catalogue", "record", "field")] == ["DE-1", "f1", "338"]
    assert english["findings"][at]["message"] != german["findings"][at]["message"]


def test_records_may_come_in_any_wrapping(demo):
    answers = [
        demo.http.post("validate", content=LEONARD, headers={"content-type": "application/x-www-form-urlencoded"}),
        demo.http.post("validate", content=gzip.compress(LEONARD)),
        demo.http.post("validate", files={"file": ("in.txt", LEONARD.decode().encode("utf-16"))}),
        demo.http.post("validate", files={"text": (None, LEONARD.replace(b"\n", b"\r\n"))}),
    ]
    assert answers[0].json()["records"] == 2
    assert [answer.json() for answer in answers[1:]] == [answers[0].json()] * 3


def test_convert_gives_both_years_and_the_776(demo):
    graph = rdflib.Graph().parse(data=demo.http.post("convert", content=LEONARD).content)
    assert {year.value for year in graph.objects(None, rdflib.URIRef("https://w3id.org/reprokat#year"))} == {
        1875,
        2019,
    }
    answer = demo.http.post("convert?to=marcxml&convention=exchange", content=LEONARD)
    cited = etree.fromstring(answer.content).xpath("//*[@tag='776']/*[@code='w']/text()")
    assert sorted(cited) == ["(DE-627)900000015", "(DE-627)900000023"]


def test_a_damaged_record_is_never_dropped_in_silence(demo):
    report = demo.http.post("validate", content=HALF_READABLE).json()
    assert (report["records"], ["record 2" in cause for cause in report["rejected"]]) == (1, [True])
    for address in ("convert", "validate?report=csv"):
        answer = demo.http.post(address, content=HALF_READABLE)
        assert (answer.status_code, "record 2" in answer.json()["detail"]) == (422, True)
    assert "record 2" in demo.http.post("check", files={"file": ("in.xml", HALF_READABLE)}).text


def test_nothing_is_stored(demo):
    generation = demo.health()["generation"]
    demo.http.post("validate", content=FAULTY).raise_for_status()
    assert (demo.health()["generation"], demo.http.get("record/DE-1/f1").status_code) == (generation, 404)


@pytest.mark.parametrize(
    ("address", "sent", "status", "said"),
    [
        ("validate", {"content": b""}, 400, "empty"),
        ("validate", {"content": b"Dear all, no record here."}, 400, "format"),
        ("validate?profile=none", {"content": LEONARD}, 400, "k10plus"),
        ("validate?encoding=punycode", {"content": FAULTY}, 400, "punycode"),
        ("convert?to=pdf", {"content": LEONARD}, 400, "marcxml"),
        ("validate", {"content": b"x" * (2 * 2**20 + 1)}, 413, "2 MB"),
        ("validate", {"content": iter([b"x" * 2**20] * 3)}, 413, "2 MB"),
        ("validate", {"content": b"x", "headers": {"content-type": "multipart/form-data"}}, 400, "form"),
    ],
)
def test_bad_input_is_explained(demo, address, sent, status, said):
    answer = demo.http.post(address, **sent)
    assert (answer.status_code, said in answer.json()["detail"]) == (status, True), answer.text


def test_the_spreadsheet_download_holds_no_formula(demo):
    answer = demo.http.get("query.csv", params={"query": "SELECT ?t { <manifestation/DE-1/formula> rdam:P30156 ?t }"})
    assert list(csv.reader(io.StringIO(answer.content.decode("utf-8-sig")))) == [["t"], ["'=1+1"]]


def test_schemathesis_finds_no_server_error(demo):
    schema = schemathesis.openapi.from_dict(demo.http.get("openapi.json").json())
    operations = [result.ok() for result in schema.get_all_operations()]
    assert {operation.path for operation in operations} >= {"/search", "/validate", "/convert", "/reconcile"}
    for operation in operations:
        for mode in schemathesis.GenerationMode if operation.path != "/health" else ():

            @settings(max_examples=10, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
            @given(operation.as_strategy(generation_mode=mode))
            def call(case):
                case.call_and_validate(base_url=demo.address, checks=[not_a_server_error])

            call()
