"""The areas of a MARC record, from its table and from the modules beside this one."""

from ....ingest.lift.marc import MAPPING
from ..areas import Areas

AREAS = Areas()
AREAS.add_table(MAPPING)
