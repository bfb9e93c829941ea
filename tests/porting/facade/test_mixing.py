"""Old and new OpenGL in one program: the facade gives Mesa's picture, or refuses by name."""

import ctypes
import re

import numpy as np
import pytest
from helpers import Host, program_text, steps
from OpenGL import GL

import accumgl
from accumgl import gl

PRELUDE = program_text("preludes/mixing.py")
AGREE = {
    "a shader": "modern(); draw()",
    "a built-in that core GL has": "modern(); use_shader('corner * gl_DepthRange.far'); draw()",
    "an alpha test that passes": "modern(); glEnable(GL_ALPHA_TEST); draw()",
    "two arrays": "a = new_array(); pointer(1); new_array(); pointer(0.3); "
    "glBindVertexArray(a); draw()",
    "a deleted array": "pointer(0.5); a = new_array(); pointer(1); "
    "glDeleteVertexArrays(1, [a]); draw()",
    "a pushed array": "new_array(); pointer(0.5); glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT); "
    "new_array(); pointer(1); glPopClientAttrib(); draw()",
    "a new array is empty": "pointer(1); new_array(); draw(); glRectf(0, 0, 1, 1)",
    "a long normal": "glEnable(GL_LIGHTING); glEnable(GL_LIGHT0); "
    "glMaterialf(GL_FRONT, GL_SHININESS, 128); glScalef(0.5, 0.5, 0.4); glRectf(-1, -1, 1, 1)",
    "ctypes": "glMatrixMode(GLenum(GL_PROJECTION)); glScalef(GLfloat(0.5), 1, 1); "
    "glEnable(GLenum(GL_LIGHTING)); glEnable(GLenum(GL_LIGHT0)); "
    "glGetIntegerv(GL_MATRIX_MODE, mode := GLint()); assert mode.value == GL_PROJECTION; "
    "glBegin(GLenum(GL_TRIANGLES)); [glVertex2fv(c) for c in corners.reshape(3, 2)]; glEnd()",
    "no textures": "glBindTexture(GL_TEXTURE_2D, 3); glDeleteTextures(0, [3]); "
    "assert glIsTexture(3); glRectf(0, 0, 1, 1)",
    "a flag as a float": "glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, 0.3); "
    "assert glGetIntegerv(GL_LIGHT_MODEL_TWO_SIDE) == 1; glRectf(0, 0, 1, 1)",
}
REFUSED = {
    "gl_ModelViewProjectionMatrix ": "use_shader('gl_ModelViewProjectionMatrix * corner')",
    "gl_LightSource": "use_shader('corner * gl_LightSource[0].diffuse')",
    "gl_Vertex ": "use_shader('gl_Vertex')",
    "gl_": "use_shader('ftransform()')",
    "alpha test": "modern(); glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.5); draw()",
    "GL_POLYGON_STIPPLE": "modern(); glEnable(GL_POLYGON_STIPPLE); draw()",
    "GL_LINE_STIPPLE": "modern(); glEnable(GL_LINE_STIPPLE); draw(GL_LINE_LOOP)",
    "glClipPlane": "modern(); glEnable(GL_CLIP_PLANE0); glClipPlane(GL_CLIP_PLANE0, (1, 0, 0, 0)); "
    "draw()",
    "polygon modes": "modern(); glPolygonMode(GL_BACK, GL_LINE); draw()",
    "quads": "modern(); draw(GL_POLYGON)",
    "pixels": "modern(); glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes(4))",
    "glGenVertexArrays": "use_shader(); draw()",
    "no vertex array": "attribute()",
    "client memory": "glVertexAttribPointer(0, 2, GL_FLOAT, False, 0, corners)",
    "attribute 0 with": "new_array(); attribute(); draw()",
    "attribute 0 with no": "new_array(); attribute(); glNewList(1, GL_COMPILE); draw(); "
    "glEndList(); glCallList(1)",
    "display list": "modern(); glNewList(1, GL_COMPILE); draw(); glEndList(); new_array(); "
    "glCallList(1)",
    "attribute 0 after": "glBegin(GL_POINTS)\ntry: glVertexAttrib2f(0, 0, 0)\nfinally: glEnd()",
    "glGenerateMipmap": "glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_GENERATE_MIPMAP, 1)",
    "DEPTH_TEXTURE_MODE": "glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA)",
    "depth texture": "glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, "
    "GL_DEPTH_COMPONENT, GL_FLOAT, None); glEnable(GL_TEXTURE_2D); glRectf(0, 0, 1, 1)",
    "glGenBuffers": "glBindBuffer(GL_ARRAY_BUFFER, 77)",
    "glGenFramebuffers": "[glBindFramebuffer(GL_FRAMEBUFFER, name) for name in (77, 0)]",
    "glGenRenderbuffers": "glBindRenderbuffer(GL_RENDERBUFFER, 77)",
}


def play(profile, module, program):
    accumgl.configure(strict=True)
    with Host((32, 32), profile) as window:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        exec(PRELUDE + program, vars(module) | {"np": np})
        return window.read()


@pytest.mark.parametrize("name", AGREE)
def test_it_gives_mesas_picture(display, name):
    mesas = play("compatibility", GL, AGREE[name])
    assert mesas[..., :3].any() and steps(play("core", gl, AGREE[name]), mesas).max() <= 1


@pytest.mark.parametrize("words", REFUSED)
@pytest.mark.quick("gl_ModelViewProjectionMatrix ")
def test_what_mesa_accepts_is_refused_by_name(display, words):
    play("compatibility", GL, REFUSED[words])
    with pytest.raises(accumgl.UnsupportedError, match=re.escape(words)):
        play("core", gl, REFUSED[words])


def test_a_ctypes_number_still_takes_a_result(surface):
    gl.glGenTextures(gl.GLsizei(1), name := ctypes.c_uint())
    surface.framebuffer.clear(1, 1, 1, 1)
    gl.glReadPixels(
        0, 0, 1, 1, gl.GLenum(gl.GL_RGBA), gl.GL_UNSIGNED_BYTE, pixel := ctypes.c_uint()
    )
    assert name.value and pixel.value == 0xFFFFFFFF


def test_an_old_format_in_a_cube_map_is_read_as_it_was(surface):
    face = gl.GL_TEXTURE_CUBE_MAP_NEGATIVE_Y
    gl.glTexImage2D(face, 0, gl.GL_INTENSITY, 1, 1, 0, gl.GL_RED, gl.GL_UNSIGNED_BYTE, b"\x80")
    assert gl.glGetTexParameteriv(gl.GL_TEXTURE_CUBE_MAP, gl.GL_TEXTURE_SWIZZLE_A) == gl.GL_RED


def test_smooth_points_turn_sprites_on_in_a_compatibility_context(host, monkeypatch):
    from accumgl._porting.facade.drawing.mesh import Mesh

    window, seen, draw = host((16, 16)), [], Mesh.draw
    monkeypatch.setattr(
        Mesh, "draw", lambda *a: (seen.append(GL.glIsEnabled(GL.GL_POINT_SPRITE)), draw(*a))
    )
    gl.glClear(gl.GL_COLOR_BUFFER_BIT), gl.glEnable(gl.GL_POINT_SMOOTH), gl.glPointSize(16)
    gl.glBegin(gl.GL_POINTS), gl.glVertex2f(0, 0), gl.glEnd()
    assert window.read()[[0, 8], [0, 8], 0].tolist() == [0, 255]
    assert seen == [True] and not GL.glIsEnabled(GL.GL_POINT_SPRITE)
