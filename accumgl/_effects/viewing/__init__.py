"""Refining a picture on screen: `ProgressiveRenderer`, and `show` on top of it."""
