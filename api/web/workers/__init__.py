"""Work whose cost a stranger decides runs in processes that can be ended."""
