"""One folder for each question that can be put. `api` has the public functions."""
