"""reprokat lifts catalogue records of reproductions into one RDA graph."""
