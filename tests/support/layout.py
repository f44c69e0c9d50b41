"""What a browser can tell about the setting of a page."""

# Codes, addresses and the lines of a record have no syllables. A soft hyphen ends a run of letters.
_BROKEN_WORDS = r"""() => {
  const broken = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
  while (texts.nextNode()) {
    const node = texts.currentNode;
    if (node.parentElement.closest("code, textarea, .fields, .full-text small, .unseen, .skip")) continue;
    // A browser with a dictionary breaks these between syllables.
    if (getComputedStyle(node.parentElement).hyphens === "auto") continue;
    for (const word of node.data.matchAll(/(?<![^\s(„“"-])\p{L}{2,}(?![^\s)“”",.:;?!-])/gu)) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const lines = new Set([...range.getClientRects()].filter((box) => box.width).map((box) => Math.round(box.top)));
      if (lines.size > 1 && !node.data.includes("://")) broken.push(word[0]);
    }
  }
  return broken;
}"""


def broken_words(page):
    """The words that stand on two lines."""
    return page.evaluate(_BROKEN_WORDS)
