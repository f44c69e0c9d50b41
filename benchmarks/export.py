"""`export` of a synthetic catalogue beside pymarc and yaz-marcdump copying the same file, and beside `--jobs 1`.

Each is a whole process. The PICA records are the synthetic ones, converted.
"""

import argparse
import filecmp
import shutil
import sys
import tempfile
from pathlib import Path

from synthetic import Synthetic
from timing import REPROKAT, Run, timed

PYMARC = """import sys, pymarc
with open(sys.argv[1], "rb") as source, open(sys.argv[2], "wb") as out:
    for record in filter(None, pymarc.MARCReader(source)):
        out.write(record.as_marc())"""
SOME_REFUSED = (0, 3)


def show(name: str, run: Run, peers: dict[str, Run]) -> None:
    ratios = ", ".join(f"{run.seconds / peer.seconds:.2f} of {called}" for called, peer in peers.items())
    print(f"{name:38} {run.seconds:6.1f} s, CPU {run.cpu_seconds:6.1f} s  {ratios}", flush=True)


def exported(name: str, store: Path, flags: list[str], peers: dict[str, Run]) -> None:
    files = [store.with_suffix(suffix) for suffix in (".alone", ".together")]
    command = [*REPROKAT, "export", "--store", store, "--to", "marc", *flags]
    alone = timed([*command, "--jobs", "1", "-o", files[0]], SOME_REFUSED)
    together = timed([*command, "-o", files[1]], SOME_REFUSED)
    show(f"{name}, --jobs 1", alone, peers)
    show(name, together, peers | {"--jobs 1": alone})
    if not filecmp.cmp(*files, shallow=False):
        sys.exit(f"{name}: the output depends on --jobs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=int, nargs="?", default=100_000)
    parser.add_argument("--namesakes", type=int, default=3000, help="books that share one work")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        marc, pica, copy, store, pica_store = (Path(name, n) for n in ("in.mrc", "in.pp", "copy", "marc", "pica"))
        maker = Synthetic(None, "marc")
        maker.write(marc, maker.records(range(given.records)), maker.shape("namesakes", given.namesakes))
        timed([*REPROKAT, "load", marc, "--store", store])
        timed([*REPROKAT, "export", "--store", store, "--to", "pica", "-o", pica], SOME_REFUSED)
        timed([*REPROKAT, "load", pica, "--store", pica_store], SOME_REFUSED)
        peers = {"pymarc": timed([sys.executable, "-c", PYMARC, marc, copy])}
        if shutil.which("yaz-marcdump"):
            peers["yaz-marcdump"] = timed(["yaz-marcdump", "-i", "marc", "-o", "marc", marc])
        for called, run in peers.items():
            show(called, run, {})
        for convention in ("as-catalogued", "exchange"):
            exported(convention, store, ["--convention", convention], peers)
        exported("--from-graph", store, ["--from-graph"], {})
        exported("PICA to MARC", pica_store, [], {})


if __name__ == "__main__":
    main()
