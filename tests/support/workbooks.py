"""Workbooks as a spreadsheet saves them, and their cells as it reads them."""

import io
import zipfile

import openpyxl

_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def xlsx(**sheets):
    """A cell is a value, or a value and its number format."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for number, row in enumerate(rows, 1):
            for place, value in enumerate(row, 1):
                value, format = value if isinstance(value, tuple) else (value, "General")
                sheet.cell(number, place, value).number_format = format
    workbook.save(out := io.BytesIO())
    return out.getvalue()


def ods(rows_as_xml):
    table = f'<office:spreadsheet><table:table table:name="Tabelle1">{rows_as_xml}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        body = f"<office:document-content {_NAMESPACES}><office:body>{table}</office:body></office:document-content>"
        archive.writestr("content.xml", body)
    return out.getvalue()


def cells_of(data):
    return [list(row) for row in openpyxl.load_workbook(io.BytesIO(data)).active.iter_rows(values_only=True)]
