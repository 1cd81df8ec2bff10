"""Troubleshooting: from a complaint and readings to ranked causes and the next check."""
