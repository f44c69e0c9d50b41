"""Ways in: bytes to records, records to descriptions, descriptions to triples, and the store."""
