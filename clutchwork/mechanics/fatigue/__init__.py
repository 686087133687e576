"""Wöhler curves of steel parts. No standard was read in full: the manual says which figures are confirmed."""
