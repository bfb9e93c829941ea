"""The library that is preloaded into compiled programs, and the Python that it calls."""
