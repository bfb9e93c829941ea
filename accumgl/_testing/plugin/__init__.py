"""The pytest plugin. Every pytest run loads it, so nothing heavy is imported at the top."""

import pytest

# It needs pytest 7, and must not break the runs of someone who has an older one.
pytest_plugins = ["accumgl._testing.plugin.plugin"] if hasattr(pytest, "StashKey") else []
