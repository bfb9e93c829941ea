"""Taking over calls in other libraries: one module for each binding or toolkit."""
