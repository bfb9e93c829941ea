"""The accumulation buffer: record operations, plan passes, run them."""
