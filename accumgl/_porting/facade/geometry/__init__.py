"""The shapes and lettering of GLU and GLUT, as arrays. No GL call is made here."""
