"""Fetches records over SRU and OAI-PMH."""
