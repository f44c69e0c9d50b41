"""A package, so that the cluster is shut down after these tests and not after the whole suite."""
