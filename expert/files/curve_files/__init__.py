"""Pump curves from tables, digitisers and EPANET. `reading.read_curves` is the way in."""
