"""A camera, and the pictures, films and windows that are made with it."""
