"""What the runner and the program tell each other. Standard library only."""
