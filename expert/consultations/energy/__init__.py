"""The energy consultation: ways to control flow over a duty profile, their cost, and drives."""
