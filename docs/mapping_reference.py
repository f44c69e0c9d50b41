"""Writes docs/mapping.md from the mapping tables. `make docs` runs it."""

from reprokat.ingest.formats.pica import pica3_number
from reprokat.ingest.lift import holdings, mods
from reprokat.ingest.lift.families import MAPPINGS
from reprokat.ingest.lift.table.rows import ADMINISTRATIVE, GATHERS, Row
from reprokat.ontology.designators import DESIGNATORS
from reprokat.ontology.details import DETAILS
from reprokat.ontology.table import TABLES, read_table, values

HEAD = """# Mapping

Which fields reprokat reads and writes. `make docs` generates this page from the tables in `ontology/tables/mapping/`,
whose examples run as tests. `#` is a blank indicator. [The graph](graph.md) says which manifestation a fact lands on.

A field or subfield that is not listed stays in the stored source record. `reprokat status --coverage` counts such
fields, and an export names all that it [does not carry over](exchange.md)."""

LONGEST_LIST = 14
FAMILIES = {"marc": "MARC 21", "pica": "PICA", "mab": "MAB2"}


def code(fields: str) -> str:
    return "<br>".join(f"`{field}`".replace("|", "\\|") for field in fields.split(" ¶ ") if field)


def label(row: Row) -> str:
    """A PICA field goes by its PICA3 number first."""
    tags = [*row.tags[:3], "…", row.tags[-1]] if len(row.tags) > LONGEST_LIST else row.tags
    if len(tags[0]) == 3:
        return " ".join(tags)
    dialects = [row.dialect] if row.dialect else ["k10plus", "dnb"]
    numbers = (pica3_number(tag, row.indicators, dialect) for tag in tags for dialect in dialects)
    of_dialect = {"k10plus": ", K10plus", "dnb": ", DNB", "": ""}[row.dialect]
    return f"{' '.join(dict.fromkeys(filter(None, numbers)))} ({row.cells['tags']}{of_dialect})".strip()


def meaning(row: Row) -> str:
    names = [subfield.part for subfield in row.subfields] if row.name == GATHERS else [row.name]
    named = [name.replace("-", " ") + (f" (`{DETAILS[name].property}`)" if name in DETAILS else "") for name in names]
    told = row.cells["note"] or ", ".join([*dict.fromkeys(named), *(text for _, text in row.constants)])
    return told + {"in": "; only read", "out": "; only written", "": ""}[row.way]


def row_table(title: str, rows: list[Row]) -> str:
    lines = [f"## {title}", "", "| Field | Is | Subfields | Example | As MARC |", "|---|---|---|---|---|"]
    for row in sorted((row for row in rows if row.name != ADMINISTRATIVE), key=label):
        codes = "".join(sorted(set(row.traces) - {"_"})).replace("*", "all")
        cells = [label(row), meaning(row), codes, code(row.cells["example"]), code(row.cells["marc"])]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def field_table(title: str, column: str, rows: list[tuple[str, str]]) -> str:
    lines = [f"| {tags} | {becomes} |" for tags, becomes in sorted(rows)]
    return "\n".join([f"## {title}", "", f"| {column} | Read as |", "|---|---|", *lines])


def designator_table() -> str:
    lines = [
        "## Designators",
        "",
        "Case, Unicode form, hyphens, a final colon and the addition (Manifestation) do not matter.",
        "",
        "| Designator | Property | MARC | PICA3 | Older wordings |",
        "|---|---|---|---|---|",
    ]
    for row in read_table(TABLES / "designators.tsv"):
        found = DESIGNATORS[row["property"]]
        older = [
            *values(row["older"]),
            *(f"{wording} (needs the years)" for wording in values(row["unproving"])),
        ]
        cells = [f"{found.label_de}, {found.label_en}", found.property, found.marc_tag, found.pica3_field]
        lines.append(f"| {' | '.join(cells)} | {', '.join(older)} |")
    return "\n".join(lines)


def reference() -> str:
    fields = [row_table(title, MAPPINGS[family].rows) for family, title in FAMILIES.items()]
    copies = [
        (f"{FAMILIES[family]} {tags}", told) for family in FAMILIES for tags, told in holdings.TAGS[family].items()
    ]
    fields.append(field_table("Holdings", "Tags", copies))
    fields.append(field_table("MODS and METS", "Elements", list(mods.ELEMENTS.items())))
    return "\n\n".join([HEAD, *fields, designator_table()]) + "\n"


if __name__ == "__main__":
    print(reference(), end="")
