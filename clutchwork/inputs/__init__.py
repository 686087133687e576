"""Reads design files and saved results: TOML, units, messages, the schema, and `Design`."""
