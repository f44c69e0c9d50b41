"""`convert` of the Alma file to N-Triples, beside its peers in the same run. Each is a whole process."""

import argparse
import gzip
import shutil
import sys
import tempfile
from pathlib import Path

from corpus import real
from timing import REPROKAT, best_of, timed

RECORDS = 3538
PYMARC = "import sys, pymarc; pymarc.map_xml(lambda record: None, sys.argv[1])"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as folder:
        alma, out = Path(folder, "alma.xml"), Path(folder, "alma.nt")
        with gzip.open(real("marcxml/hbz-alma-3538-benchmark.xml.gz")) as packed, alma.open("wb") as plain:
            shutil.copyfileobj(packed, plain)
        convert = [*REPROKAT, "convert", alma, "--to", "nt", "-o", out]
        commands = {
            "pymarc map_xml": [sys.executable, "-c", PYMARC, alma],
            "convert": convert,
            "convert --jobs 1": [*convert, "--jobs", "1"],
        }
        seconds = best_of(
            rounds, {name: lambda c=command: timed(c).seconds for name, command in commands.items()}
        )
    for name, taken in seconds.items():
        share = taken / seconds["pymarc map_xml"]
        print(f"{name:18} {taken:5.2f} s  {RECORDS / taken:6.0f} records/s  {share:.2f} of pymarc")


if __name__ == "__main__":
    main()
