"""A program's frames: what counts as one, and how they become pictures."""
