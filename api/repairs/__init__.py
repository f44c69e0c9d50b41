"""The corrections that `repairing` makes to records in their own format."""
