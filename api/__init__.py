"""Ways out: the Python API, the command line, the web service and the serialisers."""
