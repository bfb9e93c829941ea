"""The pytest plugin. Every pytest run loads it, so nothing heavy is imported at the top."""
