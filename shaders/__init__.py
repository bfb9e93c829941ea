"""The GLSL files, shipped as `accumgl.shaders`."""
