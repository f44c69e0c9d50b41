"""One module per command; each has a function `command` and imports heavy modules inside it."""
