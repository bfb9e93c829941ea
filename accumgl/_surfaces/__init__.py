"""What moderngl users hold: contexts that accumgl owns, and AccumBuffer."""
