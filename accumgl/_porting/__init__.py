"""For old code: `facade` draws fixed-function OpenGL, and `hooks` takes over other libraries."""
