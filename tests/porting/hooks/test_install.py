"""install() in PyOpenGL, with the driver still drawing."""

from functools import partial

import numpy as np
import OpenGL.error
import pytest
from helpers import ROOT, older_bindings, python
from OpenGL import GL

import accumgl
from accumgl._accumulation import driver_lists
from accumgl._host.driver import gl


@pytest.fixture
def window(host):
    accumgl.install()
    return host()


def red(window):
    return np.unique(window.read()[..., 0]).tolist()


def cover(shade):
    GL.glColor3f(shade, 0, 0)
    GL.glRectf(-1, -1, 1, 1)


def test_it_is_idempotent_can_be_undone_and_leaves_vertices_alone():
    before = dict(vars(GL))
    accumgl.install()
    patched = GL.glAccum
    accumgl.install()
    assert GL.glAccum is patched is not before["glAccum"]
    assert all(
        getattr(GL, name) is before[name] for name in ("glVertex3f", "glColor3f", "glNormal")
    )
    accumgl.install(core=True)
    accumgl.uninstall()
    assert all(getattr(GL, name) is value for name, value in before.items())


@pytest.mark.parametrize("mode", [GL.GL_COMPILE, GL.GL_COMPILE_AND_EXECUTE])
def test_accumulation_keeps_its_place_in_a_list(window, mode):
    GL.glNewList(1, mode)
    assert GL.glGetIntegerv(GL.GL_LIST_INDEX) == 1
    GL.glClearAccum(0.2, 0, 0, 0)
    GL.glClear(GL.GL_ACCUM_BUFFER_BIT | GL.GL_COLOR_BUFFER_BIT)
    for shade in 0.2, 0.6:
        cover(shade)
        GL.glAccum(GL.GL_ACCUM, 0.5)
    cover(0)
    GL.glAccum(GL.GL_RETURN, 1)
    GL.glEndList()
    assert red(window) == [0 if mode == GL.GL_COMPILE else 153]
    cover(1)
    GL.glCallList(1)
    assert red(window) == [153]


def test_nested_lists_may_be_defined_later_replaced_and_deleted(window):
    outer, inner = GL.glGenLists(1), GL.glGenLists(1)
    GL.glNewList(outer, GL.GL_COMPILE)
    GL.glClear(GL.GL_ACCUM_BUFFER_BIT)
    GL.glCallList(inner)
    GL.glListBase(inner)
    GL.glCallLists(b"\0\0")
    GL.glAccum(GL.GL_RETURN, 1)
    GL.glEndList()
    for value, expected in (0.2, 153), (1 / 15, 51):
        GL.glNewList(inner, GL.GL_COMPILE)
        GL.glAccum(GL.GL_ADD, value)
        GL.glEndList()
        GL.glCallList(outer)
        assert red(window) == [expected]
    assert inner < GL.glGenLists(2) < 256
    GL.glDeleteLists(inner, 1)
    GL.glCallList(outer)
    assert red(window) == [0]


def test_lists_of_vertices_still_work_inside_a_primitive(window):
    def corners():
        for corner in (-1, -1), (3, -1), (-1, 3):
            GL.glVertex2f(*corner)

    bodies = {
        1: lambda: GL.glAccum(GL.GL_LOAD, 0.2),
        2: corners,
        3: lambda: GL.glCallList(2),
        4: lambda: (GL.glBegin(GL.GL_TRIANGLES), GL.glCallList(3), GL.glEnd(), GL.glCallList(1)),
        5: lambda: GL.glBegin(GL.GL_TRIANGLES),
    }
    for name, body in bodies.items():
        GL.glNewList(name, GL.GL_COMPILE)
        body()
        GL.glEndList()
    GL.glCallList(4)
    GL.glAccum(GL.GL_RETURN, 1)
    assert red(window) == [51]
    GL.glBegin(GL.GL_TRIANGLES)
    GL.glCallList(3)
    GL.glEnd()
    assert red(window) == [255]


def define(name, body, mode=GL.GL_COMPILE):
    GL.glNewList(name, mode)
    body()
    GL.glEndList()


@pytest.mark.parametrize("while_compiling", [False, True])
def test_lists_nest_64_deep(window, while_compiling):
    define(1, lambda: (GL.glAccum(GL.GL_ADD, 1 / 255), GL.glCallList(1)))
    define(
        2, lambda: GL.glCallList(1), GL.GL_COMPILE_AND_EXECUTE
    ) if while_compiling else GL.glCallList(1)
    GL.glAccum(GL.GL_RETURN, 1)
    assert red(window) == [64]


def test_a_list_that_no_longer_opens_a_primitive(window):
    define(1, lambda: GL.glAccum(GL.GL_ADD, 0.2))
    define(2, lambda: GL.glBegin(GL.GL_POINTS))
    define(2, lambda: None)
    GL.glCallList(2), GL.glCallList(1)
    GL.glAccum(GL.GL_RETURN, 1)
    assert red(window) == [51]


def test_an_array_of_lists_is_read_to_its_end_and_no_further():
    data = np.int32([1, 2, 3]).tobytes()
    assert driver_lists.offsets(3, GL.GL_INT, lambda count: data[:count]) == [1, 2, 3]
    with pytest.raises(ValueError, match="4 lists"):
        driver_lists.offsets(4, GL.GL_INT, lambda count: data[:count])


@pytest.mark.causes_gl_errors
def test_a_list_that_accumulates_inside_a_primitive_is_an_error(window):
    define(1, lambda: GL.glAccum(GL.GL_ADD, 0.2))
    with pytest.raises(OpenGL.error.GLError) as caught:
        GL.glBegin(GL.GL_POINTS), GL.glCallList(1), GL.glEnd(), GL.glFlush()
    assert caught.value.err == GL.GL_INVALID_OPERATION


def test_a_list_that_the_driver_calls_by_itself_leaves_the_attribute_stack_alone(window):
    define(1, lambda: GL.glAccum(GL.GL_ADD, 0.2))
    GL.glPushAttrib(0)
    gl.CallList(1)
    assert GL.glGetIntegerv(GL.GL_ATTRIB_STACK_DEPTH) == 1


def test_shared_contexts_share_lists_and_others_do_not(host, window):
    GL.glNewList(1, GL.GL_COMPILE)
    GL.glAccum(GL.GL_ADD, 0.2)
    GL.glEndList()
    for share, expected in (window, 51), (None, 0):
        other = host(share=share)
        GL.glCallList(1)
        GL.glAccum(GL.GL_RETURN, 1)
        assert red(other) == [expected]


def test_a_primitive_left_open_in_one_context_does_not_affect_another(host, window):
    GL.glBegin(GL.GL_POINTS)
    try:
        other = host()
        GL.glNewList(1, GL.GL_COMPILE)
        GL.glAccum(GL.GL_ADD, 0.2)
        GL.glEndList()
        GL.glCallList(1)
        GL.glAccum(GL.GL_RETURN, 1)
        assert red(other) == [51]
    finally:
        window.use()
        GL.glEnd()


def test_the_attribute_stack_saves_the_clear_value(window):
    GL.glClearAccum(0.2, 0, 0, 0)
    GL.glPushAttrib(GL.GL_ACCUM_BUFFER_BIT)
    GL.glClearAccum(1, 1, 1, 1)
    GL.glPopAttrib()
    GL.glClear(GL.GL_ACCUM_BUFFER_BIT)
    GL.glAccum(GL.GL_RETURN, 1)
    assert red(window) == [51]


@pytest.mark.causes_gl_errors
@pytest.mark.parametrize("core", [False, True])
def test_errors_are_pyopengls_own(host, core):
    accumgl.install(core=core)
    window = host()

    def inside():
        GL.glBegin(GL.GL_POINTS)
        try:
            GL.glAccum(GL.GL_ADD, 1)
        finally:
            GL.glEnd()

    GL.glNewList(1, GL.GL_COMPILE)
    GL.glAccum(0, 1)
    GL.glAccum(GL.GL_ADD, 0.2)
    GL.glEndList()
    for call, code in (
        (lambda: GL.glAccum(0, 1), GL.GL_INVALID_ENUM),
        (inside, GL.GL_INVALID_OPERATION),
        (lambda: GL.glCallList(1), GL.GL_INVALID_ENUM),
    ):
        assert pytest.raises(OpenGL.error.GLError, call).value.err == code
    GL.glAccum(GL.GL_RETURN, 1)
    assert red(window) == [51]


def test_a_programs_own_core_profile_gets_the_buffer(host):
    accumgl.install()
    window = host(profile="core")
    GL.glAccum(GL.GL_ADD, 0.2)
    GL.glAccum(GL.GL_RETURN, 1)
    assert (window.read() == 51).all()


@pytest.mark.parametrize("older", [False, True])
@pytest.mark.parametrize("core", ["", "core"])
@pytest.mark.parametrize("first", ["OpenGL.GL", "OpenGL.raw.GL.VERSION.GL_1_1"])
@pytest.mark.quick("OpenGL.GL--False")
def test_every_import_style_with_checking_off(display, older, core, first):
    env = older_bindings() if older else None
    done = python(ROOT / "tests/programs/import_styles.py", first, core, env=env)
    assert done.stdout.split() == ["3" if older else "4", "32", "204", "0x500", "0x506", "0x0"]


def test_only_glcalllists_counts_from_the_base(window):
    for name, value in (1, 0.2), (11, 0.4):
        define(name, lambda value=value: GL.glAccum(GL.GL_ADD, value))
    define(20, lambda: GL.glCallList(1))
    define(21, lambda: GL.glCallLists(b"\1"))
    GL.glListBase(10)
    calls = partial(GL.glCallList, 1), partial(GL.glCallLists, b"\1")
    for call, expected in zip(
        (*calls, *(partial(GL.glCallList, n) for n in (20, 21))), [51, 102] * 2, strict=True
    ):
        GL.glClear(GL.GL_ACCUM_BUFFER_BIT), call(), GL.glAccum(GL.GL_RETURN, 1)
        assert red(window) == [expected]


def test_the_driver_also_counts_from_the_base_in_lists_that_we_have_cut(window):
    for name, shade in (1, 0.2), (11, 0.4):
        define(name, partial(cover, shade))
    define(20, lambda: GL.glCallList(1))
    define(21, lambda: GL.glCallLists(b"\1"))
    GL.glListBase(10)
    for name, expected in (20, 51), (21, 102):
        gl.CallList(name)
        assert red(window) == [expected]


@pytest.mark.parametrize("count", [2, 2**20])
def test_replacing_and_deleting_lists_frees_their_hidden_pieces(window, count):
    def hidden():
        return sum(map(gl.IsList, range(2**22 - 3000, 2**22 + 1)))

    for _ in range(3):
        for name in 1, 2, 3:
            define(name, lambda: GL.glAccum(GL.GL_ADD, 0.2))
    assert hidden() == 6
    GL.glDeleteLists(2, count)
    assert hidden() == 2
    GL.glCallLists(b"\1\2\3"), GL.glAccum(GL.GL_RETURN, 1)
    assert red(window) == [51]


def test_new_names_are_low_free_and_reserved(window):
    for name in 2, 5:
        define(name, lambda: GL.glAccum(GL.GL_ADD, 0.2))
    first = GL.glGenLists(2)
    second = GL.glGenLists(3)
    names = [first, first + 1, *range(second, second + 3)]
    assert len({*names, 2, 5}) == 7 and max(names) < 99
    assert all(map(GL.glIsList, names))
