"""Compares the graph of hbz's Alma records with lobid's independent reading of the same records."""

import json
import re
from collections.abc import Callable

from corpus import real
from stdnum import isbn

from reprokat.api.graph.resources import Resource
from reprokat.ingest.lift.text import fold
from reprokat.ingest.store.loading import LoadOptions, load_temporarily
from reprokat.ontology import rda
from reprokat.ontology.namespaces import GND, compact
from reprokat.ontology.relators import RELATORS

_ROLES = {relator.property for relator in RELATORS.values()} | {rda.CREATOR, rda.RELATED_AGENT}

# Differences that were read against the record and are lobid's own choices, by aspect and record.
LOBID_CHOICES: dict[tuple[str, str], str] = {
    (
        "titles",
        "990103899140206441",
    ): "it lists all numberings before all titles of parts, against the field's order",
    (
        "titles",
        "990218189790206441",
    ): "it keeps the statement of responsibility in 245 $p as part of the title",
    ("years", "990211273200206441"): "it gives no year where there is only a manufacture statement",
    ("years", "99376075559506441"): "it gives no year where there is only a manufacture statement",
    ("years", "99370694377006441"): "it puts the current publisher's first year before the serial's",
    ("years", "99371107766906441"): "it puts the current publisher's first year before the serial's",
    ("parent links", "991055860637006476"): "it does not follow a $w without ISIL",
    ("parent links", "99375197491606441"): "it does not follow an OCLC number",
}


def body_of(record: Resource) -> Resource:
    """The manifestation whose year lobid gives first: that of the record's body."""
    (described,) = record.linked("rk:describes")
    is_of_original = compact(record.first("rk:practice")) in ("rk:Option2", "rk:SecondaryForm")
    return described.linked(rda.REPRODUCTION_OF)[0] if is_of_original else described


def titles(record: Resource, lobid: dict) -> tuple[object, object]:
    (described,) = record.linked("rk:describes")
    return fold(described.first(rda.TITLE_PROPER)), fold(lobid.get("title", ""))


def years(record: Resource, lobid: dict) -> tuple[object, object]:
    events = [event for event in lobid.get("publication", []) if event["type"] == ["PublicationEvent"]]
    return body_of(record).first("rk:year"), next((e["startDate"] for e in events if "startDate" in e), "")


def isbns(record: Resource, lobid: dict) -> tuple[object, object]:
    ours = {number for own in (*record.linked("rk:describes"), body_of(record)) for number in own.all("rk:isbn")}
    return ours, {isbn.to_isbn13(number) if isbn.is_valid(number) else number for number in lobid.get("isbn", [])}


def contributors(record: Resource, lobid: dict) -> tuple[object, object]:
    own = [*record.linked("rk:describes"), body_of(record)]
    levels = (rda.WORK_MANIFESTED, rda.EXPRESSION_MANIFESTED, rda.EXEMPLAR)
    subjects = own + [entity for manifestation in own for entity in manifestation.linked(*levels)]
    ours = {iri for subject in subjects for iri in subject.all(*_ROLES) if iri.startswith(GND)}
    theirs = (contribution["agent"].get("id", "") for contribution in lobid.get("contribution", []))
    return ours, {iri for iri in theirs if iri.startswith(GND)}


def parents(record: Resource, lobid: dict) -> tuple[object, object]:
    wholes = [statement for statement in record.linked("rk:states") if statement.is_a("rk:WholeStatement")]
    ours = {cited.partition(")")[2] for whole in wholes for cited in whole.all("rk:citedId")}
    cited = [whole for relation in lobid.get("isPartOf", []) for whole in relation.get("hasSuperordinate", [])]
    iris = [whole["id"] for whole in (*cited, *lobid.get("containedIn", [])) if "id" in whole]
    return ours, {re.sub(r".*/(ZDB-)?|#!", "", iri) for iri in iris}


ASPECTS: dict[str, Callable[[Resource, dict], tuple[object, object]]] = {
    "titles": titles,
    "years": years,
    "ISBNs": isbns,
    "GND contributors": contributors,
    "parent links": parents,
}


def main() -> None:
    compared: dict[str, list[tuple[str, object, object]]] = {aspect: [] for aspect in ASPECTS}
    for path in sorted(real("marcxml/hbz-alma-lobid").iterdir()):
        lobid = json.loads(real(f"oracle/lobid-json/{path.stem}.json").read_text(encoding="utf-8"))
        # One record at a time, as lobid read them.
        snapshot, _ = load_temporarily([path], LoadOptions())
        with snapshot:
            for key in snapshot.keys():  # noqa: SIM118
                record = Resource(snapshot.graph, snapshot.record_iri(key))
                for aspect, compare in ASPECTS.items():
                    compared[aspect].append((path.stem, *compare(record, lobid)))
    for aspect, rows in compared.items():
        rows = [row for row in rows if row[1] or row[2]]
        differing = [row for row in rows if row[1] != row[2]]
        unexplained = [row for row in differing if (aspect, row[0]) not in LOBID_CHOICES]
        counted = len(rows) - len(differing) + len(unexplained)
        print(
            f"{aspect}: {len(rows) - len(differing)} of {len(rows)} agree; "
            f"{1 - len(unexplained) / counted:.1%} without {len(rows) - counted} of lobid's own choices"
        )
        for name, ours, theirs in unexplained:
            print(f"    {name}: {ours!r} / lobid {theirs!r}")


if __name__ == "__main__":
    main()
