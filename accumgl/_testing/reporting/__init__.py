"""The report of a run: its folder, its page, and accepting its pictures. It needs no pytest."""
