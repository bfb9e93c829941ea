"""Picture tests whose greys the variables A and B set."""

import os

import numpy as np
import pytest


def grey(name):
    return np.full((6, 8), int(os.environ.get(name, 10)), np.uint8)


def test_a(assert_picture):
    assert_picture(grey("A"))


@pytest.mark.parametrize("case", ["x-y"])
def test_b(assert_picture, case):
    if "CRASH" in os.environ:
        os._exit(1)
    assert_picture(grey("B"), ignore=[(0, 0, 4, 2)])
