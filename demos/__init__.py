"""The demos, shipped as `accumgl.demos`. They are examples to read, not an API."""
