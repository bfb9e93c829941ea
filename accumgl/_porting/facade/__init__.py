"""The fixed-function pipeline that core OpenGL dropped."""
