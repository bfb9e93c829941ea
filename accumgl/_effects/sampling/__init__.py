"""Sample patterns and the cameras that go with them, in pure numpy."""
