"""A module for each binding or toolkit, with all that accumgl knows of it.

Each defines `TOOLKIT`, and is found by being here. None imports its toolkit: the program does.
"""
