"""Exports of records and files, and what they read back as."""

from dataclasses import dataclass
from io import BytesIO

from reprokat.api.export import export
from reprokat.api.export.options import ExportOptions
from reprokat.ingest.formats.reading import Upload, read_records
from reprokat.ingest.formats.writing import display
from reprokat.ingest.store.loading import LoadOptions, load_temporarily


@dataclass
class Exported:
    data: bytes
    summary: object
    notices: list

    @property
    def file(self):
        return Upload("exported", self.data)

    @property
    def records(self):
        return list(read_records([self.file]))

    def lines(self, id, *tags):
        """The displayed fields of one record that begin with one of the tags, or all."""
        return shown(self.records, id, *tags)


def shown(records, id, *tags):
    (record,) = [r for r in records if any(id in (f.text, f.first("0")) for f in r.tagged("001", "003@"))]
    return [line for line in display(record) if line.startswith(tags or "")]


def loaded(*sources):
    return load_temporarily(sources, LoadOptions())[0]


def export_of(source, to="marcxml", **options):
    """`source` is a snapshot or a graph."""
    out, notices = BytesIO(), []
    summary = export(source, out, ExportOptions(to, notify=lambda n: notices.append(n.message), **options))
    return Exported(out.getvalue(), summary, notices)


def exported(*sources, to="marcxml", **options):
    with loaded(*sources) as snapshot:
        return export_of(snapshot, to, **options)


def pica(*records):
    return Upload("in.pp", "\n\n".join("\n".join(lines) for lines in records).encode() + b"\n")
