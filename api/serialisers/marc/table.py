"""The areas of a MARC record, which the modules beside this one fill."""

from ..areas import Areas

AREAS = Areas()
