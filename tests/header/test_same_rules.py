"""Random scripts give the same pictures and errors through accumgl.h and through Python."""

import random
from types import SimpleNamespace

import numpy as np
import pytest
from helpers import Host, read_pixels
from OpenGL.GL import *
from test_rules import library  # noqa: F401

from accumgl import gl as facade
from accumgl._host.driver import gl as driver

SIZES = (8, 6), (8, 6), (12, 6), (5, 9), (16, 16)
PYTHON = SimpleNamespace(
    accum=facade.glAccum,
    clear=facade.glClear,
    clear_accum=facade.glClearAccum,
    get_error=facade.glGetError,
)


class Window(Host):
    def __init__(self, size, profile):
        super().__init__(size, profile)
        self.objects = {}  # by name, each framebuffer object's size and renderbuffer
        self.bound = 0


class Player:
    """Each method that starts with `do_` is a step. What a program could see goes into `seen`."""

    WEIGHTS = {  # noqa: RUF012
        **{"sample": 14, "show": 10, "scale": 4, "clear": 3, "clear_value": 2, "scissor": 3},
        **{"new_object": 3, "bind": 6, "resize_object": 1, "delete_object": 2, "mask": 1},
        **{"new_window": 1, "switch": 2, "resize_window": 1, "close": 0.5},
        **{"fault": 1, "ask_error": 2, "read_buffer": 0.5, "discard": 0.5},
    }

    def __init__(self, calls, seed):
        self.calls, self.random = calls, random.Random(seed)
        self.windows, self.seen, self.steps = [], [], []

    def play(self, count):
        try:
            self.do_new_window()
            for name in self.random.choices(list(self.WEIGHTS), self.WEIGHTS.values(), k=count):
                self.steps.append(name)
                getattr(self, "do_" + name)()
        finally:
            for window in self.windows:
                window.close()
        return self.seen

    @property
    def size(self):
        return self.window.objects[self.window.bound][0] if self.window.bound else self.window.size

    def color(self, low=0):
        return [self.random.randint(low, 255) / 255 for _ in range(4)]

    # The bare driver is called, because PyOpenGL would take the errors that are waiting.

    def paint(self):
        driver.ClearColor(*self.color()), driver.Clear(GL_COLOR_BUFFER_BIT)

    def do_sample(self):
        self.paint()
        self.calls.accum(
            self.random.choice([GL_ACCUM, GL_ACCUM, GL_LOAD]), self.random.random() / 2
        )

    def do_show(self):
        self.paint()
        self.calls.accum(GL_RETURN, self.random.choice([1, 1, 0.5]))
        pixels = np.zeros((*self.size, 4), np.uint8)
        driver.ReadPixels(0, 0, *self.size, GL_RGBA, GL_UNSIGNED_BYTE, pixels.ctypes)
        self.seen.append((len(self.steps), pixels.astype(int)))

    def do_scale(self):
        self.calls.accum(*self.random.choice([(GL_MULT, 0.5), (GL_MULT, 0), (GL_ADD, 0.1)]))

    def do_clear(self):
        self.calls.clear(GL_ACCUM_BUFFER_BIT)

    def do_clear_value(self):
        self.calls.clear_accum(*self.color(-50))

    def do_scissor(self):
        self.random.choice([driver.Enable, driver.Disable])(GL_SCISSOR_TEST)
        driver.Scissor(
            *self.random.choices(range(-2, 8), k=2), *self.random.choices(range(12), k=2)
        )

    def do_mask(self):
        driver.ColorMask(*(self.random.random() < 0.8 for _ in range(4)))

    def do_discard(self):
        driver.Enable(GL_RASTERIZER_DISCARD)
        self.random.choice([self.do_sample, self.do_clear, self.do_scale])()
        driver.Disable(GL_RASTERIZER_DISCARD)

    def do_read_buffer(self):
        driver.ReadBuffer(GL_NONE)
        self.do_sample()
        driver.ReadBuffer(GL_COLOR_ATTACHMENT0 if self.window.bound else GL_BACK)

    def bind(self, name):
        self.window.bound = name
        driver.BindFramebuffer(GL_FRAMEBUFFER, name)

    def wipe(self):
        """New pixels are undefined."""
        driver.Disable(GL_SCISSOR_TEST), driver.ColorMask(1, 1, 1, 1), self.paint()

    def do_new_object(self):
        names = np.zeros(2, np.uint32)
        driver.GenFramebuffers(1, names[:1].ctypes), driver.GenRenderbuffers(1, names[1:].ctypes)
        name, color = names.tolist()
        self.window.objects[name] = None, color
        self.bind(name)
        self.do_resize_object()

    def do_resize_object(self):
        if name := self.window.bound:
            size, color = self.random.choice(SIZES), self.window.objects[name][1]
            self.window.objects[name] = size, color
            driver.BindRenderbuffer(GL_RENDERBUFFER, color)
            driver.RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, *size)
            place = GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER
            driver.FramebufferRenderbuffer(*place, color)
            self.wipe()

    def do_bind(self):
        self.bind(self.random.choice([0, *self.window.objects]))

    def do_delete_object(self):
        if self.window.objects:
            del self.window.objects[name := self.random.choice(list(self.window.objects))]
            driver.DeleteFramebuffers(1, np.array([name], np.uint32).ctypes)
            self.do_bind()

    def do_new_window(self):
        profile = self.random.choice(["core", "compatibility"])
        self.window = Window(self.random.choice(SIZES), profile)
        self.windows.append(self.window)
        self.wipe()

    def do_switch(self):
        self.window = self.random.choice(self.windows)
        self.window.use()

    def do_resize_window(self):
        self.bind(0)
        self.window.resize(*self.random.choice(SIZES))
        driver.Viewport(0, 0, *self.window.size)
        self.wipe()

    def do_close(self):
        self.windows.remove(self.window)
        self.window.close()
        self.do_switch() if self.windows else self.do_new_window()

    def do_fault(self):
        kind = self.random.choice(["driver", "operation", "mask"])
        if kind == "driver":
            driver.LineWidth(-1)
        elif kind == "operation":
            self.calls.accum(GL_BLEND, 1)
        else:
            self.calls.clear(GL_ACCUM_BUFFER_BIT | 1)

    def do_ask_error(self):
        errors = list(iter(self.calls.get_error, 0))
        self.seen.append((len(self.steps), np.array(errors[:1] or [0]) * 9))


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.quick("0", "1", "2")
def test_a_random_script(library, display, seed):
    theirs = Player(PYTHON, seed).play(250)
    ours = (player := Player(library, seed)).play(250)
    assert len(ours) == len(theirs) > 20
    for (step, first), (_, second) in zip(ours, theirs, strict=True):
        assert abs(first - second).max() <= 1, (step, player.steps[:step][-25:])


def test_a_scissored_return_as_the_first_draw(library, host):
    window = host((64, 64))
    glClearColor(0.8, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT), library.accum(GL_LOAD, 0.5)
    glEnable(GL_SCISSOR_TEST), glScissor(1, 1, 16, 16), library.accum(GL_RETURN, 1)
    assert read_pixels(window.size)[-3, [0, 2, 20], 0].tolist() == [204, 102, 204]
