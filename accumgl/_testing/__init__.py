"""Picture tests: `comparing` holds a picture against its reference, and `plugin` serves pytest."""
