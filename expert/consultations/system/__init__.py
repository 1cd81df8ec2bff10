"""The pressures in a system, and where its pumps run."""
