"""One folder for each type of pump. `protocol` says what a type must supply."""
