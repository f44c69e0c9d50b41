import gzip
import json
from urllib.parse import urldefrag, urljoin

import pytest
import rdflib
from lxml import etree, html
from rdflib.namespace import DCAT, DCTERMS, RDF, SH, VOID
from served import eventually

ORTH = "manifestation/DE-604/BV999999999"
TYPES = {
    "ttl": "text/turtle",
    "nt": "application/n-triples",
    "jsonld": "application/ld+json",
    "rdf": "application/rdf+xml",
}


def graph_of(answer):
    media = answer.raise_for_status().headers["content-type"].split(";")[0]
    return rdflib.Graph().parse(data=answer.content, format=media)


@pytest.fixture(scope="module")
def whole(demo):
    dump = gzip.decompress(demo.http.get("dumps/catalogue.nt.gz").content)
    return rdflib.Graph().parse(data=dump, format="nt")


def test_every_minted_iri_gives_all_its_triples(demo, whole):
    minted = {term for triple in whole for term in triple if term.startswith(demo.address)}
    kinds = {iri.removeprefix(demo.address).split("/")[0] for iri in minted}
    assert kinds >= {"record", "manifestation", "expression", "work", "item", "agent"}
    documents = {
        address: graph_of(demo.http.get(f"{address}.nt")) for address in {urldefrag(iri).url for iri in minted}
    }
    for iri in minted:
        assert set(whole.triples((iri, None, None))) <= set(documents[urldefrag(iri).url]), iri


def test_no_link_on_any_page_is_broken(demo, whole):
    eventually(lambda: demo.http.get("findings").is_success, seconds=120)
    waiting = {
        demo.address,
        *(urldefrag(iri).url for iri in whole.subjects() if iri.startswith(demo.address)),
    }
    seen = set(waiting)
    while waiting:
        address = waiting.pop()
        answer = demo.page(address, accept="text/html, */*;q=0.1")
        assert answer.status_code == 200, address
        if answer.headers["content-type"].startswith("text/html"):
            links = {
                urldefrag(urljoin(address, link)).url for _, _, link, _ in html.fromstring(answer.text).iterlinks()
            }
            # Filters combine without end, and the formats have their own test.
            own = {link for link in links if link.startswith(demo.address) and "&" not in link}
            new = {link for link in own - seen if "lang=" not in link and not link.endswith((".nt", ".rdf", ".jsonld"))}
            waiting |= new
            seen |= new
    assert {f"{demo.address}{address}" for address in ("rules", "gnd/118540238", "data")} <= seen


@pytest.mark.parametrize(("suffix", "media"), TYPES.items())
def test_all_formats_say_the_same_by_suffix_and_by_accept(demo, suffix, media):
    by_accept = demo.http.get(ORTH, headers={"accept": f"text/html;q=0.8, {media};q=0.9"})
    assert by_accept.headers["content-type"].startswith(media)
    assert "Accept" in by_accept.headers["vary"]
    assert by_accept.content == demo.page(f"{ORTH}.{suffix}").content
    assert set(graph_of(by_accept)) == set(rdflib.Graph().parse(demo.address + ORTH))
    assert rdflib.Literal(2012) in set(graph_of(by_accept).objects())


def test_json_ld_has_words_for_keys(demo):
    assert demo.http.get(f"{ORTH}.jsonld").json()["@graph"][0]["hasTitleProper"].startswith("Ausfürliche")


@pytest.mark.parametrize(("record", "title"), [("DE-604/BV001769170", "Ausfürliche"), ("DE-627/900000023", "Don Juan")])
def test_a_record_of_any_format_as_marcxml(demo, record, title):
    answer = demo.http.get(f"record/{record}", headers={"accept": "application/marcxml+xml"})
    assert answer.content == demo.http.get(f"record/{record}.marcxml").content
    assert etree.fromstring(answer.content).xpath("string(//*[@tag='245']/*)").startswith(title)


def test_head_and_etags(demo):
    got, head = demo.http.get(ORTH), demo.http.head(ORTH)
    assert (head.content, head.headers["etag"]) == (b"", got.headers["etag"])
    assert int(head.headers["content-length"]) == len(got.content)
    known = {"if-none-match": f'"other", W/{got.headers["etag"]}'}
    assert demo.http.get(ORTH, headers=known).status_code == 304
    assert demo.page(ORTH, **known).status_code == 200
    tag = demo.http.head("dumps/catalogue.ttl.gz").headers["etag"]
    assert demo.http.get("dumps/catalogue.ttl.gz", headers={"if-none-match": tag}).status_code == 304


@pytest.mark.parametrize("written", ["a%2Eb%2Fc ä%2Ettl", "a.b%2Fc%20%C3%A4.ttl", "a.b/c%20%C3%A4.ttl"])
def test_an_odd_id_resolves_however_a_proxy_decodes_it(demo, written):
    assert "Eine seltsame Nummer" in html.fromstring(demo.page(f"manifestation/DE-1/{written}").text).findtext(".//h1")


@pytest.mark.parametrize(
    "address",
    [
        "record/",
        "record/DE-1",
        "work/DE-1/none",
        f"{ORTH}.marcxml",
        "gnd/%00%ff%20>",
        "item/a/b/c/d",
        "dumps/x",
        "shapes.x",
    ],
)
def test_what_is_not_there(demo, address):
    assert [demo.http.get(address).status_code, demo.page(address).status_code] == [404, 404]


def test_an_unknown_type_is_not_acceptable(demo):
    assert demo.http.get(ORTH, headers={"accept": "image/png"}).status_code == 406


def test_void_and_dcat(demo, whole):
    void = rdflib.Graph().parse(f"{demo.address}.well-known/void")
    dataset = void.value(None, RDF.type, VOID.Dataset)
    assert (dataset, RDF.type, DCAT.Dataset) in void
    assert str(void.value(dataset, DCTERMS.title)) == "Alte Drucke"
    assert str(void.value(dataset, DCTERMS.license)) == "https://example.org/cc0"
    assert void.value(dataset, VOID.triples).value == len(whole)
    records = void.value(None, VOID["class"], rdflib.URIRef("https://w3id.org/reprokat#Record"))
    assert void.value(records, VOID.entities).value == len(
        set(whole.subjects(RDF.type, void.value(records, VOID["class"])))
    )
    for dump in void.objects(dataset, VOID.dataDump):
        assert set(rdflib.Graph().parse(data=gzip.decompress(demo.http.get(str(dump)).content))) == set(whole)


def test_vocabulary_and_shapes(demo):
    assert (rdflib.URIRef("https://w3id.org/reprokat#Option2"), None, None) in graph_of(demo.http.get("ontology"))
    shapes = graph_of(demo.http.get("shapes"))
    assert (None, SH.targetClass, rdflib.URIRef("https://w3id.org/reprokat#Record")) in shapes


def test_the_sitemap_lists_each_described_manifestation(demo, whole):
    def locations(address):
        return etree.fromstring(demo.http.get(address).content).xpath("//*[local-name()='loc']/text()")

    index = demo.http.get("robots.txt").text.split("Sitemap: ")[1].strip()
    described = whole.objects(None, rdflib.URIRef("https://w3id.org/reprokat#describes"))
    assert sorted(page for part in locations(index) for page in locations(part)) == sorted(map(str, described))
    # A sitemap counts only for what lies below its own folder.
    assert {part.rpartition("/")[0] + "/" for part in locations(index)} == {demo.address}
    assert locations("sitemap/0.xml") == locations("sitemap-0.xml")


def test_schema_org_gives_the_scan_its_own_year(demo):
    data = json.loads(html.fromstring(demo.page(ORTH).text).findtext(".//script[@type='application/ld+json']"))
    assert (data["@context"], data["datePublished"]) == ("https://schema.org", "2012")
    assert data["isBasedOn"] == [{"@id": f"{demo.address}manifestation/DE-604/BV001769170"}]
