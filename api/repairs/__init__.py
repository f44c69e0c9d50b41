"""Corrects records in their own format, and derives new ones from them."""
