"""A case worked up to the choice of pump: its liquid, its pressures and its facts."""
