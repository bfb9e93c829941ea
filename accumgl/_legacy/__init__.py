"""What core OpenGL dropped: state for each context, and the commands that use it."""
