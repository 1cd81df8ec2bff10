"""A case: what the user says about the liquid, the duty and the piping."""
