"""What the publisher says about the catalogue."""

from dataclasses import dataclass

from ...errors import InputError
from ...ingest.lift.addresses import web_iri


@dataclass(frozen=True)
class Dataset:
    """No licence is assumed: only the publisher can grant one."""

    title: str
    description: str = ""
    publisher: str = ""
    licence: str = ""

    def __post_init__(self) -> None:
        if self.licence and web_iri(self.licence) != self.licence:
            example = "https://creativecommons.org/publicdomain/zero/1.0/"
            raise InputError(f"the licence {self.licence!r} is not an address such as {example}")
