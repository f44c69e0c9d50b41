"""What the pages show, and how they are set."""
