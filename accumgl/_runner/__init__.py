"""`accumgl run`: a program's start-up, frames, clock and display.

A run has two sides, each with its folder. `outside` works in the runner's own process, and `inside`
in the program's. Neither imports the other: `protocol` holds what they tell each other.
"""
