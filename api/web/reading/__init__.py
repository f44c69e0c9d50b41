"""What the service reads from a snapshot. The graph is read through `views.Resource`, but for the overview."""
