"""Pictures and videos, and their files."""
