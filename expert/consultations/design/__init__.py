"""The views that select and system share, and that energy and rig fall back on."""
