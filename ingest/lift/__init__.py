"""Records to format-neutral descriptions."""
