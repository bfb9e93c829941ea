"""The clock in Python alone, for Windows, macOS, and a Linux without the C libraries."""
