"""From the fixed-function state to draw calls."""
