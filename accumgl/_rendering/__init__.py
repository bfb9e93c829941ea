"""The camera, and rendering a scene through it to a picture, a video or a window."""
