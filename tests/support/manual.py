"""Reads the manual's pages: their fenced blocks, commands, links and anchors."""

import re
import shlex
from dataclasses import dataclass

from real_records import CHECKOUT

PAGES = [CHECKOUT / "README.md", CHECKOUT / "examples" / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]

_FENCE = re.compile(r"^ *```(\w*) ?(.*)\n((?s:.*?))^ *```$", re.MULTILINE)


@dataclass
class Block:
    """`note` follows the language in the fence, where readers do not see it: `output`, or a file's path."""

    language: str
    note: str
    text: str


@dataclass
class Command:
    """`status` is 0 unless the line's comment says "exit status N"."""

    words: list[str]
    stdin: str | None
    status: int


def blocks(page):
    return [Block(*found) for found in _FENCE.findall(page.read_text(encoding="utf-8"))]


def prose(page):
    return _FENCE.sub("", page.read_text(encoding="utf-8"))


def commands(block):
    for line in block.text.replace("\\\n", " ").splitlines():
        if words := shlex.split(line, comments=True):
            stdin = words[-1] if words[-2:-1] == ["<"] else None
            status = re.search(r"#.*exit status (\d+)", line)
            yield Command(words[:-2] if stdin else words, stdin, int(status[1]) if status else 0)


def code_spans(page):
    return re.findall(r"`([^`]+)`", prose(page))


def relative_links(page):
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]+`", "", prose(page)))
    return [target for target in targets if "://" not in target]


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}
