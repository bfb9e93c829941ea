"""Pictures: making, storing and comparing them."""
