"""Results as words, pictures and a page."""
