"""Random programs with the driver's display lists, against a model of them."""

import random

import pytest
from OpenGL import GL

import accumgl
from accumgl._accumulation import driver_lists
from accumgl._host.driver import gl

NAMES = range(1, 6)


class Model:
    """A colour buffer and an accumulation buffer of one value each, and a count of moves."""

    def __init__(self):
        self.lists = {}
        self.color = self.accumulated = self.moves = self.base = 0

    def run(self, kind, value, accumulates=True):
        if kind == "paint":
            self.color = value
            self.moves += 1
        elif kind == "accumulate" and accumulates:
            self.accumulated = (self.accumulated + self.color) / 2
        elif kind == "base":
            self.base = value
        elif kind in ("call", "call from base"):
            for step in self.lists.get(value + self.base * (kind != "call"), ()):
                self.run(*step, accumulates)


def issue(kind, value):
    if kind == "paint":
        GL.glClearColor(value / 255, 0, 0, 1), GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glTranslatef(1, 0, 0)
    elif kind == "accumulate":
        GL.glAccum(GL.GL_MULT, 0.5), GL.glAccum(GL.GL_ACCUM, 0.5)
    elif kind == "base":
        GL.glListBase(value)
    elif kind == "call":
        GL.glCallList(value)
    else:
        GL.glCallLists(bytes([value]))


def random_step(dice, name):
    """A list calls only higher names, so that every program ends."""
    kind = dice.choice(["paint", "paint", "accumulate", "accumulate", "call", "call from base"])
    if kind.startswith("call"):
        return kind, dice.randint(name + 1, NAMES.stop)
    return kind, dice.randrange(256)


def define(dice, model, name):
    mode = dice.choice([GL.GL_COMPILE, GL.GL_COMPILE_AND_EXECUTE])
    steps = [random_step(dice, name) for _ in range(dice.randrange(5))]
    if dice.random() < 0.3:  # as from C, so that we learn of the list at its first accumulation
        gl.NewList(name, mode)
        steps[:0] = ("paint", dice.randrange(256)), ("accumulate", 0)
    else:
        GL.glNewList(name, mode)
    for step in steps:
        issue(*step)
        if mode == GL.GL_COMPILE_AND_EXECUTE:
            model.run(*step)
    assert GL.glGetIntegerv(GL.GL_LIST_INDEX) == name
    GL.glEndList()
    model.lists[name] = steps


@pytest.mark.parametrize("seed", range(6))
def test_a_random_program(host, monkeypatch, seed):
    monkeypatch.setattr(driver_lists, "_registry", driver_lists._Registry())  # as in a new process
    accumgl.install()
    window = host()
    dice, model = random.Random(seed), Model()
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    for _ in range(80):
        action = dice.choice(["define", "define", "run", "run", "by the driver", "base", "delete"])
        name = dice.choice(NAMES)
        if action == "define":
            define(dice, model, name)
        elif action == "by the driver":
            gl.CallList(name), model.run("call", name, accumulates=False)
        elif action == "delete":
            GL.glDeleteLists(name, 1), model.lists.pop(name, None)
        else:
            step = ("base", name % 3) if action == "base" else random_step(dice, 0)
            issue(*step), model.run(*step)
        assert window.read()[0, 0, 0] == model.color
        assert GL.glGetFloatv(GL.GL_MODELVIEW_MATRIX)[3, 0] == model.moves
        GL.glAccum(GL.GL_RETURN, 1)
        assert window.read()[0, 0, 0] == pytest.approx(model.accumulated, abs=0.6)
        issue("paint", model.color), model.run("paint", model.color)
