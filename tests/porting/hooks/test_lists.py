"""The driver's display lists: random programs against a model, and their rarer turns."""

import contextlib
import random
from concurrent.futures import ThreadPoolExecutor

import glfw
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


@pytest.fixture
def window(host, monkeypatch):
    monkeypatch.setattr(driver_lists, "_registry", driver_lists._Registry())  # as in a new process
    accumgl.install()
    return host()


@pytest.mark.parametrize("seed", range(6))
def test_a_random_program(window, seed):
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


@contextlib.contextmanager
def compiling(name, mode=GL.GL_COMPILE, begin=None):
    (begin or GL.glNewList)(name, mode)
    yield
    GL.glEndList()


def adds(name):
    with compiling(name):
        GL.glAccum(GL.GL_ADD, 0.2)


def accumulated(window):
    GL.glAccum(GL.GL_RETURN, 1)
    return window.read()[0, 0, 0]


def test_a_call_from_before_any_accumulation_runs_at_once_and_accumulates_later(window):
    with compiling(2):
        issue("paint", 77)
    with compiling(1, GL.GL_COMPILE_AND_EXECUTE):
        GL.glCallList(2)
    assert window.read()[0, 0, 0] == 77
    adds(2)
    GL.glCallList(1)
    assert accumulated(window) == 51


@pytest.mark.causes_gl_errors
@pytest.mark.parametrize("is_begun_in_c", [False, True])
def test_a_list_is_not_cut_inside_a_primitive(window, is_begun_in_c):
    with compiling(1, begin=gl.NewList if is_begun_in_c else None):
        GL.glAccum(GL.GL_ADD, 0.2)
        GL.glBegin(GL.GL_POINTS), GL.glAccum(GL.GL_ADD, 0.4), GL.glEnd()
    with pytest.raises(GL.GLError):
        GL.glCallList(1), GL.glFlush()
    assert accumulated(window) == 51


@pytest.mark.causes_gl_errors
def test_a_primitive_may_be_opened_by_a_list_within_a_list(window):
    adds(9)
    with compiling(1):
        GL.glBegin(GL.GL_TRIANGLES)
    with compiling(2):
        GL.glCallList(1)
    with contextlib.suppress(GL.GLError):  # PyOpenGL asks for errors inside the primitive
        GL.glCallList(2)
    assert driver_lists.primitive.open
    gl.End(), gl.GetError()
    driver_lists.primitive.open = False


def test_deleting_a_list_leaves_that_of_another_context(host, window):
    adds(1)
    host()
    adds(1)
    GL.glDeleteLists(1, 1)
    window.use()
    GL.glCallList(1)
    assert accumulated(window) == 51


def test_a_list_accumulates_on_another_thread(window):
    def call():
        window.use()
        GL.glCallList(1)
        glfw.make_context_current(None)

    adds(1)
    glfw.make_context_current(None)
    with ThreadPoolExecutor(1) as thread:
        thread.submit(call).result()
    window.use()
    assert accumulated(window) == 51


def test_hidden_names_are_used_again_and_no_high_one_stays_reserved(window):
    for _ in range(20):
        adds(1)
        GL.glGenLists(1)
    top = driver_lists._HIDDEN_TOP
    assert all(top - 4 < name <= top for name in filter(gl.IsList, range(top - 99, top + 99)))


@pytest.mark.causes_gl_errors
@pytest.mark.parametrize(
    ("outer", "name", "mode", "code"),
    [
        (0, 0, GL.GL_COMPILE, GL.GL_INVALID_VALUE),
        (0, 1, GL.GL_LOAD, GL.GL_INVALID_ENUM),
        (2, 1, GL.GL_COMPILE, GL.GL_INVALID_OPERATION),
    ],
    ids=["name", "mode", "nested"],
)
def test_a_refused_glnewlist_begins_no_list(window, outer, name, mode, code):
    if outer:
        GL.glNewList(outer, GL.GL_COMPILE)
    assert pytest.raises(GL.GLError, GL.glNewList, name, mode).value.err == code
    assert GL.glGetIntegerv(GL.GL_LIST_INDEX) == outer
    if outer:
        GL.glEndList()


def test_the_arguments_of_glcalllists_are_checked():
    assert driver_lists.offsets(0, GL.GL_INT, bytes) == []
    for count, kind, code in (-1, GL.GL_INT, GL.GL_INVALID_VALUE), (1, 0, GL.GL_INVALID_ENUM):
        assert (
            pytest.raises(accumgl.GLError, driver_lists.offsets, count, kind, bytes).value.err
            == code
        )
