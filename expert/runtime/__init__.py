"""What the program needs to run, whatever it is asked: the registry, a lock, its release."""
