from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from .. import options as flags

Format = StrEnum("Format", ["text", "json"])


def command(
    write: Annotated[
        Path | None,
        typer.Option("--write", metavar="DIR", help="Write each record into a file of this new folder."),
    ] = None,
    clear: Annotated[bool, typer.Option("--clear", help="Forget them afterwards.")] = False,
    format: Annotated[Format, typer.Option("--format", "-f", help="The form of the list.")] = Format.text,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    output: flags.Output = None,
) -> None:
    """List the records that loads have rejected, and write them out to be corrected."""
    import msgspec

    from ....ingest.store.rejections import clear_rejected, rejected, write_rejected
    from ...userfiles.output import whole_file
    from ..console import counted, inert, say

    if write:
        say(f"{counted(write_rejected(store, write), 'file')} written to {write}")
    rows = [
        {"number": each.number, "position": each.position, "id": each.id, "cause": each.cause}
        for each in rejected(store)
    ]
    with whole_file(output) as out:
        if format == "json":
            out.write(msgspec.json.format(msgspec.json.encode(rows)) + b"\n")
        else:
            for row in rows:
                cells = (" ".join(str(cell).split()) for cell in row.values())
                out.write(inert("\t".join(cells)).encode() + b"\n")
    say(f"{counted(clear_rejected(store) if clear else len(rows), 'rejected record')}{' cleared' if clear else ''}")
