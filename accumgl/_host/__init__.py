"""Raw OpenGL: the one layer that saves, restores and inspects the state of the host."""
