"""Finishes the upgrade of a catalogue whose format was migrated: its graph and derived tables are made anew."""

import logging
from pathlib import Path

from .transaction import LoadOptions
from .workers import all_cores
from .writing import changing

_LOG = logging.getLogger("reprokat")


def finish_upgrade(directory: Path) -> None:
    """Any change rebuilds first, so an empty one does it. Of two readers that come at once, the second waits."""
    options = LoadOptions(jobs=all_cores(), notify=lambda notice: _LOG.warning("%s: %s", notice.kind, notice.message))
    with changing(directory, options, waiting=True):
        pass
