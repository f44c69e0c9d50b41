"""The cataloguing rules as SHACL, the engines that run them, and the reports."""
