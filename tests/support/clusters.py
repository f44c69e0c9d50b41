"""A Dask cluster on loopback, and what one machine makes of the same records."""

import json
import os
import signal
from hashlib import sha256

from distributed import LocalCluster

from reprokat.ingest.store.loading import LoadOptions, load_temporarily


def local_cluster(workers):
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


class Killer:
    """As `notify`, kills a worker of the cluster at the first notice that has these words."""

    def __init__(self, cluster, words):
        self.cluster, self.words, self.has_killed = cluster, words, False

    def __call__(self, notice):
        if not self.has_killed and self.words in notice.message:
            os.kill(self.cluster.workers[0].pid, signal.SIGKILL)
            self.has_killed = True


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text(encoding="utf-8"))


def shard_lines(folder):
    """Sorted, with any repeats. On the way, checks that the manifest tells the truth."""
    listed, lines = manifest(folder), []
    assert listed["complete"]
    assert {path.name for path in folder.iterdir()} == {
        "manifest.json",
        *(s["file"] for s in listed["shards"]),
    }
    for shard in listed["shards"]:
        text = (folder / shard["file"]).read_bytes()
        assert (sha256(text).hexdigest(), len(text)) == (shard["sha256"], shard["bytes"])
        lines += text.splitlines()
    assert len(lines) == listed["lines"]
    return sorted(lines)


def on_one_machine(sources, **options):
    """The sorted triples and the summary."""
    snapshot, summary = load_temporarily(sources, LoadOptions(**options))
    with snapshot:
        return sorted(b"".join(snapshot.ntriples()).splitlines()), summary
