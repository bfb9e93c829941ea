"""Faults of the stacks in `make test-platforms`, and what newer versions of Mesa lack.

Each has a program that uses nothing of accumgl. The tests that it names are skipped only where
that program fails with the fault's own symptom. If it fails in any other way, so do they.
"""

import contextlib
import functools
import re
from typing import NamedTuple

from helpers import program_text, python

from accumgl._runner.outside.display import xvfb

PRELUDE = program_text("preludes/faults.py")


class Fault(NamedTuple):
    name: str
    tests: str
    """A pattern for their ids."""
    program: str
    symptom: str = r"^AssertionError"
    """A pattern for what the program prints, or for the line "crashed" or "status N"."""


# These are looked for in every run, because the machine's own Mesa may have them.
COMMON_FAULTS = (
    Fault(
        "the window system has no accumulation buffer to compare with",
        r"match_mesas_own|programs_match_mesa_under|changes_only_the_imports|the_ported_example"
        r"|old_context_(keeps|passes)",
        """from OpenGL.GLUT import *
        glutInit(); glutInitDisplayMode(GLUT_DOUBLE | GLUT_ACCUM); glutCreateWindow(b"")
        assert glutGet(GLUT_WINDOW_ACCUM_RED_SIZE)""",
        r"^AssertionError|FBConfig with necessary capabilities not found",
    ),
    Fault(
        "the window system has no multisampled windows",
        r"(every_route|cannot_run|even_ramp).*multisample|keeps_glu_and_its_multisampling"
        r"|header/test_(unedited|replay).*multisample",
        "window(SAMPLES=4); assert glGetIntegerv(GL_SAMPLES)",
    ),
    Fault(
        "this Mesa has no OSMesa",
        "osmesa",
        "import ctypes; ctypes.CDLL('libOSMesa.so.8')",
        r"^\w+Error: .*libOSMesa",
    ),
)

FAULTS = (
    Fault(
        "there is no compatibility profile, whose calls these tests make themselves",
        r"hostile_state_is_kept|installed_programs_agree|agree_with_mesas_own|between_two_calls"
        r"|a_part_of_what.*(install|from_a_window)|hard_coded_texture|the_drivers_(own|list|is)"
        r"|host_contexts.py::test_front_and_back$|an_old_program_is_recorded",
        "window(); assert not glGetIntegerv(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT",
    ),
    Fault(
        "the driver has no clip control",
        r"any_projection\[reversed from 0",
        "window(); assert glfw.extension_supported('GL_ARB_clip_control')",
    ),
    Fault(
        "EGL has no accumulation buffer to compare with",
        r"match_mesas_own\[(glfw|pygame)\]",
        """window(**{f"ACCUM_{part}_BITS": 16 for part in ("RED", "GREEN", "BLUE", "ALPHA")})
        assert glGetIntegerv(GL_ACCUM_RED_BITS)""",
    ),
    Fault(
        "the driver has no multisampling",
        r"multisampl|SAMPLES|rounded_up|\[4-|-4\]",
        "window(); assert glGetIntegerv(GL_MAX_SAMPLES) >= 4",
    ),
    Fault(
        "the driver loses or crashes on what is drawn to a window's front buffer",
        r"host_contexts.py::test_front_and_back$|'DOUBLEBUFFER': False|glut single",
        """window(); glDrawBuffer(GL_FRONT); paint(51); glDrawBuffer(GL_BACK); paint(102)
        glReadBuffer(GL_FRONT); assert red() == 51
        glDrawBuffer(GL_FRONT_AND_BACK); glRectf(-1, -1, 1, 1); assert red() == 255""",
        r"^AssertionError|^crashed",
    ),
    Fault(
        "PyOpenGL 3 alone cannot run GLUT under Wayland, so there is nothing to compare with",
        r"match_mesas_own\[glut older",
        """sys.path.insert(0, sys.prefix + "/older")
        [sys.modules.pop(name) for name in list(sys.modules) if name.startswith("OpenGL")]
        from OpenGL.GLUT import *
        glutInit(); glutCreateWindow(b""); glutDisplayFunc(print)""",
        r"no valid context",
    ),
    Fault(
        "Wine hides a child's environment from Mesa",
        r"agree_with_mesas_own|match_mesas_own|old_context|old_driver|3_3_context|forward_compat"
        r"|reuses_them",
        """if sys.argv[1:]: window(); assert glGetString(GL_VERSION).startswith(b"2.1"); sys.exit()
        env = os.environ | {"MESA_GL_VERSION_OVERRIDE": "2.1"}
        subprocess.run([*sys.orig_argv, "child"], env=env, check=True)""",
    ),
    Fault(
        "a call before any context is an error, with the driver too",
        "a_call_before_the_window",
        "glClearColor(1, 0, 0, 1)",
        r"baseOperation = glClearColor",
    ),
    Fault("this Python has no Tk", r"\[tk\]", "import tkinter", r"No module named '_?tkinter'"),
    Fault(
        "Qt 6 does not start",
        r"\[qt( window)?\]|qt_resized|a_qt_program",
        """from PySide6 import QtOpenGLWidgets, QtWidgets
        app = QtWidgets.QApplication([]); widget = QtOpenGLWidgets.QOpenGLWidget(); widget.show()
        app.processEvents(); os._exit(0)""",
        r"^crashed|^status 3$|DLL load failed",  # 3 is that of an abort on Windows
    ),
    Fault(
        "SDL has no offscreen driver",
        r"no_display\[pygame",
        "os.environ['SDL_VIDEODRIVER'] = 'offscreen'; import pygame; pygame.display.init()",
        r"offscreen not available",
    ),
    Fault(
        "freeglut crashes on a shape when it has no window of its own",
        "pyglet_programs_glut_shapes",
        "window(); from OpenGL.GLUT import *; glutInit(); glutSolidCube(1)",
        r"^crashed|access violation",
    ),
    Fault(
        "a context's hidden window ends with the thread that made it",
        "outlives_the_thread",
        """import concurrent.futures, moderngl
        def make():
            options = {"backend": "egl"} if sys.platform == "linux" else {}
            ctx = moderngl.create_context(standalone=True, **options)
            ctx.__exit__(None, None, None); return ctx
        with concurrent.futures.ThreadPoolExecutor(1) as thread: ctx = thread.submit(make).result()
        with ctx: assert glGetString(GL_VERSION)""",
        r"^AssertionError|baseOperation = glGetString",
    ),
    Fault(
        "pyglet cannot make a headless context",
        "pyglet headless",
        "import pyglet; pyglet.options.headless = True; import pyglet.gl",
        r"Library \"EGL\" not found|Could not create GL context",
    ),
)


@functools.cache
def shows(fault, stack):
    program = PRELUDE + re.sub(r"\n {8}", "\n", fault.program)
    with contextlib.nullcontext() if stack else xvfb() as display:  # a stack brings its own
        env = {} if stack else {"DISPLAY": display, "WAYLAND_DISPLAY": None}
        done = python("-c", program, env=env, check=False)
    if not done.returncode:
        return False
    has_crashed = done.returncode < 0 or done.returncode > 255  # a signal, or Windows's status
    output = done.stderr + ("\ncrashed" if has_crashed else f"\nstatus {done.returncode}")
    if not re.search(fault.symptom, output, re.M):
        raise RuntimeError(f"the probe for {fault.name!r} has failed for another reason:\n{output}")
    return True


def skip_reason(test, stack):
    faults = COMMON_FAULTS + FAULTS if stack else COMMON_FAULTS
    return next((f.name for f in faults if re.search(f.tests, test) and shows(f, stack)), None)
