"""What search engines read from a page."""

from ....ontology import rda
from ....ontology.namespaces import RK, expand
from ....ontology.types import type_by_code
from ...graph.briefs import Brief
from ...graph.resources import Resource
from ...publishing.dataset import Dataset
from ...publishing.dumps import DUMPS


def of_manifestation(manifestation: Resource, brief: Brief) -> dict[str, object]:
    expressions = manifestation.linked(rda.EXPRESSION_MANIFESTED)
    kind = _kind(manifestation, expressions)
    return _filled(
        kind,
        brief.iri,
        name=brief.title,
        creator=[{"@type": "Thing", "name": name} for name in brief.creators],
        datePublished=f"{brief.year:04}" if brief.year else "",
        publisher=[{"@type": "Organization", "name": name} for name in manifestation.all(rda.PUBLISHER)],
        isbn=manifestation.all("rk:isbn") if kind == "Book" else [],
        identifier=manifestation.all(rda.IDENTIFIER),
        url=manifestation.all(rda.URL),
        isBasedOn=[{"@id": iri} for iri in manifestation.all(rda.REPRODUCTION_OF)],
        exampleOfWork=[{"@id": iri} for iri in manifestation.all(rda.WORK_MANIFESTED)],
    )


def of_dataset(dataset: Dataset, base: str) -> dict[str, object]:
    return _filled(
        "Dataset",
        f"{base}.well-known/void#dataset",
        name=dataset.title,
        description=dataset.description,
        url=base,
        license=dataset.licence,
        publisher=dataset.publisher and {"@type": "Organization", "name": dataset.publisher},
        distribution=[
            {
                "@type": "DataDownload",
                "contentUrl": f"{base}dumps/{name}",
                "encodingFormat": "application/gzip",
            }
            for name in DUMPS
        ],
    )


def _kind(manifestation: Resource, expressions: list[Resource]) -> str:
    levels = {record.first("rk:level") for record in manifestation.linking("rk:describes")}
    if f"{RK}Serial" in levels:
        return "Periodical"
    text = type_by_code("content", "txt")
    is_text = text and any(expand(text.curie) in found.all(rda.CONTENT_TYPE) for found in expressions)
    return "Book" if is_text and f"{RK}Monograph" in levels else "CreativeWork"


def _filled(kind: str, iri: str, **properties: object) -> dict[str, object]:
    stated = {name: value for name, value in properties.items() if value}
    return {"@context": "https://schema.org", "@type": kind, "@id": iri, **stated}
