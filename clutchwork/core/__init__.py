"""The values that stages hand each other, and the errors they raise."""
