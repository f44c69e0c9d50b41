"""`convert` of the Alma file to N-Triples, beside its peers in the same run. Each is a whole process.

pybibframe (marc2bf) and the Library of Congress converter (marc-bibframe) are measured if they are on the PATH.
"""

import argparse
import gzip
import shutil
import sys
import tempfile
from pathlib import Path

from corpus import real
from timing import REPROKAT, best_of, timed

PYMARC = "import sys, pymarc; pymarc.map_xml(lambda record: None, sys.argv[1])"
# Each writes its own cheapest output: their Turtle and N-Triples writers fail on these records.
CONVERTERS = {"marc2bf": ["--out"], "marc-bibframe": ["--format", "rdfxml", "--output"]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    data = gzip.decompress(real("marcxml/hbz-alma-3538-benchmark.xml.gz").read_bytes())
    records = data.count(b"</record>")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (alma := folder / "alma.xml").write_bytes(data)
        convert = [*REPROKAT, "convert", alma, "--to", "nt", "-o", folder / "alma.nt"]
        commands = {
            "pymarc map_xml": [sys.executable, "-c", PYMARC, alma],
            "convert": convert,
            "convert --jobs 1": [*convert, "--jobs", "1"],
            "--help": [*REPROKAT, "--help"],
        }
        for program, flags in CONVERTERS.items():
            if shutil.which(program):
                commands[program] = [program, *flags, folder / "peer.out", alma]
            else:
                print(f"{program} is not on the PATH")
        seconds = best_of(rounds, {name: lambda c=command: timed(c).seconds for name, command in commands.items()})
        print(f"{'--help':18} {seconds.pop('--help'):5.2f} s")
        for name, taken in seconds.items():
            share = taken / seconds["pymarc map_xml"]
            factor = taken / seconds["convert"]
            print(f"{name:18} {taken:6.2f} s {records / taken:6.0f} records/s", end="  ")
            print(f"{share:5.2f} of pymarc's time, {factor:4.1f} of convert's")


if __name__ == "__main__":
    main()
