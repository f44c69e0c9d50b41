"""Sets a page in the reader's language, with addresses that hold behind a proxy."""

from dataclasses import dataclass
from functools import cache
from hashlib import blake2b
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ....ingest.lift.addresses import web_iri
from ....ontology.labels import Language, label
from ....ontology.namespaces import GND, compact
from ....ontology.words import number, say, worded
from ....shapes.rule import PLACEHOLDER
from ...publishing.dataset import Dataset
from ..lookups.paths import KINDS

LANGUAGES: tuple[Language, ...] = ("en", "de")
STATIC = Path(__file__).with_name("static")


@dataclass(frozen=True)
class Site:
    """`address` and `parameters` are the page's own. A language that the reader has chosen stays in all links.

    Without `is_stored`, the resources on the page are an upload's, and have no pages to link to.
    """

    dataset: Dataset
    base: str
    lang: Language = "en"
    is_lang_chosen: bool = False
    address: str = ""
    parameters: tuple[tuple[str, str], ...] = ()
    is_stored: bool = True

    def render(self, template: str, **values: object) -> str:
        return _templates().get_template(f"{template}.html").render(site=self, t=self.say, **values)

    def say(self, key: str, *values: object) -> str:
        return say(self.lang, key, *values)

    def worded(self, message: object) -> str:
        return worded(message, self.lang)

    def number(self, count: int) -> str:
        return number(count, self.lang)

    def label(self, term: str) -> str:
        return label(term, self.lang) or compact(term)

    def path(self, address: str) -> str:
        return urlsplit(self.base).path + address

    def static(self, name: str) -> str:
        return self.path(f"static/{name}?v={_version(name)}")

    def url(self, address: str, /, **parameters: object) -> str:
        """Of a page of this site. Empty parameters are left out."""
        given = {"lang": self.lang if self.is_lang_chosen else None} | parameters
        query = urlencode({name: value for name, value in given.items() if value})
        return self.path(address) + (f"?{query}" if query else "")

    def here(self, **changed: object) -> str:
        return self.url(self.address, **(dict(self.parameters) | changed))

    def address_of(self, iri: str) -> str:
        """Of the page about one of the catalogue's own IRIs, or about a GND entity."""
        own = iri.removeprefix(self.base) if iri.startswith(self.base) else f"gnd/{iri.removeprefix(GND)}"
        return own.partition("#")[0]

    def href(self, iri: str) -> str:
        """Where a link to an IRI leads; "" if it must not be a link, as with javascript:."""
        if iri.startswith((GND, *(f"{self.base}{kind}/" for kind in KINDS))):
            return self.url(self.address_of(iri)) if self.is_stored else ""
        return web_iri(iri)


@cache
def _version(name: str) -> str:
    return blake2b((STATIC / name).read_bytes(), digest_size=4).hexdigest()


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=StrictUndefined,
    )
    environment.filters["host"] = lambda url: url.split("/")[2]
    environment.filters["sentence"] = lambda text: text[:1].upper() + text[1:]
    environment.filters["unfilled"] = lambda text: PLACEHOLDER.sub("…", text)
    return environment
