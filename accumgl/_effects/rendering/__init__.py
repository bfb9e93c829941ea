"""The camera, and rendering a scene through it to a picture or a video."""
