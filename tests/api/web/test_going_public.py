"""What a library needs before it publishes: its legal pages, withheld fields, and a look at its own findings."""

import gzip
import io

import pytest
from catalogues import book, feed, file_of, scan, state
from lxml import html
from served import eventually, serving
from typed_graphs import pica3

import reprokat
from reprokat.api.publishing.dataset import Dataset
from reprokat.errors import InputError
from reprokat.ingest.store.backups import restore

KRANZ = "$aKranz, Ida$0(DE-588)118540238"
SECRETS = ("583 0# $aGeheim1", "541 0# $aGeheim2", "500 ## $aGeheim3", "246 3# $aGeheim4", "035 ## $a(DE-9)Geheim5")
FLAGS = (
    "--workers 1 --imprint https://example.org/impressum --privacy https://example.org/datenschutz"
    " --record-link https://example.org/opac?id={id} --record-link DE-627=https://example.org/ppn/{id}"
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    catalogue = reprokat.Catalogue(tmp_path_factory.mktemp("public"))
    catalogue.load(
        file_of(
            book("p1+", "Hummeln", f"100 1# {KRANZ}"),
            book("p2", "Kranz und ihre Zeit", f"600 17 {KRANZ}$2gnd", *SECRETS, "504 ## $aOffen"),
            scan("s2", "(DE-1)p2", "Kranz und ihre Zeit", *SECRETS[:4]),
            scan("lost", "(DE-1)lost"),
        ),
        pica3("900000015", "0500 Aau\n4000 Wespen\n4201 Geheim6"),
        withhold=["500"],
    )
    catalogue.load(file_of(book("p3", "Bienen")), withhold=["246,035", "4201"])
    with serving(catalogue.directory, *FLAGS.split()) as served:
        yield served


def links(server, address, text):
    return html.fromstring(server.page(address).text).xpath("//a[contains(., $text)]/@href", text=text)


def test_every_page_links_to_imprint_and_privacy(server):
    for address in ("?lang=de", "record/DE-1/none?lang=de", "check?lang=de"):
        found = links(server, address, "Impressum") + links(server, address, "Datenschutz")
        assert found == ["https://example.org/impressum", "https://example.org/datenschutz"]


def test_a_record_links_to_the_librarys_catalogue(server):
    assert links(server, "manifestation/DE-627/900000015", "library's") == ["https://example.org/ppn/900000015"]
    assert links(server, "record/DE-1/p1%2B", "library's") == ["https://example.org/opac?id=p1%2B"]


@pytest.mark.parametrize(
    "wrong", [{"imprint": "javascript:alert(1)"}, {"privacy": "datenschutz"}, {"record_links": ("https://a.example/",)}]
)
def test_what_is_no_address_is_refused(wrong):
    with pytest.raises(InputError, match="is not an address"):
        Dataset("Drucke", **wrong)


def test_withheld_fields_are_nowhere_to_be_had(server):
    served = [gzip.decompress(server.http.get("dumps/catalogue.nt.gz").content).decode()]
    for record in ("DE-1/p2", "DE-1/s2", "DE-627/900000015"):
        served += [server.page(f"{kind}/{record}").raise_for_status().text for kind in ("record", "manifestation")]
        served.append(server.http.get(f"record/{record}.marcxml").raise_for_status().text)
    served.append(server.query("SELECT ?o { ?s ?p ?o }").text)
    assert ["Geheim" in text for text in served] == [False] * 11
    assert all("Offen" in text for text in served[1:4])
    assert [server.http.get("search", params={"q": word}).json()["total"] for word in ("Geheim4", "Zeit")] == [0, 2]


def test_the_owner_keeps_them_and_a_backup_keeps_the_list(server, tmp_path):
    catalogue, out = reprokat.Catalogue(server.store), io.BytesIO()
    catalogue.export(out, "mrk", ids=["p2"])
    assert out.getvalue().count(b"Geheim") == len(SECRETS)
    catalogue.backup(tmp_path / "backup")
    restore(tmp_path / "restored", tmp_path / "backup")
    assert state(tmp_path / "restored") == state(server.store)
    assert reprokat.Catalogue(tmp_path / "restored").status().withheld == ("035", "246", "4201", "500")


def test_works_by_and_about_an_agent_stand_apart(server):
    page = html.fromstring(server.page("gnd/118540238").text)
    listed = {heading.text: heading.getnext().xpath(".//h3/a/text()") for heading in page.xpath("//h2")}
    assert listed["Works by Kranz, Ida"] == ["Hummeln"]
    assert set(listed["Works about Kranz, Ida"]) == {"Kranz und ihre Zeit"}


def test_the_findings_of_the_whole_catalogue_lead_to_their_records_and_follow_a_load(server):
    def listed(rule):
        return eventually(lambda: (answer := server.http.get(f"findings/{rule}.txt")).is_success and answer).text

    findings = list(reprokat.Catalogue(server.store).validate())
    rule = next(found.rule for found in findings if found.record == "lost")
    faulty = sorted({f"({found.catalogue}){found.record}\n" for found in findings if found.rule == rule})
    assert listed(rule) == "".join(faulty)
    overview = html.fromstring(server.page("findings").text)
    assert set(overview.xpath("//dt/a/@href")) == {f"/findings/{found.rule}" for found in findings}
    assert "/record/DE-1/lost" in html.fromstring(server.page(f"findings/{rule}").text).xpath("//h3/a/@href")
    assert server.page("findings/no-such-rule").status_code == 404
    feed(server.store, scan("lost2", "(DE-1)lost2", "Ameisen"))
    assert "(DE-1)lost2\n" in listed(rule)
