"""How Python programs hand data to OpenGL: PyOpenGL's names, arguments and images."""
