"""Links to other publications, such as earlier titles and supplements. They are details with MARC's subfields."""

from .description import Description, Detail, Facts, Link, Title
from .identifiers import identifier, recognised
from .notes import add_imprint, cited_imprint

CONTAINED_IN = ("Enthalten in", "In:", "Contained in")
RECORD_ID = "recordId"

_NUMBERS = {"issn": "citedIssn", "isbn": "citedIsbn"}


def add_related(description: Description, kind: str, link: Link, numbering: str = "") -> None:
    """For the formats whose links need code to be read."""
    facts = link.facts
    imprints = (" : ".join(filter(None, (" ; ".join(i.places), *i.names))) + f", {i.date}" for i in facts.imprints[:1])
    parts = [
        ("value", facts.full_title),
        ("phrase", link.wording),
        ("creator", facts.creator),
        ("edition", ", ".join(facts.editions)),
        *(("publication", imprint.strip(", ")) for imprint in imprints),
        ("numbering", numbering),
        ("extent", facts.extent),
        *(("note", note) for note in link.notes),
        *((_NUMBERS.get(n.scheme, "identifier"), n.value) for n in facts.identifiers),
        *((RECORD_ID, cited) for cited in link.ids),
    ]
    if any(text for name, text in parts if name != "phrase"):
        description.details.append(Detail(kind, [part for part in parts if part[1]]))


def link_of(detail: Detail) -> Link:
    """The reverse of `add_related`."""
    named = dict(reversed(detail.parts))
    facts = Facts(Title(named.get("value", "")), creator=named.get("creator", ""), extent=named.get("extent", ""))
    facts.editions = detail.all("edition")
    add_imprint(facts, cited_imprint(named.get("publication", "")))
    facts.identifiers = [identifier(scheme, number) for scheme, part in _NUMBERS.items() for number in detail.all(part)]
    facts.identifiers += map(recognised, detail.all("identifier"))
    return Link("", "parallel", named.get("phrase", ""), detail.all(RECORD_ID), facts=facts, notes=detail.all("note"))
