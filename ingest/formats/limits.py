"""The limits on input. Each is far above real data, and docs/formats.md states them."""

MB = 1024 * 1024

RECORD_BYTES = 32 * MB
XML_NESTING = 256  # libxml2's own
MODS_ELEMENTS = 50_000
JSON_NESTING = 16
ARCHIVE_NESTING = 3
EXPANSION_RATIO = 500
# Small files may pack as well as they like: the ratio counts only beyond this size.
EXPANSION_FREE_BYTES = 16 * MB
