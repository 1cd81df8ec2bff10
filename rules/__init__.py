"""The judgment, as one TOML file a topic, and the engine that runs it."""
