"""What the service reads from a snapshot. The graph is read through `Resource`."""
