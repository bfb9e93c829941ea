"""The demos' scenes."""

import math

import moderngl
import numpy as np

from ._models import Material, Model, arc, ball, drum, lathe, ring, rod, rounded
from ._renderer import Bulb, Lighting, SceneRenderer

BRASS = Material((1.0, 0.62, 0.22), roughness=0.22, metal=1)
IVORY = Material((0.85, 0.78, 0.66), roughness=0.2)
GARNET = Material((0.42, 0.012, 0.02), roughness=0.15)
CORAL = Material((0.9, 0.16, 0.1), 0.3)
TEAL = Material((0.02, 0.36, 0.42), 0.3)
SAFFRON = Material((0.95, 0.5, 0.04), 0.35)
CHALK = Material((0.85, 0.83, 0.8), 0.7)
INK = Material((0.015, 0.025, 0.07), 0.3)

_FOOT = [(0.4, 0), (0.4, 0.02), (0.42, 0.12), (0.31, 0.16), (0.34, 0.25), (0.2, 0.33)]


def _pawn(material: Material, sides: int) -> Model:
    stem = [(0.11, 0.6), (0.11, 0.72), (0.27, 0.75), (0.25, 0.81), (0.09, 0.83)]
    return lathe([*rounded(_FOOT + stem), *arc(0.21, (0, 1.02), 30, 180, 10)], material, sides)


def _queen(material: Material, sides: int) -> Model:
    stem = [(0.12, 0.7), (0.1, 1.12), (0.29, 1.16), (0.27, 1.22), (0.13, 1.24), (0.2, 1.31)]
    crown = [(0.12, 1.35), (0.16, 1.55), (0.3, 1.72), (0.17, 1.72), (0.13, 1.8), (0.03, 1.83)]
    outline = [*rounded(_FOOT + stem + crown), *arc(0.065, (0, 1.89), 30, 180, 5)]
    return lathe(outline, material, sides)


def _bishop(material: Material, sides: int) -> Model:
    stem = [(0.11, 0.62), (0.1, 0.88), (0.26, 0.92), (0.24, 0.98), (0.09, 1.0)]
    mitre = [(0.2, 1.12), (0.21, 1.26), (0.13, 1.42), (0.03, 1.52)]
    outline = [*rounded(_FOOT + stem + mitre), *arc(0.055, (0, 1.57), 30, 180, 5)]
    return lathe(outline, material, sides)


def chess(ctx: moderngl.Context) -> SceneRenderer:
    """A game at night, with strings of lights behind it."""
    models = [
        _queen(BRASS, 48).at(0.5, 0, 0.5, 1.1),
        _pawn(IVORY, 36).at(-0.5, 0, 0.5),
        _pawn(GARNET, 36).at(1.5, 0, -0.5),
        _pawn(GARNET, 24).at(-0.5, 0, 3.5),
        _bishop(GARNET, 24).at(-2.5, 0, -1.5),
        _bishop(IVORY, 24).at(1.5, 0, -3.5),
        _pawn(IVORY, 20).at(-2.5, 0, -3.5),
        _queen(GARNET, 20).at(-5.5, 0, -4.5, 1.1),
        _pawn(GARNET, 16).at(-0.5, 0, -6.5),
    ]
    random = np.random.default_rng(5)
    bulbs = []
    colors = [(1, 0.5, 0.14), (1, 0.62, 0.25), (1, 0.36, 0.08), (0.12, 0.6, 0.9), (1, 0.2, 0.2)]
    for radius, height, phase in (19, 2.4, 0.3), (26, 1.3, 2.2):
        for angle in np.linspace(0, math.tau, 84, endpoint=False) + random.normal(0, 0.012, 84):
            color = colors[random.choice(5, p=[0.33, 0.27, 0.15, 0.17, 0.08])]
            light = np.multiply(color, random.uniform(5, 22))
            sag = 0.8 * math.cos(9 * angle + phase) + random.normal(0, 0.16)
            centre = radius * math.sin(angle), height + sag, radius * math.cos(angle)
            bulbs.append(Bulb(centre, 0.0108 * radius, tuple(light)))
    lighting = Lighting(
        lamp_direction=(-0.6, 0.75, 0.55),
        lamp=(1.9, 1.5, 1.1),
        sky=(0.1, 0.16, 0.27),
        backdrop=(0.006, 0.013, 0.028),
        tiles=((0.008, 0.01, 0.016), (0.24, 0.22, 0.2)),
        gloss=0.55,
        haze=0.085,
        shadow_size=512,
    )
    return SceneRenderer(ctx, lighting, models, bulbs)


def still_life(ctx: moderngl.Context) -> SceneRenderer:
    """Plain solids in the late sun."""
    cone = lathe([(0.62, 0), (0.02, 2.2), (0, 2.21)], SAFFRON, 56)
    models = [
        drum(1.25, 0.3, CHALK).at(0.2, 0, 0),
        drum(0.95, 0.3, CHALK).at(0.2, 0.3, 0),
        ball(0.75, CORAL).at(0.2, 1.35, 0),
        ring(1.05, 0.16, TEAL).towards((0.75, 0, 1)).at(-2.3, 1.21, -0.6),
        cone.at(2.3, 0, -1.1),
        ball(0.4, BRASS, 40).at(-0.3, 0.4, 2.2),
        ball(0.26, INK, 32).at(2.2, 0.26, 1.9),
    ]
    for step in range(5):
        x = -4.1 + 0.5 * step
        z = 0.3 + 0.65 * step
        height = 2.1 - 0.33 * step
        models += [
            rod((x, 0, z), (x, height, z), 0.04, BRASS),
            ball(0.15, CORAL, 28).at(x, height, z),
        ]
    lighting = Lighting(
        lamp_direction=(-0.85, 0.52, -0.3),
        lamp=(2.3, 1.6, 0.95),
        sky=(0.17, 0.24, 0.42),
        backdrop=(0.7, 0.56, 0.46),
        tiles=((0.6, 0.54, 0.5),) * 2,
        lamp_size=0.22,
    )
    return SceneRenderer(ctx, lighting, models)


def string_art(ctx: moderngl.Context) -> SceneRenderer:
    """Threads thinner than a pixel, over tiles that run to the horizon."""
    models = [
        ball(0.5, BRASS).at(0, 1.65, 0),
        *(ring(1.9, 0.06, INK).at(0, y, 0) for y in (0.06, 3.2)),
    ]
    for angle in np.linspace(0, math.tau, 72, endpoint=False):
        for twist, material in (2.3, CORAL), (-2.3, INK):
            low, high = (
                (1.9 * math.sin(a), y, 1.9 * math.cos(a))
                for a, y in ((angle, 0.06), (angle + twist, 3.2))
            )
            models.append(rod(low, high, 0.008, material))
    lighting = Lighting(
        lamp_direction=(-0.7, 0.65, 0.35),
        lamp=(1.3, 1.1, 0.85),
        sky=(0.45, 0.52, 0.66),
        backdrop=(1.15, 0.95, 0.76),
        tiles=((0.03, 0.22, 0.28), (0.82, 0.8, 0.74)),
        tile_size=0.5,
        haze=0.017,
        reach=4.5,
        lamp_size=0.06,
    )
    return SceneRenderer(ctx, lighting, models)
