"""The readers and writers of users' files."""
