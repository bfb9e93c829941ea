"""Contexts that accumgl owns, with their buffers."""
