"""Real reproductions on their way out and back, and before independent tools."""

import runpy
import shutil
import subprocess

import pytest
from exported import export_of, exported, loaded
from real_records import CHECKOUT, real

from reprokat.shapes.validator import Validator

TWIN = "k10plus-digitisation-volume-1662360223.xml"
ALMA = "marcxml/hbz-alma-lobid/{}.xml".format
FILES = [
    f"marcxml/{TWIN}",
    "marcxml/dnb-monographs-with-533.xml",
    ALMA("990197067610206441"),
    ALMA("990194668760206441"),
    ALMA("990118562160206441"),
    "marc-iso2709/serial-533-williams-record.mrc",
    "pica-normalized/zdb-digitisations-033n-037g.dat",
    "pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml",
    "mab-xml/hbz-aleph/HT017664407.xml",
]
LINT = r"""
use MARC::File::USMARC; use MARC::Lint;
my ($file, $lint) = (MARC::File::USMARC->in($ARGV[0]), MARC::Lint->new);
while (my $record = $file->next) {
    $lint->check_record($record);
    print $record->field("001")->data, " $_\n" for $lint->warnings;
}"""


@pytest.fixture(scope="module")
def snapshot():
    with loaded(*map(real, FILES)) as snapshot:
        yield snapshot


@pytest.fixture(scope="module")
def exports(snapshot):
    ways = [(convention, bare) for convention in ("as-catalogued", "exchange", "533") for bare in (False, True)]
    return {way: export_of(snapshot, "marc", convention=way[0], from_graph=way[1]) for way in ways}


@pytest.mark.parametrize("file", FILES)
def test_each_convention_reads_back_as_the_same_pair(file):
    round_trips = runpy.run_path(CHECKOUT / "benchmarks" / "round_trip.py")["round_trips"]
    results = list(round_trips(real(file)))
    assert results
    assert [result for result in results if result[-1]] == []


@pytest.mark.parametrize("from_graph", [False, True])
@pytest.mark.parametrize("convention", ["as-catalogued", "533", "exchange"])
def test_the_776_from_pica_is_that_of_k10plus(convention, from_graph):
    (theirs,) = exported(real(f"marcxml/{TWIN}")).records[0].tagged("776")
    out = exported(real(f"pica-xml/{TWIN}"), convention=convention, from_graph=from_graph)
    (ours,) = out.records[0].tagged("776")
    prefix = "Reproduktion von: " if convention == "exchange" else ""
    expected = [(code, prefix + value if code == "n" else value) for code, value in theirs.subfields]
    assert (ours.indicators, sorted(ours.subfields)) == (theirs.indicators, sorted(expected))


def test_exchange_output_keeps_the_agreement(snapshot, exports):
    validator = Validator(["exchange"])

    def broken(graph):
        return {finding.rule for finding in validator.validate(graph) if finding.rule.startswith("exchange-")}

    assert "exchange-date-type" in broken(snapshot.graph)
    for from_graph in (False, True):
        with loaded(exports["exchange", from_graph].file) as again:
            assert broken(again.graph) == set()


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz-marcdump (Debian: yaz) is not installed")
def test_yaz_reads_the_output(snapshot, exports, tmp_path):
    files = [("marc", out) for out in exports.values()]
    for format, out in [*files, ("marcxml", export_of(snapshot, "marcxml", convention="exchange"))]:
        (tmp_path / "out").write_bytes(out.data)
        run = subprocess.run(["yaz-marcdump", "-i", format, tmp_path / "out"], capture_output=True, text=True)
        lines = run.stdout.splitlines()
        assert (run.returncode, run.stderr, [line for line in lines if line.startswith(("(", "<!--"))]) == (
            0,
            "",
            [],
        )
        assert sum(line.startswith("001 ") for line in lines) == out.summary.written


def test_marc_lint_has_no_new_warning(exports, tmp_path):
    if not shutil.which("perl") or subprocess.run(["perl", "-MMARC::Lint", "-e1"], capture_output=True).returncode:
        pytest.skip("MARC::Lint (Debian: libmarc-lint-perl) is not installed")

    def warnings(out):
        (tmp_path / "out.mrc").write_bytes(out.data)
        run = subprocess.run(["perl", "-e", LINT, tmp_path / "out.mrc"], capture_output=True, check=True)
        lines = run.stdout.decode(errors="replace").splitlines()
        assert lines, "the records have no ISBD punctuation, so a working lint must complain of 245"
        return {line for line in lines if line.split()[1][:3] in ("008", "533", "535", "775", "776")}

    before = warnings(exported(*(real(file) for file in FILES if file.startswith("marc")), to="marc"))
    for out in exports.values():
        assert warnings(out) <= before
