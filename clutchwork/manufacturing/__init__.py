"""What a workshop gets: drawings, tool paths and the parts list."""
