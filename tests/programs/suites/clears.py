"""Picture tests whose result the variable RED changes."""

import os

import numpy as np
import pytest

from accumgl.gl import *

RED = float(os.environ.get("RED", 0.2))


@pytest.mark.parametrize("size", [4, "<img src=x>"])
def test_clear(accumgl_surface, assert_picture, size):
    surface = accumgl_surface(8, 6)
    glClearColor(RED if size != 4 else 1, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT)
    assert_picture(surface)


def test_several(assert_picture):
    for name, grey in (None, 1), (None, 20), ("last", 40):
        assert_picture(np.full((2, 2), grey, np.uint8), name)
