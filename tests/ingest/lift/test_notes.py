import pytest
from hypothesis import given
from hypothesis import strategies as st
from typed_fields import imprint_of

from reprokat.ingest.lift.builders import add_extent
from reprokat.ingest.lift.description import Facts
from reprokat.ingest.lift.notes import cited_copy, cited_imprint, digitisation_in, reproductions_in

SIGNS = [
    " : ",
    ": ",
    " ; ",
    "; ",
    ", ",
    ". ",
    " - ",
    "(",
    ")",
    "[",
    "Mikrofilm-Ausg.",
    "1999",
    "Ulm",
    "2 Mikrof",
]
NOTES = st.text() | st.lists(st.sampled_from(SIGNS), max_size=30).map("".join)


@pytest.mark.parametrize(
    ("text", "places", "names", "date"),
    [
        ("Frankfurt, Main : Brönner, 1765", ["Frankfurt, Main"], ["Brönner"], "1765"),
        ("Frankfurt, Main: Brönner, 1765", ["Frankfurt, Main"], ["Brönner"], "1765"),
        ("Ulm ; Wien : Ebner, Abt. 2, [1850?]", ["Ulm", "Wien"], ["Ebner, Abt. 2"], "[1850?]"),
        ("Ulm : Ebner ; Wien : Gerold, 1901-1905", ["Ulm", "Wien"], ["Ebner", "Gerold"], "1901-1905"),
        ("[Ulm : Ebner, 1933]", ["[Ulm]"], ["Ebner"], "[1933]"),
        ("Ulm : Stadt, Bibliothek. 2003", ["Ulm"], ["Stadt, Bibliothek"], "2003"),
        ("London 1868", ["London"], [], "1868"),
        ("1765", [], [], "1765"),
    ],
)
def test_a_cited_imprint(text, places, names, date):
    imprint = cited_imprint(text)
    assert (imprint.places, imprint.names, imprint.date) == (places, names, date)


@pytest.mark.parametrize(
    "between",
    [
        ". - Mikrofiche-Ausg.: ",
        "; Mikrofiche-Ausg.: ",
        ". Mikrofiche-Ausg.# ",
        ". - 4237 Mikrofiche-Ausg.: ",
        " - ",
        "; ",
    ],
)
def test_two_reproductions_in_one_note(between):
    first, second = reproductions_in(f"Mikrofiche-Ausg.: Ulm : Ebner, 1995{between}Wien : Gerold, 2003", "610")
    assert imprint_of(first.facts) == (["Ulm"], ["Ebner"], 1995)
    assert imprint_of(second.facts) == (["Wien"], ["Gerold"], 2003)
    assert first.kind == second.kind == "Mikrofiche-Ausg."


@pytest.mark.parametrize(
    ("rest", "extent", "series"),
    [
        (". 17 Mikrofiches : 42x. (Quellen ; 3)", "17 Mikrofiches : 42x", ["Quellen"]),
        (
            ". 17 Mikrofiches (Quellen - Neue Folge : Zeitungen)",
            "17 Mikrofiches",
            ["Quellen - Neue Folge : Zeitungen"],
        ),
        (", 1 Mikrofiche", "1 Mikrofiche", []),
        (". (Quellen) ; (Drucke)", "", ["Quellen", "Drucke"]),
        (". 1 CD-ROM (20 Seiten)", "1 CD-ROM (20 Seiten)", []),
    ],
)
def test_what_follows_the_imprint(rest, extent, series):
    [note] = reproductions_in(f"Ulm : Stadt - Archiv, 1995{rest}", "610")
    assert imprint_of(note.facts) == (["Ulm"], ["Stadt - Archiv"], 1995)
    assert (note.facts.extent, [whole.title for whole in note.facts.wholes]) == (extent, series)


@pytest.mark.parametrize(
    "copy",
    ["Exemplar mit der Signatur: Stadtarchiv -- A 12", "Exemplar des Stadtarchiv mit der Signatur: A 12"],
)
def test_a_hybrid_records_note(copy):
    note = f"Volltext // 2009 digitalisiert von: Stadtarchiv, Ulm. {copy}"
    assert imprint_of(digitisation_in(note)) == (["Ulm"], ["Stadtarchiv"], 2009)
    assert (cited_copy(note, "655").holder, cited_copy(note, "655").shelfmark) == ("Stadtarchiv", "A 12")


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("46 S. : Ill., Kt. ; 21 cm", ("46 S.", "Ill., Kt.", "21 cm")),
        ("46 S. ; 21 cm", ("46 S.", "", "21 cm")),
        ("1 Online-Ressource (46 S. : Ill.)", ("1 Online-Ressource (46 S. : Ill.)", "", "")),
    ],
)
def test_a_physical_description_in_one_field(text, parts):
    add_extent(facts := Facts(), text)
    assert (facts.extent, facts.physical_details, facts.dimensions) == parts


@given(NOTES)
def test_any_note_is_read_without_empty_places_or_names(text):
    imprints = [
        cited_imprint(text),
        *(i for note in reproductions_in(text, "610") for i in note.facts.imprints),
    ]
    assert all(part for imprint in imprints for part in imprint.places + imprint.names)
