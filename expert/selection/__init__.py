"""Which type of pump, and then which pump of that type."""
