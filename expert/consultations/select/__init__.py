"""The choice of a pump for a duty."""
