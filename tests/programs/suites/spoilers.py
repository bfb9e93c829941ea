"""Tests whose pictures an update must not write."""

import numpy as np
import pytest

from accumgl.testing import assert_matches


def grey(value):
    return np.full((2, 2), value, np.uint8)


@pytest.mark.xfail
def test_known_fault(assert_picture):
    assert_picture(grey(99))


@pytest.mark.xfail
def test_known_fault_in_a_file():
    assert_matches(grey(99), "good.png")


@pytest.mark.xfail(False, reason="only elsewhere")
def test_fault_of_another_platform(assert_picture):
    assert_picture(grey(50))


@pytest.mark.parametrize("value", [10, 200])
def test_one_file(value):
    assert_matches(grey(value), "shared.png")


@pytest.mark.parametrize("value", [10, 200])
def test_one_name(assert_picture, request, value):
    assert_picture(grey(value))
