"""Motion blur and depth of field for a scene: `sampling`, `rendering` and `viewing`."""
