import shutil

import pytest
from catalogues import book, file_of, scan
from playwright.sync_api import sync_playwright
from served import EXAMPLES, free_port, serving

from reprokat.ingest.store.loading import LoadOptions, load

MARKUP = "&lt;/script&gt;&lt;script&gt;document.title='run'&lt;/script&gt;&lt;img src=x&gt;"
ODD_RECORDS = (
    book(
        "p1",
        "Münchner Straßenbücher",
        "020 ## $a3-16-148410-X",
        "024 7# $aVD18 10203040$2vd18",
        "100 1# $aMüller, Jörg$d1790-1850$0(DE-588)118540238$4aut",
        "700 1# $aKranz, Ida$4trl",
    ),
    scan(
        "s1",
        "(DE-1)p1",
        "Münchner Straßenbücher",
        "024 7# $a10.1234/Abc.5$2doi",
        "856 40 $uhttps://example.org/s1$3Volltext",
    ),
    book("a.b/c ä.ttl", "Eine seltsame Nummer"),
    book("twin1", "Von der Pflege der Bienen"),
    book("twin2", "Von der Pflege der Bienen"),
    book("formula", "=1+1"),
    scan(
        "markup",
        "(DE-1)absent",
        f"Fremdkörper {MARKUP}",
        f"100 1# $a{MARKUP}",
        "856 40 $ujavascript:document.title='run'$3Volltext",
    ),
)


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, demo):
    """Fails on a script error, a breach of the content security policy, or a request to another host."""
    with browser.new_context(base_url=demo.address, locale="en-GB") as context:
        page, troubles = context.new_page(), []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: "status of 400" in message.text or troubles.append(message.text))
        page.on("request", lambda sent: sent.url.startswith((demo.address, "data:")) or troubles.append(sent.url))
        yield page
        assert troubles == []


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The examples and some odd records, under a path prefix and with a base that leads to this server."""
    store, port = tmp_path_factory.mktemp("demo"), free_port()
    load(store, [EXAMPLES, file_of(*ODD_RECORDS)], LoadOptions(base=f"http://127.0.0.1:{port}/data/"))
    about = [
        "--title",
        "Alte Drucke",
        "--publisher",
        "Stadtbibliothek",
        "--licence",
        "https://example.org/cc0",
    ]
    with serving(store, "--workers", "2", *about, port=port) as served:
        yield served
