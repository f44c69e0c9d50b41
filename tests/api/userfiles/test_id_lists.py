from pathlib import Path

import pytest
from workbooks import xlsx

from reprokat.api.userfiles.id_lists import listed_ids, read_ids
from reprokat.api.userfiles.tables import Upload
from reprokat.errors import InputError

A, B = "900000015", "90000004X"


def ids_of(data):
    return read_ids(Upload("list", data.encode() if isinstance(data, str) else data))


@pytest.mark.parametrize(
    "text",
    [
        f"{A}\n{B}\n{A}\n",
        f"{A}, {B}",
        f"{A};{B};\r\n",
        f"{A} {B}",
        f'"{A}","{B}"',
        f"PPN: {A}, PPN {B}",
        f"PPN\n{A}, {B}",
        f"{A}\nPPN\n{B}",
        f"Our list of 2024\n\nPPN\n{A}\n{B}",
        f"# scan id\n{A}  # the print\n{B}",
        f"{A} Don Juan\n{B} Faust 1",
        f"{A};Don Juan;1821\n{B};Faust;1808",
        f'1,"Don Juan, 2",{A}\n2,Faust,{B}',
        f"Katalog;{A}\nDavid;{B}",
        f"Titel;PPN\nKatalog;{A}\n#1;{B}",
        f"{A}\t1821\n{B}\t1808",
        f"Titel;PPN\nDon Juan;{A}\nohne;\nFaust;{B}",
        f"lfd. Nr.;Titel;K10plus-PPN\n1;Don Juan;{A}\n2;Faust;{B}",
        f'Titel,ID\nDon Juan,"{A}, {B}"',
        f"PPN Original;PPN Digitalisat\n{A};900000023\n{B};900000031",
        f"Titel;PPN\na;900.000.015\nTitel;PPN\nb;'{B}",
        f'title,id\na,"900,000,015"\nb,{B}',
        f"title,id\na,{A}.0\nb,{B}",
    ],
)
def test_a_list_gives_its_ids_however_it_is_laid_out(text):
    assert ids_of(text) == [A, B]


def test_a_workbook_gives_the_column_under_its_heading():
    rows = [["Bestand"], [], ["Titel", "Jahr", "BV-Nummer"], ["Don Juan", 1821, int(A)], ["Faust", 1808, B]]
    assert ids_of(xlsx(Hinweise=[["Stand 2024"]], Liste=rows)) == [A, B]
    assert ids_of(xlsx(Liste=[[None, int(A)], [None, B]])) == [A, B]


def test_ids_keep_or_get_their_catalogue():
    assert ids_of("(DE-1) 5 (DE-2)5\nhttps://d-nb.info/5") == ["(DE-1) 5", "(DE-2)5", "https://d-nb.info/5"]
    assert ids_of("catalogue,record\nDE-1,5\nDE-2,5\n,6") == ["(DE-1)5", "(DE-2)5", "6"]


def test_what_a_spreadsheet_spoiled_stays_whole_to_be_named():
    assert ids_of(f"1,66236E+09\n#NV\n{A}") == ["1,66236E+09", "#NV", A]


def test_two_columns_of_ids_are_not_chosen_between():
    with pytest.raises(InputError, match="PPN Druck or in PPN Scan"):
        ids_of(f"Titel;PPN Druck;PPN Scan\nFaust;{A};{B}")


def test_from_python_a_string_is_one_id_and_a_path_a_list(tmp_path):
    (tmp_path / "ids").write_text("1 2")
    assert [listed_ids(ids) for ids in ("12", 12, iter([1, "2"]), Path(tmp_path / "ids"))] == [
        ["12"],
        ["12"],
        ["1", "2"],
        ["1", "2"],
    ]
