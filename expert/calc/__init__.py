"""The calculation core: pure functions of SI values. Shaft speeds are in revolutions a second."""
