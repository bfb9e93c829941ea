"""Running a program: its start-up, frames, clock and display.

A run that is watched has two processes. `watch`, `supervisor`, `counter` and `display` work in
the runner's own; `script`, `embedded` and what they import work in the program's.
"""
