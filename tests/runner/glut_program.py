"""A small GLUT program, with a line of the test's own in its frame and one before its loop."""

import pytest
from helpers import cli

GLUT = """
import ctypes, os, random, sys, threading, time
from OpenGL.GL import *
from OpenGL.GLUT import *
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(40, 30)
glutCreateWindow(b"")
def display():
    glClearColor(0.2, 0.4, 0.6, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    {draw}
    glutSwapBuffers()
glutDisplayFunc(display)
glutIdleFunc(glutPostRedisplay)
{before}
glutMainLoop()
"""


@pytest.fixture
def run(tmp_path, display):
    def run(options, draw="pass", before="", **more):
        (tmp_path / "old.py").write_text(GLUT.format(draw=draw, before=before))
        return cli("run", *options.split(), "old.py", cwd=tmp_path, check=False, **more)

    return run
