"""The catalogue as a dataset: its dumps and their description."""
