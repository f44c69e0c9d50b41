"""A folder of shards with a manifest, which says whether the folder is complete."""

import json
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError
from ...ingest.store.summary import Summary
from ..userfiles.output import whole_file
from .connection import build

MANIFEST = "manifest.json"
_SHARDS = ("records-*.nt", "shared-*.nt", "findings-*.jsonl")
_WORK = ".work-"


class Shard(NamedTuple):
    file: str
    lines: int
    bytes: int
    sha256: str


def write_shard(path: Path, texts: Iterable[bytes]) -> Shard:
    digest, lines, size = sha256(), 0, 0
    with whole_file(path) as out:
        for text in texts:
            out.write(text)
            digest.update(text)
            lines, size = lines + text.count(b"\n"), size + len(text)
    return Shard(path.name, lines, size, digest.hexdigest())


@contextmanager
def work_folder(folder: Path) -> Iterator[Path]:
    """Shards are made here, inside `folder`. An earlier result stays as it is until `publish` replaces it."""
    if folder.exists() and not (folder.is_dir() and (_has_manifest(folder) or not any(folder.iterdir()))):
        raise InputError(f"{folder} is neither an empty folder nor one with the shards of an earlier run")
    if not folder.parent.is_dir():
        raise InputError(f"cannot write {folder}: its folder does not exist")
    folder.mkdir(exist_ok=True)
    if not _has_manifest(folder):
        _write_manifest(folder, complete=False)
    for left_behind in folder.glob(f"{_WORK}*"):
        shutil.rmtree(left_behind, ignore_errors=True)
    work = folder.absolute() / f"{_WORK}{uuid.uuid4().hex}"
    work.mkdir()
    try:
        yield work
    finally:
        shutil.rmtree(work, ignore_errors=True)


def publish(work: Path, shards: Iterable[Shard], summary: Summary) -> None:
    """Moves the shards that are not empty from the work folder to their place."""
    folder, filled = work.parent, sorted(shard for shard in shards if shard.lines)
    _write_manifest(folder, complete=False)
    for old in [old for pattern in _SHARDS for old in folder.glob(pattern)]:
        old.unlink()
    for shard in filled:
        (work / shard.file).replace(folder / shard.file)
    _write_manifest(
        folder,
        complete=True,
        records=summary.read,
        rejected=summary.rejected,
        unreadable=summary.unreadable,
        lines=sum(shard.lines for shard in filled),
        shards=[shard._asdict() for shard in filled],
    )


def _has_manifest(folder: Path) -> bool:
    try:
        return {"reprokat", "complete"} <= set(json.loads((folder / MANIFEST).read_bytes()))
    except (OSError, ValueError, TypeError):
        return False


def _write_manifest(folder: Path, **facts: object) -> None:
    with whole_file(folder / MANIFEST) as out:
        out.write(json.dumps({"reprokat": build(), **facts}, indent=2).encode() + b"\n")
