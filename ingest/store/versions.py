"""Which of two versions of a record is the older. Times are YYYYMMDDhhmmss, or as much of it as is known."""

from datetime import date, timedelta

from ..formats.record import Envelope


def is_older(time: str, than: str) -> bool:
    length = min(len(time), len(than))
    return time[:length] < than[:length]


def datestamp(envelope: Envelope) -> str:
    return "".join(filter(str.isdigit, envelope.datestamp))[:14]


def day_after(time: str) -> str:
    """The latest day that a time in UTC may be in a catalogue's local time; "" if it is no date."""
    try:
        return (date.fromisoformat(time[:8]) + timedelta(days=1)).strftime("%Y%m%d")
    except (ValueError, OverflowError):
        return ""
