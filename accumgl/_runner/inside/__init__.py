"""What runs in the program's process. It starts at `start.py`.

A compiled program's Python has no packages, so all but `script.py` needs only the standard library.
"""
