"""`convert` of the Alma file to N-Triples, beside its peers in the same run. Each is a whole process.

pybibframe (marc2bf) and the Library of Congress converter (marc-bibframe) are measured if they are on the PATH.
They are slow, so they convert every seventh record, less the time that they take for one.
"""

import argparse
import gzip
import re
import shutil
import sys
import tempfile
from pathlib import Path

from corpus import real
from timing import REPROKAT, best_of, timed

PYMARC = "import sys, pymarc; pymarc.map_xml(lambda record: None, sys.argv[1])"
# Each writes its own cheapest output: their Turtle and N-Triples writers fail on these records.
CONVERTERS = {"marc2bf": ["--out"], "marc-bibframe": ["--format", "rdfxml", "--output"]}
SAMPLE_STEP = 7


def collection(file: Path, records: list[bytes]) -> Path:
    file.write_bytes(b'<collection xmlns="http://www.loc.gov/MARC21/slim">%b</collection>' % b"\n".join(records))
    return file


def converter_rate(program: str, records: list[bytes], folder: Path) -> float:
    seconds = []
    for sample in (records[:1], records[::SAMPLE_STEP]):
        file = collection(folder / "sample.xml", sample)
        seconds.append(timed([program, *CONVERTERS[program], folder / "peer.out", file]).seconds)
    return (len(sample) - 1) / (seconds[1] - seconds[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    data = gzip.decompress(real("marcxml/hbz-alma-3538-benchmark.xml.gz").read_bytes())
    records = re.findall(rb"<record>.*?</record>", data, re.DOTALL)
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
        seconds = best_of(rounds, {name: lambda c=command: timed(c).seconds for name, command in commands.items()})
        print(f"{'--help':18} {seconds.pop('--help'):5.2f} s")
        for name, taken in seconds.items():
            share = taken / seconds["pymarc map_xml"]
            print(f"{name:18} {taken:5.2f} s {len(records) / taken:6.0f} records/s  {share:.2f} of pymarc's time")
        for program in CONVERTERS:
            if not shutil.which(program):
                print(f"{program:18} is not on the PATH")
                continue
            rate = converter_rate(program, records, folder)
            factor = len(records) / seconds["convert"] / rate
            print(f"{program:26} {rate:6.1f} records/s  convert is {factor:.0f} times as fast")


if __name__ == "__main__":
    main()
