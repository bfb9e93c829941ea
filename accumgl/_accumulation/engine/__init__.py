"""Folds operations into passes, and draws them. It knows nothing of glAccum's rules."""
