"""The contexts that accumgl opens itself, and AccumBuffer for moderngl users."""
