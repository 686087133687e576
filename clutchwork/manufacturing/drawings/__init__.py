"""The workshop drawing of a part, as DXF and PDF."""
