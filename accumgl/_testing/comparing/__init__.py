"""Comparing a picture with a reference, and updating that."""
