"""The catalogue as a dataset: its dumps, their description, and its copy in an external store."""
