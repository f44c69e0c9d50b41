"""What users hand in and get back: inputs, output, lists and settings."""
