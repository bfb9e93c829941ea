"""Patterns for exactly n samples, which are more even than a prefix of a sequence can be.

What is minimised is the error in the coverage of a straight edge. Along any direction, the k-th of
n points should have (k + ½) / n of the shape behind it; each step pushes the points towards that,
for a few directions. That is the gradient of the energy distance, at the cost of a sort.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from accumgl._effects.sampling.warps import Points

_GOLDEN = (5**0.5 - 1) / 2
_WORK = 500_000  # points sorted for one pattern
_RIM = 0.999  # points stay just inside their shape
_SWAPS = 240  # attempts to lower the correlation between two effects


def _behind_in_disc(along: Points, normals: Points) -> Points:
    x = along.clip(-1, 1)
    return np.asarray(0.5 + (x * np.sqrt(1 - x * x) + np.arcsin(x)) / np.pi)


def _behind_in_square(along: Points, normals: Points) -> Points:
    short, long = np.sort(abs(normals), axis=1).T[..., None] + 1e-9
    x = abs(along)
    corner = (x - long + short).clip(0, 2 * short)
    share = (np.minimum(x, long + short) - corner * corner / (4 * short)) / (2 * long)
    return np.asarray(0.5 + np.copysign(share, along))


def _relaxed(points: Points, behind: Callable[[Points, Points], Points]) -> Points:
    n = len(points)
    directions = max(16, min(48, 2048 // n))
    steps = min(120, _WORK // (n * directions))
    goal = (np.arange(n) + 0.5) / n
    ranks = np.empty((directions, n))
    for step in range(steps):
        angles = np.pi * (np.arange(directions) + step * _GOLDEN % 1) / directions
        normals = np.stack([np.cos(angles), np.sin(angles)], axis=1)
        along = normals @ points.T
        np.put_along_axis(ranks, along.argsort(axis=1), goal, axis=1)
        rate = min(4.5, directions / 6) * min(1, 4 * (1 - step / steps))
        points = points + rate * (ranks - behind(along, normals)).T @ normals / directions
    return np.asarray(points - points.mean(axis=0))


@lru_cache(maxsize=16)
def disc(n: int) -> Points:
    index = np.arange(n)
    turn = 2 * np.pi * _GOLDEN * index
    spiral = np.sqrt((index + 0.5) / n) * [np.cos(turn), np.sin(turn)]
    points = _relaxed(spiral.T, _behind_in_disc)
    return np.asarray(points / np.maximum(np.hypot(*points.T) / _RIM, 1)[:, None])


@lru_cache(maxsize=16)
def square(n: int) -> Points:
    index = np.arange(n)
    lattice = np.stack([(index + 0.5) / n, ((index - (n - 1) / 2) * _GOLDEN + 0.5) % 1], axis=1)
    if n % 2:
        lattice[n // 2, 0] += 0.1 / n  # a point in the very middle would never leave it
    points = _relaxed(2 * lattice - 1, _behind_in_square).clip(-_RIM, _RIM)
    if n % 2:
        return points
    # Make the points symmetric about the centre, so that an edge through it covers exactly half.
    # Rasterisers round to 1/256 of a pixel, so keep them at least that far from the axes.
    pairs = (points - points[::-1]) / 2
    return np.asarray(np.copysign(np.maximum(abs(pairs), 0.006), pairs))


def _halving_order(points: Points) -> NDArray[np.intp]:
    """Sort points as a k-d tree does.

    In that order, the i-th points of two even patterns are close.
    """
    n = len(points)
    order: NDArray[np.intp] = np.arange(n)
    for level in range((n - 1).bit_length()):
        cell = (np.arange(n) << level) // n
        order = order[np.argsort(16 * cell + points[order, level % points.shape[1]])]
    return order


def _standard(table: Points) -> Points:
    centred = table - table.mean(axis=0)
    return np.asarray(centred / (np.linalg.norm(centred, axis=0) + 1e-12))


def in_place_of(old: list[Points], new: list[Points]) -> list[Points]:
    """Each effect's new points, paired with those of the others much as the old ones were.

    Neighbours are then swapped until the effects correlate less than they did.
    """
    orders = [_halving_order(effect) for effect in old]
    placed = [
        effect[_halving_order(effect)][np.argsort(order)]
        for effect, order in zip(new, orders, strict=True)
    ]
    owner = np.repeat(range(len(new)), [effect.shape[1] for effect in new])
    table = np.hstack(placed)
    others = owner[:, None] != owner
    n = len(new[0])
    allowed = 0.9 * abs(_standard(np.hstack(old)).T @ _standard(np.hstack(old)) * others).max()
    unit = _standard(table)
    chance = np.random.RandomState(0)  # the one generator whose stream numpy keeps for good
    for turn in range(_SWAPS):
        index = turn % len(new)
        correlations = unit.T @ unit * others
        if abs(correlations).max() <= allowed:
            break
        own = owner == index
        order = orders[index]
        first = chance.randint(n, size=min(n * n, 256))
        second = (first + chance.randint(1, 4 + turn // 8, size=len(first))) % n
        apart = unit[order[first]] - unit[order[second]]
        after = correlations[own][:, ~own] - apart[:, own, None] * apart[:, None, ~own]
        best = (cost := np.square(after * after).sum(axis=(1, 2))).argmin()
        if cost[best] < (correlations[own] ** 4).sum():
            places = np.array([first[best], second[best]])
            for values in table, unit:
                values[np.ix_(order[places], own)] = values[np.ix_(order[places[::-1]], own)]
            order[places] = order[places[::-1]]
    return np.split(table, np.flatnonzero(np.diff(owner)) + 1, axis=1)
