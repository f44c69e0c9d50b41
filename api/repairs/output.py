"""The format in which changed records are written."""

from ...errors import InputError
from ...ingest.formats.record import Record
from ...ingest.formats.registry import format_named


def format_for(first: Record, chosen: str | None) -> str:
    """That of the first record, unless another one of its family is chosen."""
    format = format_named(chosen or first.format)
    if first.family not in (format.family, *format.also_carries):
        raise InputError(
            f"{first.family.upper()} records stay {first.family.upper()} here, so they cannot be written as "
            f"{format.name}; `reprokat convert` does that"
        )
    return format.name
