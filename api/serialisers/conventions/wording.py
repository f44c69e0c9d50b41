"""The words in which a record names a carrier, a copy and an imprint."""

import re

from ....ingest.graph.manifestations import imprint_text
from ....ingest.lift.dates import span
from ....ingest.lift.description import Copy, Facts, Imprint, Link, Whole
from ....ingest.lift.physical import carrier_in
from ....ontology import rda
from ....ontology.designators import DESIGNATORS, find_wording
from ....ontology.types import CARRIERS, form_of

COPY_PHRASE = "Reproduktion von: "
UNKNOWN_PLACE = "[Erscheinungsort nicht ermittelbar]"
IMPRINT_LABELS = {
    "publication": "Veröffentlichung",
    "production": "Entstehung",
    "distribution": "Vertrieb",
    "manufacture": "Herstellung",
    "copyright": "Copyright",
}

# Handbook §3.2.15. The word for a disc depends on its kind, which its carrier type does not tell.
_EDITIONS = {
    "cr": "Online-Ausgabe",
    "he": "Mikrofiche-Ausgabe",
    "hj": "Mikrofilm-Ausgabe",
    "hd": "Mikrofilm-Ausgabe",
}
_VAGUE_EDITIONS = {
    "print": "Druck-Ausgabe",
    "microform": "Mikroform-Ausgabe",
    "disc": "Elektronische Ausgabe",
}
_IMPLIED = {"primary": rda.REPRODUCTION_OF, "secondary": rda.REPRODUCED_AS, "parallel": rda.ALSO_ISSUED_AS}
_DISC = re.compile(r"\b(CD|DVD)-ROM")


def edition_for(carrier: str, *hints: str) -> str:
    """The edition statement that a carrier has one right wording for, else "". `hints` may name a disc."""
    disc = _DISC.search(" ".join(hints)) if carrier == "cd" else None
    return f"{disc[0]}-Ausgabe" if disc else _EDITIONS.get(carrier, "")


def carrier_word(carrier: str, *hints: str) -> str:
    """A word that names the carrier as precisely as can be."""
    words = [
        edition_for(carrier, *hints),
        _VAGUE_EDITIONS.get(form_of(carrier), ""),
        CARRIERS[carrier].term_de,
    ]
    return next((word for word in words if word and carrier_in(word) == carrier), words[0] or words[2])


def wording_of(link: Link) -> str:
    """The designator in words, also where the record gave an IRI or left it to the field's tag."""
    if not link.wording and link.kind in _IMPLIED and link.tag != "527":
        return DESIGNATORS[_IMPLIED[link.kind]].label_de
    known = find_wording(link.wording) if "://" in link.wording else None
    return known.designator.label_de if known else link.wording


def copy_note(copy: Copy, phrase: str = "") -> str:
    return phrase + (f"{copy.holder} -- {copy.shelfmark}".strip() if copy.shelfmark else copy.holder)


def series_text(whole: Whole) -> str:
    return " ; ".join(filter(None, (whole.title, whole.numbering)))


def main_imprints(facts: Facts) -> list[Imprint]:
    """The publication statements or, where none names a place or a body, those of the next kind that does."""
    naming = [imprint.kind for imprint in facts.imprints if imprint.places or imprint.names]
    kind = "publication" if "publication" in naming or not naming else naming[0]
    return [imprint for imprint in facts.imprints if imprint.kind == kind]


def date_of(facts: Facts) -> str:
    """The date as written if it shows the years, else the year or years."""
    dates = [imprint.date for imprint in (*main_imprints(facts), *facts.imprints) if imprint.date]
    # One of a serial's publishers may have had only a part of its run.
    spans = ((date, *span(date)) for date in dates)
    fitting = (
        date for date, first, last in spans if first == facts.year and (last == facts.last_year or not dates[1:])
    )
    return next(fitting, years_of(facts))


def years_of(facts: Facts) -> str:
    return "-".join(str(year) for year in (facts.year, facts.last_year) if year)


def one_imprint(facts: Facts) -> Imprint:
    """For fields that have room for one statement only."""
    imprints = main_imprints(facts)
    places = [place for imprint in imprints for place in imprint.places]
    names = [name for imprint in imprints for name in imprint.names]
    return Imprint("publication", list(dict.fromkeys(places)), list(dict.fromkeys(names)), date_of(facts))


def cited_imprint_text(facts: Facts) -> str:
    """In one string, a publisher without a place would be taken for the place."""
    imprint = one_imprint(facts)
    imprint.places = imprint.places or ([UNKNOWN_PLACE] if imprint.names else [])
    return imprint_text(imprint)


def physical_description(facts: Facts) -> str:
    """ "46 Mikrofiches : 24x ; 11 x 15 cm"."""
    described = " : ".join(filter(None, (facts.extent, facts.physical_details)))
    return " ; ".join(filter(None, (described, facts.dimensions)))


def other_imprints(facts: Facts) -> list[str]:
    """As notes, the statements that say more than `one_imprint` does."""
    main = one_imprint(facts)
    told = {*main.places, *main.names, main.date, ""}
    return [
        f"{IMPRINT_LABELS[imprint.kind]}: {imprint_text(imprint)}"
        for imprint in facts.imprints
        if imprint not in main_imprints(facts) and not {*imprint.places, *imprint.names, imprint.date} <= told
    ]


def without_brackets(text: str) -> str:
    return text.replace("[", "").replace("]", "")
