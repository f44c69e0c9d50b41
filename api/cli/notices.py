"""Warnings and refusals on standard error, in the user's language."""

from collections.abc import Callable

from ...ingest.store.summary import Notice
from ...ontology import words
from .console import say


def notices_in(lang: str) -> Callable[[Notice], None]:
    return lambda notice: say(f"{words.say(lang, f'notice_{notice.kind}')}: {words.worded(notice.message, lang)}")
