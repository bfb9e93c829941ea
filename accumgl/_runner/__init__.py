"""Running a program: its start-up, frames, clock and display.

A run that is watched has two processes. `run`, `supervisor`, `recorder` and `display` belong to
the runner's own; the other modules to the program's.
"""
