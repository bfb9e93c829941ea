"""glAccum's rules: errors, sizing and the driver's display lists. Standard library only."""
