"""The vocabulary and the code lists."""
