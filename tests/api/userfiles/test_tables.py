import csv
import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from workbooks import cells_of, ods, xlsx

from reprokat.api.userfiles.table_output import write_table
from reprokat.api.userfiles.tables import Upload, read_table
from reprokat.errors import InputError

COLUMNS = {"ppn": "id", "titel": "title", "title": "title", "jahr": "year"}
CLEAN = "PPN;Titel;Jahr\n012345679;Über Bäume, Sträucher;1801\n900000015;Größe;\n"
VALUES = [("012345679", "Über Bäume, Sträucher", "1801"), ("900000015", "Größe", "")]


def read(data):
    return read_table(Upload("list", data.encode() if isinstance(data, str) else data), COLUMNS.get)


def values(table):
    return [tuple(table.value(row, name) for name in ("id", "title", "year")) for row in table.rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850", "mac_roman"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert values(read(CLEAN.replace("\n", line_end).encode(encoding))) == VALUES


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(";", "\t"),
        f"sep=;\n{CLEAN}",
        f"Titel;;\nStand: Mai, 2024, vorläufig\n;;\n{CLEAN};;\n",
        'ppn , TITEL ,Jahr,Notiz\n="012345679", "Über Bäume,\nSträucher",1801,x\n\n900000015,Größe',
    ],
)
def test_layouts_of_text(text):
    assert values(read(text)) == VALUES


def test_one_column_is_not_cut_at_its_commas():
    assert values(read('Titel\nLand, Leute\n"Berg; Tal"\n')) == [("", "Land, Leute", ""), ("", "Berg; Tal", "")]


def test_a_stray_quotation_mark_swallows_nothing():
    table = read('Titel;Jahr\n"Faust" und andere;1808\n"Offen;1809\nDritter;1810\n')
    assert [row[1:] for row in values(table)] == [
        ('"Faust" und andere', "1808"),
        ('"Offen', "1809"),
        ("Dritter", "1810"),
    ]


def test_without_headings_a_line_is_one_cell():
    table = read("Meier, A.: Moore. 1907\n\nLang; Kurz\n")
    assert (table.columns, table.rows) == ({}, [(1, ["Meier, A.: Moore. 1907"]), (3, ["Lang; Kurz"])])


def test_xlsx_with_a_title_notes_and_numbers():
    rows = [["Projekt"], [], [None, "PPN", "Titel", "Jahr", "Notiz"]]
    rows += [[None, (12345679, "000000000"), VALUES[0][1], 1801.0], [None, 900000015, "Größe", None, "#N/A"]]
    table = read(xlsx(Hinweise=[["Titel"], ["bitte prüfen"]], Liste=rows))
    assert values(table) == VALUES
    assert (table.sheet, table.other_sheets, table.passed_over) == ("Liste", ["Hinweise"], ["Notiz"])
    assert (table.where(table.rows[1]), table.rows[1].cells[-1]) == ("list, row 5", "#N/A")


def test_ods_with_repeats_comments_and_numbers():
    def cell(text, attributes=""):
        return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"

    gap = '<table:table-cell table:number-columns-repeated="{}"/>'.format
    comment = "<office:annotation><text:p>prüfen</text:p></office:annotation>"
    isbn = cell("9,78316E+12", 'office:value-type="float" office:value="9783161484100"')
    title = cell("Land<text:s/><text:span>und</text:span> Leute").replace("<text:p>", f"{comment}<text:p>")
    table = read(
        ods(
            f'<table:table-row table:number-rows-repeated="2">{gap(1024)}</table:table-row>'
            f"<table:table-row>{cell('PPN')}{gap(2)}{cell('Titel')}{gap(16000)}</table:table-row>"
            f'<table:table-row table:number-rows-repeated="2">{isbn}{gap(2)}{title}</table:table-row>'
            f'<table:table-row table:number-rows-repeated="1048000">{gap(1024)}</table:table-row>'
        )
    )
    assert values(table) == [("9783161484100", "Land und Leute", "")] * 2
    assert [row.number for row in table.rows] == [4, 5]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("PPN,Titel\n1,Land, Leute\n", "line 2: more cells than columns"),
        ("Titel;Title\na;b\n", "two columns for title: Titel and Title"),
        (b"\xd0\xcf\x11\xe0" + bytes(20), "old .xls"),
        ("%PDF-1.7", "no table"),
        (xlsx(a=[["PPN"]])[:900], "damaged or cut off"),
        (
            ods(
                '<table:table-row table:number-rows-repeated="999999999"><table:table-cell '
                'table:number-columns-repeated="9000"><text:p>x</text:p></table:table-cell></table:table-row>'
            ),
            "more than 5,000,000 cells",
        ),
    ],
    ids=range(6),
)
def test_refusals_name_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.text('aü ;,"\t\n', max_size=6), min_size=2, max_size=2)), st.sampled_from(";,\t"))
def test_what_csv_writes_is_read(rows, separator):
    csv.writer(out := io.StringIO(), delimiter=separator).writerows([["PPN", "Titel"], *rows])
    expected = [[cell.strip() for cell in row] for row in rows if "".join(row).strip()]
    assert [[cell.strip() for cell in row.cells] for row in read(out.getvalue()).rows] == expected


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.binary(max_size=40), st.sampled_from([b"", b"PPN;Titel\n", b"\xff\xfe", b"PK\x03\x04"]))
def test_garbage_gives_only_our_own_error(data, start):
    with suppress(InputError):
        assert all(row.cells for row in read(start + data).rows)


def test_text_stays_text_in_a_workbook():
    row = ["=1+1", "012345679", "#N/A", "a\x01b", 2015, None, "x" * 40_000]
    write_table(out := io.BytesIO(), "xlsx", list("abcdefg"), [row], above=[["Liste"]])
    assert cells_of(out.getvalue())[2] == ["=1+1", "012345679", "#N/A", "a\ufffdb", 2015, None, "x" * 32_766 + "…"]
    sheet = zipfile.ZipFile(out).read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in sheet and b't="e"' not in sheet


def test_text_stays_text_in_csv():
    write_table(out := io.BytesIO(), "csv", ["=a", "b"], [["@SUM(1)", None], ["Größe; Maß", 2015]])
    assert out.getvalue().decode() == '\ufeff"\'=a";"b"\r\n"\'@SUM(1)";""\r\n"Größe; Maß";"2015"\r\n'
