"""Compares MARC that is built from MAB and PICA with the catalogue's own MARC of the same titles, tag by tag.

    python benchmarks/whole_record.py [--from-graph] [--show]

A field of the catalogue counts as there if the built record has a field of its tag left to pair it with. It also
"agrees" if that field has the words of its first text subfield. Local fields do not count: tags with letters,
9XX, X9X other than 490, and those that Alma marks as local. With yaz and MARC::Lint installed, their complaints about
the built records are listed too.
"""

import argparse
import re
import shutil
import subprocess
import tempfile
from collections import Counter
from io import BytesIO

from corpus import real

from reprokat.api.export import export
from reprokat.api.export.options import ExportOptions
from reprokat.ingest.formats.reading import Upload, read_records
from reprokat.ingest.formats.record import Record
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.text import fold
from reprokat.ingest.store.loading import LoadOptions, load_temporarily

TWIN = "k10plus-digitisation-volume-1662360223.xml"
SETS = {
    "hbz, from MAB": ("mab-xml/hbz-aleph", "marcxml/hbz-alma-lobid"),
    "K10plus, from PICA": (f"pica-xml/{TWIN}", f"marcxml/{TWIN}"),
}
LINT = r"""
use MARC::Batch; use MARC::Lint; binmode STDOUT, ":utf8";
my ($batch, $lint) = (MARC::Batch->new("USMARC", $ARGV[0]), MARC::Lint->new);
while (my $record = $batch->next) { $lint->check_record($record); print "$_\n" for $lint->warnings }
"""


def is_local(field):
    is_local_tag = not field.tag.isdigit() or field.tag[0] == "9" or (field.tag[1] == "9" and field.tag != "490")
    return is_local_tag or field.tag == "089" or "LOCAL" in field.all("9")


def words(field):
    return set(fold(" ".join(value for _, value in field.subfields)).split())


def agrees(own, built):
    first = next((value for code, value in own.subfields if code.islower() and code not in "iw"), "")
    return set(fold(first).split()) <= words(built)


def compared(own, built):
    """Yields each of the catalogue's fields, whether it is there, and whether it agrees."""
    left, waiting = list(built.fields), []
    for field in (field for field in own.fields if not is_local(field)):
        if twin := next((other for other in left if other.tag == field.tag and agrees(field, other)), None):
            left.remove(twin)
            yield field, True, True
        else:
            waiting.append(field)
    for field in waiting:
        if twin := next((other for other in left if other.tag == field.tag), None):
            left.remove(twin)
        yield field, twin is not None, False


def built_marc(source, from_graph):
    out = BytesIO()
    with load_temporarily([source], LoadOptions())[0] as snapshot:
        export(snapshot, out, ExportOptions("marc", from_graph=from_graph))
    return out.getvalue()


def twins(data, own_files):
    own = {found: r for r in read_records([own_files]) if isinstance(r, Record) for found in lift(r).identity.ids}
    built = ((lift(record).identity.ids[0], record) for record in read_records([Upload("built", data)]))
    return [(own[found], record) for found, record in built if found in own]


def complaints(data):
    """By their wording without the record's own values; none if a tool is missing."""
    with tempfile.NamedTemporaryFile(suffix=".mrc") as file:
        file.write(data)
        file.flush()
        commands = [["yaz-marcdump", "-n", file.name], ["perl", "-e", LINT, file.name]]
        runs = [subprocess.run(c, capture_output=True, text=True, check=False) for c in commands if shutil.which(c[0])]
    lines = (line for run in runs for line in (run.stdout + run.stderr).splitlines())
    return Counter(re.sub(r"(?<=,) .*|(?<=.{4})\d{5,}\w*", "", line) for line in lines)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--from-graph", action="store_true")
    parser.add_argument("--show", action="store_true", help="list each field that is missing or differs")
    arguments = parser.parse_args()
    for name, (source, own_files) in SETS.items():
        data = built_marc(real(source), arguments.from_graph)
        pairs, fields, there, agreeing = twins(data, real(own_files)), Counter(), Counter(), Counter()
        for own, built in pairs:
            for field, is_there, is_agreeing in compared(own, built):
                fields[field.tag] += 1
                there[field.tag] += is_there
                agreeing[field.tag] += is_agreeing
                if arguments.show and not is_agreeing:
                    print("differs" if is_there else "missing", built.fields[0].text, field.tag, field.subfields)
        total = fields.total()
        print(
            f"{name}: {len(pairs)} titles, {there.total():,} of {total:,} fields ({there.total() / total:.1%})", end=""
        )
        print(f"; {agreeing.total():,} agree ({agreeing.total() / total:.1%})")
        print("  missing:", ", ".join(f"{tag} {n} of {fields[tag]}" for tag, n in (fields - there).most_common()))
        for complaint, many in complaints(data).most_common():
            print(f"  {many:4} {complaint}")


if __name__ == "__main__":
    main()
