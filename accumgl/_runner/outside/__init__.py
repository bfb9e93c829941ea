"""What runs in the process of `accumgl run` itself. It starts at `launch.py`."""
