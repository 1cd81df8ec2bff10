"""The rig consultation: from a sheet of test readings to curves, coefficients and findings."""
