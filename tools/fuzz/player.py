"""Plays the fuzzer's programs, on one side in each process."""

import re
from typing import Any

import glfw
import numpy as np
import OpenGL

from accumgl import UnsupportedError
from fuzz.programs import SIZE

QUERY = re.compile(r"glGet|glIs|gluProject|glutBitmapWidth")
UNSUPPORTED = "unsupported"
MODERN = """
def shader(position):
    program = glCreateProgram()
    for kind, text in (
        (GL_VERTEX_SHADER, f"attribute vec4 corner; void main() {{ gl_Position = {position}; }}"),
        (GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1, 0.5, 0, 0.4); }"),
    ):
        glShaderSource(name := glCreateShader(kind), "#version 120\\n" + text)
        glCompileShader(name), glAttachShader(program, name)
    glBindAttribLocation(program, 0, "corner"), glLinkProgram(program), glUseProgram(program)

def vertex_array(number, names=[0, *glGenVertexArrays(2)]):
    glBindVertexArray(names[number])

def buffer(seed):
    glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
    glBufferData(GL_ARRAY_BUFFER, keep(noise(seed) / 160 - 0.8), GL_STATIC_DRAW)
"""
names: dict[str, Any] = {}


def without_arrays(shape: Any) -> Any:
    """freeglut reads past the end of the program's enabled arrays, and turns some of them off."""

    def draw(*args: Any) -> None:
        from OpenGL import GL

        GL.glPushClientAttrib(GL.GL_CLIENT_VERTEX_ARRAY_BIT)
        for array in GL.GL_COLOR_ARRAY, GL.GL_TEXTURE_COORD_ARRAY:
            GL.glDisableClientState(array)
        shape(*args)
        GL.glPopClientAttrib()

    return draw


def start(ours: bool) -> None:
    OpenGL.ERROR_CHECKING = ours  # Mesa is asked with glGetError, as the facade is
    from OpenGL import GL, GLU, GLUT

    names.update({**vars(GL), **vars(GLU), **vars(GLUT)})
    glfw.init()
    glfw.window_hint(glfw.VISIBLE, False)
    if ours:
        from accumgl._porting.facade.functions import FUNCTIONS

        names.update(FUNCTIONS)
        glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
        glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
        glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
    else:
        GLUT.glutInit()
        GLUT.glutCreateWindow(b"freeglut draws only once it has a window")
        names.update(
            {n: without_arrays(f) for n, f in names.items() if re.match("glut(Solid|Wire)", n)}
        )


def play(program: list[str]) -> tuple[list[Any], Any]:
    """What each statement gave or its error, and the picture. It stops at a refusal."""
    glfw.make_context_current(window := glfw.create_window(SIZE, SIZE, "", None, None))
    kept: list[Any] = []

    def keep(values: Any, dtype: str = "f4") -> Any:
        kept.append(np.array(values, dtype))
        return kept[-1]

    def noise(seed: int) -> Any:
        return keep(np.random.default_rng(seed).integers(0, 256, 2000), "u1")

    scope: dict[str, Any] = names | {"np": np, "keep": keep, "noise": noise}
    exec(MODERN, scope)
    results: list[Any] = []
    # A slight turn keeps edges off the pixels' centres, where GL lets a driver choose.
    start = "q = gluNewQuadric(); glClear(0x4500); glRotatef(7.3, 1, 2, 3)"
    for line in start, *program, "glEndList(); glGetError()":
        try:
            exec(("value = " if QUERY.match(line) else "value = None; ") + line, scope)
        except UnsupportedError:
            glfw.destroy_window(window)
            return [*results[1:], UNSUPPORTED], None
        except (ValueError, KeyError):  # PyOpenGL knows no size for it, or gluProject fails
            scope["value"] = "refused"
        codes = list(iter(scope["glGetError"], 0))
        results.append(f"error {codes[0]:#x}" if codes else scope["value"])
    from OpenGL import GL

    picture = np.frombuffer(
        GL.glReadPixels(0, 0, SIZE, SIZE, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE), "u1"
    )
    glfw.destroy_window(window)
    return results[1:-1], picture.reshape(SIZE, SIZE, 4).astype(int)
