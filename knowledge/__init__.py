"""What is known: units, sources, pumps, piping and example cases, as data with loaders."""
