"""The search for the least change to a case that would make it work."""
