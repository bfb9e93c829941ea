"""Running a program: its start-up, frames, clock and display.

A supervised run has two processes. `supervised_run`, `supervisor`, `frame_counter` and `display`
work in the runner's own. `script`, `embedded` and what they import work in the program's.
"""
