"""Writes docs/mapping.md from the lifters' tables. `make docs` runs it."""

from reprokat.ingest.lift import mab, marc, mods, pica
from reprokat.ontology.designators import DESIGNATORS
from reprokat.ontology.table import TABLES, read_table, values

HEAD = """# Mapping

Which fields reprokat reads, and what they become. This page is generated from the lifters' tables by `make docs`.
[The graph](graph.md) says which manifestation a fact lands on. A field that is not listed stays in the stored
source record; `reprokat status --coverage` counts those of a catalogue."""

LONGEST_LIST = 14


def field_table(title: str, column: str, rows: list[tuple[str, str]]) -> str:
    lines = [f"## {title}", "", f"| {column} | Read as |", "|---|---|"]
    for written, becomes in sorted(rows):
        tags = written.split()
        shown = [*tags[:3], "…", tags[-1]] if len(tags) > LONGEST_LIST else tags
        lines.append(f"| {' '.join(shown)} | {becomes} |")
    return "\n".join(lines)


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
    tables = (("MARC 21", "Tags", marc), ("PICA", "PICA+ tags", pica), ("MAB2", "Tags", mab))
    fields = [field_table(title, column, lifter.MAPPING.rows) for title, column, lifter in tables]
    fields.append(field_table("MODS and METS", "Elements", list(mods.ELEMENTS.items())))
    return "\n\n".join([HEAD, *fields, designator_table()]) + "\n"


if __name__ == "__main__":
    print(reference(), end="")
