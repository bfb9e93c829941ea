"""Tests in the blocks of pytest-describe. Two have one name."""

import numpy as np


def describe_dark():
    def it_draws(assert_picture):
        assert_picture(np.full((2, 2), 10, np.uint8))

    def it_is_alone(assert_picture):
        assert_picture(np.full((2, 2), 20, np.uint8))


def describe_light():
    def it_draws(assert_picture):
        assert_picture(np.full((2, 2), 200, np.uint8))
