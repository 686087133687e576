"""Example designs. `new FAMILY` writes FAMILY.toml from here."""
