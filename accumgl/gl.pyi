# Written by `make stubs`.

from collections.abc import Callable
from ctypes import c_double, c_float, c_int, c_uint
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

_Integer: TypeAlias = SupportsIndex | c_int | c_uint
_Real: TypeAlias = SupportsFloat | c_float | c_double

_constant: int
_function: Callable[..., Any]
_other: Any

def glAccum(op: _Integer, value: _Real) -> None: "Operate on the accumulation buffer: GL_LOAD, GL_ACCUM, GL_ADD, GL_MULT or GL_RETURN."
def glAlphaFunc(func: Any, ref: Any) -> Any: "Set the comparison of the alpha test."
def glArrayElement(index: Any) -> Any: "Give one vertex from the enabled arrays."
def glBegin(mode: Any) -> Any: "Start a primitive."
def glBindFramebuffer(target: Any, name: Any) -> Any: "Bind a framebuffer. 0 is the surface's own."
def glBindTexture(target: Any, texture: Any) -> Any: "Bind a texture, whose name need not have been generated."
def glBindVertexArray(array: Any) -> Any: "Bind a vertex array object, with the client arrays that were set while it was bound."
def glBitmap(width: Any, height: Any, x0: Any, y0: Any, dx: Any, dy: Any, data: Any) -> Any: "Draw the set bits in the raster colour, and move the raster position."
def glCallList(name: Any) -> Any: "Run a display list."
def glCallLists(*args: Any) -> Any: "Run display lists: (lists) or (count, type, lists)."
def glClear(mask: _Integer) -> None: "Clear the buffers in the mask, which may include GL_ACCUM_BUFFER_BIT."
def glClearAccum(red: _Real, green: _Real, blue: _Real, alpha: _Real) -> None: "Set the colour that clears the accumulation buffer."
def glClipPlane(plane: Any, equation: Any) -> Any: "Set a plane, in object coordinates, behind which nothing is drawn."
def glColor(*args: Any) -> Any: "Set the current colour."
def glColor3b(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3bv(v: Any) -> Any: "Set the current colour."
def glColor3d(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3dv(v: Any) -> Any: "Set the current colour."
def glColor3f(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3fv(v: Any) -> Any: "Set the current colour."
def glColor3i(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3iv(v: Any) -> Any: "Set the current colour."
def glColor3s(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3sv(v: Any) -> Any: "Set the current colour."
def glColor3ub(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3ubv(v: Any) -> Any: "Set the current colour."
def glColor3ui(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3uiv(v: Any) -> Any: "Set the current colour."
def glColor3us(red: Any, green: Any, blue: Any) -> Any: "Set the current colour."
def glColor3usv(v: Any) -> Any: "Set the current colour."
def glColor4b(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4bv(v: Any) -> Any: "Set the current colour."
def glColor4d(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4dv(v: Any) -> Any: "Set the current colour."
def glColor4f(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4fv(v: Any) -> Any: "Set the current colour."
def glColor4i(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4iv(v: Any) -> Any: "Set the current colour."
def glColor4s(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4sv(v: Any) -> Any: "Set the current colour."
def glColor4ub(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4ubv(v: Any) -> Any: "Set the current colour."
def glColor4ui(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4uiv(v: Any) -> Any: "Set the current colour."
def glColor4us(red: Any, green: Any, blue: Any, alpha: Any) -> Any: "Set the current colour."
def glColor4usv(v: Any) -> Any: "Set the current colour."
def glColorMaterial(face: Any, mode: Any) -> Any: "Choose the properties that follow the current colour."
def glColorPointer(size: Any, type: Any, stride: Any, pointer: Any) -> Any: "Say where a client array lies and how it is laid out."
def glColorPointerb(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointerd(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointerf(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointeri(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointers(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointerub(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointerui(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glColorPointerus(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glCopyPixels(x: Any, y: Any, width: Any, height: Any, type: Any) -> Any: "Copy a rectangle of the read buffer to the raster position."
def glCopyTexImage2D(target: Any, level: Any, internal: Any, x: Any, y: Any, width: Any, height: Any, border: Any) -> Any: "Load a rectangle of the read buffer into the bound texture."
def glCopyTexSubImage2D(target: Any, level: Any, xoffset: Any, yoffset: Any, x: Any, y: Any, width: Any, height: Any) -> Any: "Replace a rectangle of the bound texture with one of the read buffer."
def glDeleteLists(first: Any, count: Any) -> Any: "Delete consecutive display lists."
def glDeleteTextures(*args: Any) -> Any: "Delete textures: (names) or (count, names)."
def glDeleteVertexArrays(n: Any, arrays: Any) -> Any: "Delete vertex array objects."
def glDisable(cap: Any) -> Any: "Turn a capability off."
def glDisableClientState(array: Any) -> Any: "Stop using a client array."
def glDrawArrays(mode: Any, first: Any, count: Any) -> Any: "Draw consecutive vertices of the enabled arrays."
def glDrawArraysIndirect(mode: Any, indirect: Any) -> Any: "Draw with the program's own shaders."
def glDrawArraysInstanced(mode: Any, first: Any, count: Any, instancecount: Any) -> Any: "Draw with the program's own shaders."
def glDrawArraysInstancedBaseInstance(mode: Any, first: Any, count: Any, instancecount: Any, baseinstance: Any) -> Any: "Draw with the program's own shaders."
def glDrawBuffer(buffer: Any) -> Any: "Choose the colour buffer to draw to."
def glDrawBuffers(*args: Any) -> Any: "Choose several colour buffers to draw to: (buffers) or (count, buffers)."
def glDrawElements(mode: Any, count: Any, type: Any, indices: Any) -> Any: "Draw the indexed vertices of the enabled arrays."
def glDrawElementsBaseVertex(mode: Any, count: Any, type: Any, indices: Any, basevertex: Any) -> Any: "Draw with the program's own shaders."
def glDrawElementsIndirect(mode: Any, type: Any, indirect: Any) -> Any: "Draw with the program's own shaders."
def glDrawElementsInstanced(mode: Any, count: Any, type: Any, indices: Any, instancecount: Any) -> Any: "Draw with the program's own shaders."
def glDrawElementsInstancedBaseInstance(mode: Any, count: Any, type: Any, indices: Any, instancecount: Any, baseinstance: Any) -> Any: "Draw with the program's own shaders."
def glDrawElementsInstancedBaseVertex(mode: Any, count: Any, type: Any, indices: Any, instancecount: Any, basevertex: Any) -> Any: "Draw with the program's own shaders."
def glDrawElementsInstancedBaseVertexBaseInstance(mode: Any, count: Any, type: Any, indices: Any, instancecount: Any, basevertex: Any, baseinstance: Any) -> Any: "Draw with the program's own shaders."
def glDrawElementsub(mode: Any, indices: Any) -> Any: "glDrawElements with every index of an array."
def glDrawElementsui(mode: Any, indices: Any) -> Any: "glDrawElements with every index of an array."
def glDrawElementsus(mode: Any, indices: Any) -> Any: "glDrawElements with every index of an array."
def glDrawPixels(width: Any, height: Any, format: Any, type: Any, data: Any) -> Any: "Draw an image at the raster position."
def glDrawPixelsb(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawPixelsf(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawPixelsi(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawPixelss(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawPixelsub(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawPixelsui(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawPixelsus(format: Any, data: Any) -> Any: "glDrawPixels with the size of an array."
def glDrawRangeElements(mode: Any, start: Any, end: Any, count: Any, type: Any, indices: Any) -> Any: "glDrawElements, with a promise about the indices."
def glDrawRangeElementsBaseVertex(mode: Any, start: Any, end: Any, count: Any, type: Any, indices: Any, basevertex: Any) -> Any: "Draw with the program's own shaders."
def glEnable(cap: Any) -> Any: "Turn a capability on."
def glEnableClientState(array: Any) -> Any: "Take an attribute from its client array."
def glEnd() -> Any: "Draw the vertices given since glBegin."
def glEndList() -> Any: "Finish the display list."
def glFinish() -> Any: "Hand the commands so far to the driver, and show what was drawn to the front."
def glFlush() -> Any: "Hand the commands so far to the driver, and show what was drawn to the front."
def glFogf(pname: Any, param: Any) -> Any: "Set a parameter of fog."
def glFogfv(pname: Any, params: Any) -> Any: "Set a parameter of fog."
def glFogi(pname: Any, param: Any) -> Any: "Set a parameter of fog."
def glFogiv(pname: Any, params: Any) -> Any: "Set a parameter of fog."
def glFramebufferTexture2D(target: Any, attachment: Any, kind: Any, texture: Any, level: Any) -> Any: "Attach a texture to the bound framebuffer."
def glFrustum(left: Any, right: Any, bottom: Any, top: Any, zNear: Any, zFar: Any) -> Any: "Multiply by a perspective projection."
def glGenLists(count: Any) -> Any: "Reserve consecutive names for display lists, and return the first."
def glGenTextures(*args: Any) -> Any: "Make names for textures."
def glGenerateMipmap(target: Any) -> Any: "Make the bound texture's smaller images from its base."
def glGetBoolean(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetBooleanv(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetClipPlane(plane: Any, out: Any = ...) -> Any: "A clip plane, in eye coordinates."
def glGetDouble(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetDoublev(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetError() -> int: "The first error since the last call, the facade's or the driver's."
def glGetFloat(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetFloatv(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetInteger(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetIntegerv(pname: Any, *out: Any) -> Any: "The value of some state, returned and also stored in `out` if that is given."
def glGetLightfv(light: Any, name: Any, out: Any = ...) -> Any: "A parameter of a light."
def glGetLightiv(light: Any, name: Any, out: Any = ...) -> Any: "A parameter of a light."
def glGetMaterialfv(face: Any, name: Any, out: Any = ...) -> Any: "A property of a material."
def glGetMaterialiv(face: Any, name: Any, out: Any = ...) -> Any: "A property of a material."
def glGetPolygonStipple(out: Any = ...) -> Any: "The polygon stipple, in tight rows."
def glGetPolygonStippleub(out: Any = ...) -> Any: "The polygon stipple, in tight rows."
def glGetString(name: Any) -> Any: "A description of the driver."
def glGetTexEnvfv(target: Any, pname: Any, out: Any = ...) -> Any: "A parameter of the texture environment."
def glGetTexEnviv(target: Any, pname: Any, out: Any = ...) -> Any: "A parameter of the texture environment."
def glGetTexGendv(coord: Any, pname: Any, out: Any = ...) -> Any: "The mode or a plane by which a texture coordinate is generated."
def glGetTexGenfv(coord: Any, pname: Any, out: Any = ...) -> Any: "The mode or a plane by which a texture coordinate is generated."
def glGetTexGeniv(coord: Any, pname: Any, out: Any = ...) -> Any: "The mode or a plane by which a texture coordinate is generated."
def glGetTexLevelParameterfv(target: Any, level: Any, pname: Any, *out: Any) -> Any: "A property of one of the bound texture's images."
def glGetTexLevelParameteriv(target: Any, level: Any, pname: Any, *out: Any) -> Any: "A property of one of the bound texture's images."
def glGetTexParameterfv(target: Any, pname: Any, *out: Any) -> Any: "A parameter of the bound texture."
def glGetTexParameteriv(target: Any, pname: Any, *out: Any) -> Any: "A parameter of the bound texture."
def glHint(target: Any, mode: Any) -> Any: "Prefer speed or quality."
def glInterleavedArrays(format: Any, stride: Any, data: Any) -> Any: "Set and enable several client arrays that share one block of memory."
def glIsEnabled(cap: Any) -> Any: "Whether a capability is on."
def glIsList(name: Any) -> Any: "Whether a display list has this name."
def glIsTexture(texture: Any) -> Any: "Whether a texture has this name."
def glLight(light: Any, pname: Any, params: Any) -> Any: "Set a parameter of a light."
def glLightModelf(pname: Any, param: Any) -> Any: "Set a parameter that all lights share."
def glLightModelfv(pname: Any, params: Any) -> Any: "Set a parameter that all lights share."
def glLightModeli(pname: Any, param: Any) -> Any: "Set a parameter that all lights share."
def glLightModeliv(pname: Any, params: Any) -> Any: "Set a parameter that all lights share."
def glLightf(light: Any, pname: Any, param: Any) -> Any: "Set a parameter of a light."
def glLightfv(light: Any, pname: Any, params: Any) -> Any: "Set a parameter of a light."
def glLighti(light: Any, pname: Any, param: Any) -> Any: "Set a parameter of a light."
def glLightiv(light: Any, pname: Any, params: Any) -> Any: "Set a parameter of a light."
def glLineStipple(factor: Any, pattern: Any) -> Any: "Set the 16 bits that dash lines, and how many pixels each lasts."
def glLineWidth(width: Any) -> Any: "Set the width of lines, in pixels."
def glListBase(base: Any) -> Any: "Set what glCallLists adds to each name."
def glLoadIdentity() -> Any: "Replace the current matrix with the identity."
def glLoadMatrixd(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glLoadMatrixf(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glLoadTransposeMatrixd(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glLoadTransposeMatrixf(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glMaterial(*args: Any) -> Any: "Set a property of the front or back material."
def glMaterialf(face: Any, pname: Any, param: Any) -> Any: "Set a property of the front or back material."
def glMaterialfv(face: Any, pname: Any, params: Any) -> Any: "Set a property of the front or back material."
def glMateriali(face: Any, pname: Any, param: Any) -> Any: "Set a property of the front or back material."
def glMaterialiv(face: Any, pname: Any, params: Any) -> Any: "Set a property of the front or back material."
def glMatrixMode(mode: Any) -> Any: "Choose the stack that the matrix calls change."
def glMultMatrixd(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glMultMatrixf(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glMultTransposeMatrixd(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glMultTransposeMatrixf(data: Any) -> Any: "Load, or multiply by, 16 numbers: column by column, or row by row if transposed."
def glMultiDrawArrays(mode: Any, first: Any, count: Any, drawcount: Any) -> Any: "Draw with the program's own shaders."
def glMultiDrawArraysIndirect(mode: Any, indirect: Any, drawcount: Any, stride: Any) -> Any: "Draw with the program's own shaders."
def glMultiDrawArraysIndirectCount(*args: Any) -> Any: "Draw with the program's own shaders."
def glMultiDrawElements(mode: Any, count: Any, type: Any, indices: Any, drawcount: Any) -> Any: "Draw with the program's own shaders."
def glMultiDrawElementsBaseVertex(mode: Any, count: Any, type: Any, indices: Any, drawcount: Any, basevertex: Any) -> Any: "Draw with the program's own shaders."
def glMultiDrawElementsIndirect(mode: Any, type: Any, indirect: Any, drawcount: Any, stride: Any) -> Any: "Draw with the program's own shaders."
def glMultiDrawElementsIndirectCount(*args: Any) -> Any: "Draw with the program's own shaders."
def glNewList(name: Any, mode: Any) -> Any: "Start to compile a display list."
def glNormal(*args: Any) -> Any: "Set the current normal."
def glNormal3b(nx: Any, ny: Any, nz: Any) -> Any: "Set the current normal."
def glNormal3bv(v: Any) -> Any: "Set the current normal."
def glNormal3d(nx: Any, ny: Any, nz: Any) -> Any: "Set the current normal."
def glNormal3dv(v: Any) -> Any: "Set the current normal."
def glNormal3f(nx: Any, ny: Any, nz: Any) -> Any: "Set the current normal."
def glNormal3fv(v: Any) -> Any: "Set the current normal."
def glNormal3i(nx: Any, ny: Any, nz: Any) -> Any: "Set the current normal."
def glNormal3iv(v: Any) -> Any: "Set the current normal."
def glNormal3s(nx: Any, ny: Any, nz: Any) -> Any: "Set the current normal."
def glNormal3sv(v: Any) -> Any: "Set the current normal."
def glNormalPointer(type: Any, stride: Any, pointer: Any) -> Any: "Say where a client array lies and how it is laid out."
def glNormalPointerb(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glNormalPointerd(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glNormalPointerf(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glNormalPointeri(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glNormalPointers(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glOrtho(left: Any, right: Any, bottom: Any, top: Any, zNear: Any, zFar: Any) -> Any: "Multiply by a parallel projection."
def glPixelZoom(x: Any, y: Any) -> Any: "Scale what glDrawPixels and glCopyPixels draw."
def glPointParameterf(pname: Any, param: Any) -> Any: "Set how the size of points follows their distance, or the origin of a sprite."
def glPointParameterfv(pname: Any, params: Any) -> Any: "Set how the size of points follows their distance, or the origin of a sprite."
def glPointParameteri(pname: Any, param: Any) -> Any: "Set how the size of points follows their distance, or the origin of a sprite."
def glPointParameteriv(pname: Any, params: Any) -> Any: "Set how the size of points follows their distance, or the origin of a sprite."
def glPolygonMode(face: Any, mode: Any) -> Any: "Draw front or back faces filled, as outlines or as points."
def glPolygonStipple(mask: Any) -> Any: "Set the 32×32 bits that let polygons through."
def glPopAttrib() -> Any: "Restore what glPushAttrib saved."
def glPopClientAttrib() -> Any: "Restore what glPushClientAttrib saved."
def glPopMatrix() -> Any: "Restore the saved matrix."
def glPushAttrib(mask: Any) -> Any: "Save the groups of state in the mask."
def glPushClientAttrib(mask: Any) -> Any: "Save the client arrays, the pixel store, or both."
def glPushMatrix() -> Any: "Save the current matrix."
def glRasterPos(*args: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2d(x: Any, y: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2dv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2f(x: Any, y: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2fv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2i(x: Any, y: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2iv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2s(x: Any, y: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos2sv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3d(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3dv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3f(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3fv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3i(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3iv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3s(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos3sv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4d(x: Any, y: Any, z: Any, w: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4dv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4f(x: Any, y: Any, z: Any, w: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4fv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4i(x: Any, y: Any, z: Any, w: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4iv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4s(x: Any, y: Any, z: Any, w: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glRasterPos4sv(v: Any) -> Any: "Set where pixels are drawn, in object coordinates."
def glReadBuffer(buffer: Any) -> Any: "Choose the colour buffer to read from."
def glReadPixels(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsb(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsd(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsf(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsi(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelss(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsub(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsui(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glReadPixelsus(x: Any, y: Any, width: Any, height: Any, format: Any, *args: Any, **kwargs: Any) -> Any: "Read a rectangle of the read buffer."
def glRectd(x1: Any, y1: Any, x2: Any, y2: Any) -> Any: "Draw the rectangle between two corners."
def glRectdv(v1: Any, v2: Any) -> Any: "Draw the rectangle between two corners."
def glRectf(x1: Any, y1: Any, x2: Any, y2: Any) -> Any: "Draw the rectangle between two corners."
def glRectfv(v1: Any, v2: Any) -> Any: "Draw the rectangle between two corners."
def glRecti(x1: Any, y1: Any, x2: Any, y2: Any) -> Any: "Draw the rectangle between two corners."
def glRectiv(v1: Any, v2: Any) -> Any: "Draw the rectangle between two corners."
def glRects(x1: Any, y1: Any, x2: Any, y2: Any) -> Any: "Draw the rectangle between two corners."
def glRectsv(v1: Any, v2: Any) -> Any: "Draw the rectangle between two corners."
def glRotate(angle: Any, x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glRotated(angle: Any, x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glRotatef(angle: Any, x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glScale(x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glScaled(x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glScalef(x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glShadeModel(mode: Any) -> Any: "Choose flat or smooth shading."
def glTexCoord(*args: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1d(s: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1dv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1f(s: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1fv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1i(s: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1iv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1s(s: Any) -> Any: "Set the current texture coordinate."
def glTexCoord1sv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2d(s: Any, t: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2dv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2f(s: Any, t: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2fv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2i(s: Any, t: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2iv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2s(s: Any, t: Any) -> Any: "Set the current texture coordinate."
def glTexCoord2sv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3d(s: Any, t: Any, r: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3dv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3f(s: Any, t: Any, r: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3fv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3i(s: Any, t: Any, r: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3iv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3s(s: Any, t: Any, r: Any) -> Any: "Set the current texture coordinate."
def glTexCoord3sv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4d(s: Any, t: Any, r: Any, q: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4dv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4f(s: Any, t: Any, r: Any, q: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4fv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4i(s: Any, t: Any, r: Any, q: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4iv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4s(s: Any, t: Any, r: Any, q: Any) -> Any: "Set the current texture coordinate."
def glTexCoord4sv(v: Any) -> Any: "Set the current texture coordinate."
def glTexCoordPointer(size: Any, type: Any, stride: Any, pointer: Any) -> Any: "Say where a client array lies and how it is laid out."
def glTexCoordPointerb(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glTexCoordPointerd(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glTexCoordPointerf(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glTexCoordPointeri(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glTexCoordPointers(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glTexEnvf(target: Any, pname: Any, param: Any) -> Any: "Set how a texture combines with the colour."
def glTexEnvfv(target: Any, pname: Any, params: Any) -> Any: "Set how a texture combines with the colour."
def glTexEnvi(target: Any, pname: Any, param: Any) -> Any: "Set how a texture combines with the colour."
def glTexEnviv(target: Any, pname: Any, params: Any) -> Any: "Set how a texture combines with the colour."
def glTexGend(coord: Any, pname: Any, param: Any) -> Any: "Set the mode or a plane by which a texture coordinate is generated."
def glTexGendv(coord: Any, pname: Any, param: Any) -> Any: "Set the mode or a plane by which a texture coordinate is generated."
def glTexGenf(coord: Any, pname: Any, param: Any) -> Any: "Set the mode or a plane by which a texture coordinate is generated."
def glTexGenfv(coord: Any, pname: Any, param: Any) -> Any: "Set the mode or a plane by which a texture coordinate is generated."
def glTexGeni(coord: Any, pname: Any, param: Any) -> Any: "Set the mode or a plane by which a texture coordinate is generated."
def glTexGeniv(coord: Any, pname: Any, param: Any) -> Any: "Set the mode or a plane by which a texture coordinate is generated."
def glTexImage2D(target: Any, level: Any, internal: Any, width: Any, height: Any, border: Any, format: Any, type: Any, pixels: Any) -> Any: "Load an image into the bound texture."
def glTexImage2Db(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexImage2Df(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexImage2Di(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexImage2Ds(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexImage2Dub(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexImage2Dui(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexImage2Dus(target: Any, level: Any, internal: Any, border: Any, layout: Any, data: Any) -> Any: "glTexImage2D with the size of an array."
def glTexParameter(target: Any, pname: Any, value: Any) -> Any: "Set a parameter of the bound texture."
def glTexParameterf(target: Any, pname: Any, value: Any) -> Any: "Set a parameter of the bound texture."
def glTexParameterfv(target: Any, pname: Any, value: Any) -> Any: "Set a parameter of the bound texture."
def glTexParameteri(target: Any, pname: Any, value: Any) -> Any: "Set a parameter of the bound texture."
def glTexParameteriv(target: Any, pname: Any, value: Any) -> Any: "Set a parameter of the bound texture."
def glTexSubImage2D(target: Any, level: Any, x: Any, y: Any, width: Any, height: Any, format: Any, type: Any, pixels: Any) -> Any: "Replace a rectangle of the bound texture."
def glTexSubImage2Db(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTexSubImage2Df(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTexSubImage2Di(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTexSubImage2Ds(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTexSubImage2Dub(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTexSubImage2Dui(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTexSubImage2Dus(target: Any, level: Any, x: Any, y: Any, layout: Any, data: Any) -> Any: "glTexSubImage2D with the size of an array."
def glTranslate(x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glTranslated(x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glTranslatef(x: Any, y: Any, z: Any) -> Any: "Move, scale or turn what is drawn next. Angles are in degrees."
def glUseProgram(program: Any) -> Any: "Draw with a shader program, or with the fixed functions if it is 0."
def glVertex(*args: Any) -> Any: "Add a vertex to the primitive."
def glVertex2d(x: Any, y: Any) -> Any: "Add a vertex to the primitive."
def glVertex2dv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex2f(x: Any, y: Any) -> Any: "Add a vertex to the primitive."
def glVertex2fv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex2i(x: Any, y: Any) -> Any: "Add a vertex to the primitive."
def glVertex2iv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex2s(x: Any, y: Any) -> Any: "Add a vertex to the primitive."
def glVertex2sv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex3d(x: Any, y: Any, z: Any) -> Any: "Add a vertex to the primitive."
def glVertex3dv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex3f(x: Any, y: Any, z: Any) -> Any: "Add a vertex to the primitive."
def glVertex3fv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex3i(x: Any, y: Any, z: Any) -> Any: "Add a vertex to the primitive."
def glVertex3iv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex3s(x: Any, y: Any, z: Any) -> Any: "Add a vertex to the primitive."
def glVertex3sv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex4d(x: Any, y: Any, z: Any, w: Any) -> Any: "Add a vertex to the primitive."
def glVertex4dv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex4f(x: Any, y: Any, z: Any, w: Any) -> Any: "Add a vertex to the primitive."
def glVertex4fv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex4i(x: Any, y: Any, z: Any, w: Any) -> Any: "Add a vertex to the primitive."
def glVertex4iv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertex4s(x: Any, y: Any, z: Any, w: Any) -> Any: "Add a vertex to the primitive."
def glVertex4sv(v: Any) -> Any: "Add a vertex to the primitive."
def glVertexPointer(size: Any, type: Any, stride: Any, pointer: Any) -> Any: "Say where a client array lies and how it is laid out."
def glVertexPointerb(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glVertexPointerd(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glVertexPointerf(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glVertexPointeri(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glVertexPointers(data: Any) -> Any: "Use an array with a row for each vertex as a client array."
def glWindowPos2d(x: Any, y: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2dv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2f(x: Any, y: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2fv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2i(x: Any, y: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2iv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2s(x: Any, y: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos2sv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3d(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3dv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3f(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3fv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3i(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3iv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3s(x: Any, y: Any, z: Any) -> Any: "Set where pixels are drawn, in window coordinates."
def glWindowPos3sv(v: Any) -> Any: "Set where pixels are drawn, in window coordinates."
from OpenGL.GLUT import glutBitmapCharacter as glutBitmapCharacter
from OpenGL.GLUT import glutBitmapHeight as glutBitmapHeight
from OpenGL.GLUT import glutBitmapLength as glutBitmapLength
from OpenGL.GLUT import glutBitmapString as glutBitmapString
from OpenGL.GLUT import glutBitmapWidth as glutBitmapWidth
from OpenGL.GLUT import glutSolidCone as glutSolidCone
from OpenGL.GLUT import glutSolidCube as glutSolidCube
from OpenGL.GLUT import glutSolidCylinder as glutSolidCylinder
from OpenGL.GLUT import glutSolidDodecahedron as glutSolidDodecahedron
from OpenGL.GLUT import glutSolidIcosahedron as glutSolidIcosahedron
from OpenGL.GLUT import glutSolidOctahedron as glutSolidOctahedron
from OpenGL.GLUT import glutSolidRhombicDodecahedron as glutSolidRhombicDodecahedron
from OpenGL.GLUT import glutSolidSierpinskiSponge as glutSolidSierpinskiSponge
from OpenGL.GLUT import glutSolidSphere as glutSolidSphere
from OpenGL.GLUT import glutSolidTeapot as glutSolidTeapot
from OpenGL.GLUT import glutSolidTetrahedron as glutSolidTetrahedron
from OpenGL.GLUT import glutSolidTorus as glutSolidTorus
from OpenGL.GLUT import glutStrokeCharacter as glutStrokeCharacter
from OpenGL.GLUT import glutStrokeHeight as glutStrokeHeight
from OpenGL.GLUT import glutStrokeLength as glutStrokeLength
from OpenGL.GLUT import glutStrokeString as glutStrokeString
from OpenGL.GLUT import glutStrokeWidth as glutStrokeWidth
from OpenGL.GLUT import glutWireCone as glutWireCone
from OpenGL.GLUT import glutWireCube as glutWireCube
from OpenGL.GLUT import glutWireCylinder as glutWireCylinder
from OpenGL.GLUT import glutWireDodecahedron as glutWireDodecahedron
from OpenGL.GLUT import glutWireIcosahedron as glutWireIcosahedron
from OpenGL.GLUT import glutWireOctahedron as glutWireOctahedron
from OpenGL.GLUT import glutWireRhombicDodecahedron as glutWireRhombicDodecahedron
from OpenGL.GLUT import glutWireSierpinskiSponge as glutWireSierpinskiSponge
from OpenGL.GLUT import glutWireSphere as glutWireSphere
from OpenGL.GLUT import glutWireTeapot as glutWireTeapot
from OpenGL.GLUT import glutWireTetrahedron as glutWireTetrahedron
from OpenGL.GLUT import glutWireTorus as glutWireTorus
GL_2D = GL_2_BYTES = GL_3D = GL_3D_COLOR = GL_3D_COLOR_TEXTURE = GL_3_BYTES = GL_4D_COLOR_TEXTURE = GL_4_BYTES = GL_ACCUM = _constant
GL_ACCUM_ALPHA_BITS = GL_ACCUM_BLUE_BITS = GL_ACCUM_BUFFER_BIT = GL_ACCUM_CLEAR_VALUE = GL_ACCUM_GREEN_BITS = GL_ACCUM_RED_BITS = _constant
GL_ACTIVE_ATOMIC_COUNTER_BUFFERS = GL_ACTIVE_ATTRIBUTES = GL_ACTIVE_ATTRIBUTE_MAX_LENGTH = GL_ACTIVE_PROGRAM = _constant
GL_ACTIVE_RESOURCES = GL_ACTIVE_SUBROUTINES = GL_ACTIVE_SUBROUTINE_MAX_LENGTH = GL_ACTIVE_SUBROUTINE_UNIFORMS = _constant
GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS = GL_ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH = GL_ACTIVE_TEXTURE = GL_ACTIVE_UNIFORMS = _constant
GL_ACTIVE_UNIFORM_BLOCKS = GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH = GL_ACTIVE_UNIFORM_MAX_LENGTH = GL_ACTIVE_VARIABLES = GL_ADD = _constant
GL_ADD_SIGNED = GL_ALIASED_LINE_WIDTH_RANGE = GL_ALIASED_POINT_SIZE_RANGE = GL_ALL_ATTRIB_BITS = GL_ALL_BARRIER_BITS = _constant
GL_ALL_SHADER_BITS = GL_ALPHA = GL_ALPHA12 = GL_ALPHA16 = GL_ALPHA4 = GL_ALPHA8 = GL_ALPHA_BIAS = GL_ALPHA_BITS = GL_ALPHA_INTEGER = _constant
GL_ALPHA_SCALE = GL_ALPHA_TEST = GL_ALPHA_TEST_FUNC = GL_ALPHA_TEST_REF = GL_ALREADY_SIGNALED = GL_ALWAYS = GL_AMBIENT = _constant
GL_AMBIENT_AND_DIFFUSE = GL_AND = GL_AND_INVERTED = GL_AND_REVERSE = GL_ANY_SAMPLES_PASSED = GL_ANY_SAMPLES_PASSED_CONSERVATIVE = _constant
GL_ARRAY_BUFFER = GL_ARRAY_BUFFER_BINDING = GL_ARRAY_SIZE = GL_ARRAY_STRIDE = GL_ATOMIC_COUNTER_BARRIER_BIT = _constant
GL_ATOMIC_COUNTER_BUFFER = GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS = _constant
GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES = GL_ATOMIC_COUNTER_BUFFER_BINDING = _constant
GL_ATOMIC_COUNTER_BUFFER_DATA_SIZE = GL_ATOMIC_COUNTER_BUFFER_INDEX = GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_COMPUTE_SHADER = _constant
GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_FRAGMENT_SHADER = GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_GEOMETRY_SHADER = _constant
GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_CONTROL_SHADER = GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_EVALUATION_SHADER = _constant
GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_VERTEX_SHADER = GL_ATOMIC_COUNTER_BUFFER_SIZE = GL_ATOMIC_COUNTER_BUFFER_START = _constant
GL_ATTACHED_SHADERS = GL_ATTRIB_STACK_DEPTH = GL_AUTO_GENERATE_MIPMAP = GL_AUTO_NORMAL = GL_AUX0 = GL_AUX1 = GL_AUX2 = GL_AUX3 = _constant
GL_AUX_BUFFERS = GL_BACK = GL_BACK_LEFT = GL_BACK_RIGHT = GL_BGR = GL_BGRA = GL_BGRA_INTEGER = GL_BGR_INTEGER = GL_BITMAP = _constant
GL_BITMAP_TOKEN = GL_BLEND = GL_BLEND_COLOR = GL_BLEND_DST = GL_BLEND_DST_ALPHA = GL_BLEND_DST_RGB = GL_BLEND_EQUATION = _constant
GL_BLEND_EQUATION_ALPHA = GL_BLEND_EQUATION_RGB = GL_BLEND_SRC = GL_BLEND_SRC_ALPHA = GL_BLEND_SRC_RGB = GL_BLOCK_INDEX = GL_BLUE = _constant
GL_BLUE_BIAS = GL_BLUE_BITS = GL_BLUE_INTEGER = GL_BLUE_SCALE = GL_BOOL = GL_BOOL_VEC2 = GL_BOOL_VEC3 = GL_BOOL_VEC4 = GL_BUFFER = _constant
GL_BUFFER_ACCESS = GL_BUFFER_ACCESS_FLAGS = GL_BUFFER_BINDING = GL_BUFFER_DATA_SIZE = GL_BUFFER_IMMUTABLE_STORAGE = GL_BUFFER_KHR = _constant
GL_BUFFER_MAPPED = GL_BUFFER_MAP_LENGTH = GL_BUFFER_MAP_OFFSET = GL_BUFFER_MAP_POINTER = GL_BUFFER_SIZE = GL_BUFFER_STORAGE_FLAGS = _constant
GL_BUFFER_UPDATE_BARRIER_BIT = GL_BUFFER_USAGE = GL_BUFFER_VARIABLE = GL_BYTE = GL_C3F_V3F = GL_C4F_N3F_V3F = GL_C4UB_V2F = _constant
GL_C4UB_V3F = GL_CAVEAT_SUPPORT = GL_CCW = GL_CLAMP = GL_CLAMP_FRAGMENT_COLOR = GL_CLAMP_READ_COLOR = GL_CLAMP_TO_BORDER = _constant
GL_CLAMP_TO_EDGE = GL_CLAMP_VERTEX_COLOR = GL_CLEAR = GL_CLEAR_BUFFER = GL_CLEAR_TEXTURE = GL_CLIENT_ACTIVE_TEXTURE = _constant
GL_CLIENT_ALL_ATTRIB_BITS = GL_CLIENT_ATTRIB_STACK_DEPTH = GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT = GL_CLIENT_PIXEL_STORE_BIT = _constant
GL_CLIENT_STORAGE_BIT = GL_CLIENT_VERTEX_ARRAY_BIT = GL_CLIPPING_INPUT_PRIMITIVES = GL_CLIPPING_OUTPUT_PRIMITIVES = _constant
GL_CLIP_DEPTH_MODE = GL_CLIP_DISTANCE0 = GL_CLIP_DISTANCE1 = GL_CLIP_DISTANCE2 = GL_CLIP_DISTANCE3 = GL_CLIP_DISTANCE4 = _constant
GL_CLIP_DISTANCE5 = GL_CLIP_DISTANCE6 = GL_CLIP_DISTANCE7 = GL_CLIP_ORIGIN = GL_CLIP_PLANE0 = GL_CLIP_PLANE1 = GL_CLIP_PLANE2 = _constant
GL_CLIP_PLANE3 = GL_CLIP_PLANE4 = GL_CLIP_PLANE5 = GL_COEFF = GL_COLOR = GL_COLOR_ARRAY = GL_COLOR_ARRAY_BUFFER_BINDING = _constant
GL_COLOR_ARRAY_POINTER = GL_COLOR_ARRAY_SIZE = GL_COLOR_ARRAY_STRIDE = GL_COLOR_ARRAY_TYPE = GL_COLOR_ATTACHMENT0 = _constant
GL_COLOR_ATTACHMENT1 = GL_COLOR_ATTACHMENT10 = GL_COLOR_ATTACHMENT11 = GL_COLOR_ATTACHMENT12 = GL_COLOR_ATTACHMENT13 = _constant
GL_COLOR_ATTACHMENT14 = GL_COLOR_ATTACHMENT15 = GL_COLOR_ATTACHMENT16 = GL_COLOR_ATTACHMENT17 = GL_COLOR_ATTACHMENT18 = _constant
GL_COLOR_ATTACHMENT19 = GL_COLOR_ATTACHMENT2 = GL_COLOR_ATTACHMENT20 = GL_COLOR_ATTACHMENT21 = GL_COLOR_ATTACHMENT22 = _constant
GL_COLOR_ATTACHMENT23 = GL_COLOR_ATTACHMENT24 = GL_COLOR_ATTACHMENT25 = GL_COLOR_ATTACHMENT26 = GL_COLOR_ATTACHMENT27 = _constant
GL_COLOR_ATTACHMENT28 = GL_COLOR_ATTACHMENT29 = GL_COLOR_ATTACHMENT3 = GL_COLOR_ATTACHMENT30 = GL_COLOR_ATTACHMENT31 = _constant
GL_COLOR_ATTACHMENT4 = GL_COLOR_ATTACHMENT5 = GL_COLOR_ATTACHMENT6 = GL_COLOR_ATTACHMENT7 = GL_COLOR_ATTACHMENT8 = _constant
GL_COLOR_ATTACHMENT9 = GL_COLOR_BUFFER_BIT = GL_COLOR_CLEAR_VALUE = GL_COLOR_COMPONENTS = GL_COLOR_ENCODING = GL_COLOR_INDEX = _constant
GL_COLOR_INDEXES = GL_COLOR_LOGIC_OP = GL_COLOR_MATERIAL = GL_COLOR_MATERIAL_FACE = GL_COLOR_MATERIAL_PARAMETER = GL_COLOR_MATRIX = _constant
GL_COLOR_MATRIX_STACK_DEPTH = GL_COLOR_RENDERABLE = GL_COLOR_SUM = GL_COLOR_TABLE = GL_COLOR_TABLE_ALPHA_SIZE = _constant
GL_COLOR_TABLE_BIAS = GL_COLOR_TABLE_BLUE_SIZE = GL_COLOR_TABLE_FORMAT = GL_COLOR_TABLE_GREEN_SIZE = _constant
GL_COLOR_TABLE_INTENSITY_SIZE = GL_COLOR_TABLE_LUMINANCE_SIZE = GL_COLOR_TABLE_RED_SIZE = GL_COLOR_TABLE_SCALE = _constant
GL_COLOR_TABLE_WIDTH = GL_COLOR_WRITEMASK = GL_COMBINE = GL_COMBINE_ALPHA = GL_COMBINE_RGB = GL_COMMAND_BARRIER_BIT = _constant
GL_COMPARE_REF_TO_TEXTURE = GL_COMPARE_R_TO_TEXTURE = GL_COMPATIBLE_SUBROUTINES = GL_COMPILE = GL_COMPILE_AND_EXECUTE = _constant
GL_COMPILE_STATUS = GL_COMPRESSED_ALPHA = GL_COMPRESSED_INTENSITY = GL_COMPRESSED_LUMINANCE = GL_COMPRESSED_LUMINANCE_ALPHA = _constant
GL_COMPRESSED_R11_EAC = GL_COMPRESSED_RED = GL_COMPRESSED_RED_RGTC1 = GL_COMPRESSED_RG = GL_COMPRESSED_RG11_EAC = _constant
GL_COMPRESSED_RGB = GL_COMPRESSED_RGB8_ETC2 = GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2 = GL_COMPRESSED_RGBA = _constant
GL_COMPRESSED_RGBA8_ETC2_EAC = GL_COMPRESSED_RGBA_BPTC_UNORM = GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT = _constant
GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT = GL_COMPRESSED_RG_RGTC2 = GL_COMPRESSED_SIGNED_R11_EAC = GL_COMPRESSED_SIGNED_RED_RGTC1 = _constant
GL_COMPRESSED_SIGNED_RG11_EAC = GL_COMPRESSED_SIGNED_RG_RGTC2 = GL_COMPRESSED_SLUMINANCE = GL_COMPRESSED_SLUMINANCE_ALPHA = _constant
GL_COMPRESSED_SRGB = GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC = GL_COMPRESSED_SRGB8_ETC2 = _constant
GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2 = GL_COMPRESSED_SRGB_ALPHA = GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM = _constant
GL_COMPRESSED_TEXTURE_FORMATS = GL_COMPUTE_SHADER = GL_COMPUTE_SHADER_BIT = GL_COMPUTE_SHADER_INVOCATIONS = _constant
GL_COMPUTE_SUBROUTINE = GL_COMPUTE_SUBROUTINE_UNIFORM = GL_COMPUTE_TEXTURE = GL_COMPUTE_WORK_GROUP_SIZE = GL_CONDITION_SATISFIED = _constant
GL_CONSTANT = GL_CONSTANT_ALPHA = GL_CONSTANT_ATTENUATION = GL_CONSTANT_BORDER = GL_CONSTANT_COLOR = _constant
GL_CONTEXT_COMPATIBILITY_PROFILE_BIT = GL_CONTEXT_CORE_PROFILE_BIT = GL_CONTEXT_FLAGS = GL_CONTEXT_FLAG_DEBUG_BIT = _constant
GL_CONTEXT_FLAG_DEBUG_BIT_KHR = GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT = GL_CONTEXT_FLAG_NO_ERROR_BIT = _constant
GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT = GL_CONTEXT_LOST = GL_CONTEXT_PROFILE_MASK = GL_CONTEXT_RELEASE_BEHAVIOR = _constant
GL_CONTEXT_RELEASE_BEHAVIOR_FLUSH = GL_CONVOLUTION_1D = GL_CONVOLUTION_2D = GL_CONVOLUTION_BORDER_COLOR = _constant
GL_CONVOLUTION_BORDER_MODE = GL_CONVOLUTION_FILTER_BIAS = GL_CONVOLUTION_FILTER_SCALE = GL_CONVOLUTION_FORMAT = _constant
GL_CONVOLUTION_HEIGHT = GL_CONVOLUTION_WIDTH = GL_COORD_REPLACE = GL_COPY = GL_COPY_INVERTED = GL_COPY_PIXEL_TOKEN = _constant
GL_COPY_READ_BUFFER = GL_COPY_READ_BUFFER_BINDING = GL_COPY_WRITE_BUFFER = GL_COPY_WRITE_BUFFER_BINDING = GL_CULL_FACE = _constant
GL_CULL_FACE_MODE = GL_CURRENT_BIT = GL_CURRENT_COLOR = GL_CURRENT_FOG_COORD = GL_CURRENT_FOG_COORDINATE = GL_CURRENT_INDEX = _constant
GL_CURRENT_NORMAL = GL_CURRENT_PROGRAM = GL_CURRENT_QUERY = GL_CURRENT_RASTER_COLOR = GL_CURRENT_RASTER_DISTANCE = _constant
GL_CURRENT_RASTER_INDEX = GL_CURRENT_RASTER_POSITION = GL_CURRENT_RASTER_POSITION_VALID = GL_CURRENT_RASTER_SECONDARY_COLOR = _constant
GL_CURRENT_RASTER_TEXTURE_COORDS = GL_CURRENT_SECONDARY_COLOR = GL_CURRENT_TEXTURE_COORDS = GL_CURRENT_VERTEX_ATTRIB = GL_CW = _constant
GL_DEBUG_CALLBACK_FUNCTION = GL_DEBUG_CALLBACK_FUNCTION_KHR = GL_DEBUG_CALLBACK_USER_PARAM = GL_DEBUG_CALLBACK_USER_PARAM_KHR = _constant
GL_DEBUG_GROUP_STACK_DEPTH = GL_DEBUG_GROUP_STACK_DEPTH_KHR = GL_DEBUG_LOGGED_MESSAGES = GL_DEBUG_LOGGED_MESSAGES_KHR = _constant
GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH = GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR = GL_DEBUG_OUTPUT = GL_DEBUG_OUTPUT_KHR = _constant
GL_DEBUG_OUTPUT_SYNCHRONOUS = GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR = GL_DEBUG_SEVERITY_HIGH = GL_DEBUG_SEVERITY_HIGH_KHR = _constant
GL_DEBUG_SEVERITY_LOW = GL_DEBUG_SEVERITY_LOW_KHR = GL_DEBUG_SEVERITY_MEDIUM = GL_DEBUG_SEVERITY_MEDIUM_KHR = _constant
GL_DEBUG_SEVERITY_NOTIFICATION = GL_DEBUG_SEVERITY_NOTIFICATION_KHR = GL_DEBUG_SOURCE_API = GL_DEBUG_SOURCE_API_KHR = _constant
GL_DEBUG_SOURCE_APPLICATION = GL_DEBUG_SOURCE_APPLICATION_KHR = GL_DEBUG_SOURCE_OTHER = GL_DEBUG_SOURCE_OTHER_KHR = _constant
GL_DEBUG_SOURCE_SHADER_COMPILER = GL_DEBUG_SOURCE_SHADER_COMPILER_KHR = GL_DEBUG_SOURCE_THIRD_PARTY = _constant
GL_DEBUG_SOURCE_THIRD_PARTY_KHR = GL_DEBUG_SOURCE_WINDOW_SYSTEM = GL_DEBUG_SOURCE_WINDOW_SYSTEM_KHR = _constant
GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR = GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR_KHR = GL_DEBUG_TYPE_ERROR = GL_DEBUG_TYPE_ERROR_KHR = _constant
GL_DEBUG_TYPE_MARKER = GL_DEBUG_TYPE_MARKER_KHR = GL_DEBUG_TYPE_OTHER = GL_DEBUG_TYPE_OTHER_KHR = GL_DEBUG_TYPE_PERFORMANCE = _constant
GL_DEBUG_TYPE_PERFORMANCE_KHR = GL_DEBUG_TYPE_POP_GROUP = GL_DEBUG_TYPE_POP_GROUP_KHR = GL_DEBUG_TYPE_PORTABILITY = _constant
GL_DEBUG_TYPE_PORTABILITY_KHR = GL_DEBUG_TYPE_PUSH_GROUP = GL_DEBUG_TYPE_PUSH_GROUP_KHR = GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR = _constant
GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR_KHR = GL_DECAL = GL_DECR = GL_DECR_WRAP = GL_DELETE_STATUS = GL_DEPTH = GL_DEPTH24_STENCIL8 = _constant
GL_DEPTH32F_STENCIL8 = GL_DEPTH_ATTACHMENT = GL_DEPTH_BIAS = GL_DEPTH_BITS = GL_DEPTH_BUFFER = GL_DEPTH_BUFFER_BIT = GL_DEPTH_CLAMP = _constant
GL_DEPTH_CLEAR_VALUE = GL_DEPTH_COMPONENT = GL_DEPTH_COMPONENT16 = GL_DEPTH_COMPONENT24 = GL_DEPTH_COMPONENT32 = _constant
GL_DEPTH_COMPONENT32F = GL_DEPTH_COMPONENTS = GL_DEPTH_FUNC = GL_DEPTH_RANGE = GL_DEPTH_RENDERABLE = GL_DEPTH_SCALE = _constant
GL_DEPTH_STENCIL = GL_DEPTH_STENCIL_ATTACHMENT = GL_DEPTH_STENCIL_TEXTURE_MODE = GL_DEPTH_TEST = GL_DEPTH_TEXTURE_MODE = _constant
GL_DEPTH_WRITEMASK = GL_DIFFUSE = GL_DISPATCH_INDIRECT_BUFFER = GL_DISPATCH_INDIRECT_BUFFER_BINDING = GL_DISPLAY_LIST = GL_DITHER = _constant
GL_DOMAIN = GL_DONT_CARE = GL_DOT3_RGB = GL_DOT3_RGBA = GL_DOUBLE = GL_DOUBLEBUFFER = GL_DOUBLE_MAT2 = GL_DOUBLE_MAT2x3 = _constant
GL_DOUBLE_MAT2x4 = GL_DOUBLE_MAT3 = GL_DOUBLE_MAT3x2 = GL_DOUBLE_MAT3x4 = GL_DOUBLE_MAT4 = GL_DOUBLE_MAT4x2 = GL_DOUBLE_MAT4x3 = _constant
GL_DOUBLE_VEC2 = GL_DOUBLE_VEC3 = GL_DOUBLE_VEC4 = GL_DRAW_BUFFER = GL_DRAW_BUFFER0 = GL_DRAW_BUFFER1 = GL_DRAW_BUFFER10 = _constant
GL_DRAW_BUFFER11 = GL_DRAW_BUFFER12 = GL_DRAW_BUFFER13 = GL_DRAW_BUFFER14 = GL_DRAW_BUFFER15 = GL_DRAW_BUFFER2 = GL_DRAW_BUFFER3 = _constant
GL_DRAW_BUFFER4 = GL_DRAW_BUFFER5 = GL_DRAW_BUFFER6 = GL_DRAW_BUFFER7 = GL_DRAW_BUFFER8 = GL_DRAW_BUFFER9 = GL_DRAW_FRAMEBUFFER = _constant
GL_DRAW_FRAMEBUFFER_BINDING = GL_DRAW_INDIRECT_BUFFER = GL_DRAW_INDIRECT_BUFFER_BINDING = GL_DRAW_PIXEL_TOKEN = GL_DST_ALPHA = _constant
GL_DST_COLOR = GL_DYNAMIC_COPY = GL_DYNAMIC_DRAW = GL_DYNAMIC_READ = GL_DYNAMIC_STORAGE_BIT = GL_EDGE_FLAG = GL_EDGE_FLAG_ARRAY = _constant
GL_EDGE_FLAG_ARRAY_BUFFER_BINDING = GL_EDGE_FLAG_ARRAY_POINTER = GL_EDGE_FLAG_ARRAY_STRIDE = GL_ELEMENT_ARRAY_BARRIER_BIT = _constant
GL_ELEMENT_ARRAY_BUFFER = GL_ELEMENT_ARRAY_BUFFER_BINDING = GL_EMISSION = GL_ENABLE_BIT = GL_EQUAL = GL_EQUIV = GL_EVAL_BIT = GL_EXP = _constant
GL_EXP2 = GL_EXTENSIONS = GL_EYE_LINEAR = GL_EYE_PLANE = GL_FALSE = GL_FASTEST = GL_FEEDBACK = GL_FEEDBACK_BUFFER_POINTER = _constant
GL_FEEDBACK_BUFFER_SIZE = GL_FEEDBACK_BUFFER_TYPE = GL_FILL = GL_FILTER = GL_FIRST_VERTEX_CONVENTION = GL_FIXED = GL_FIXED_ONLY = _constant
GL_FLAT = GL_FLOAT = GL_FLOAT_32_UNSIGNED_INT_24_8_REV = GL_FLOAT_MAT2 = GL_FLOAT_MAT2x3 = GL_FLOAT_MAT2x4 = GL_FLOAT_MAT3 = _constant
GL_FLOAT_MAT3x2 = GL_FLOAT_MAT3x4 = GL_FLOAT_MAT4 = GL_FLOAT_MAT4x2 = GL_FLOAT_MAT4x3 = GL_FLOAT_VEC2 = GL_FLOAT_VEC3 = GL_FLOAT_VEC4 = _constant
GL_FOG = GL_FOG_BIT = GL_FOG_COLOR = GL_FOG_COORD = GL_FOG_COORDINATE = GL_FOG_COORDINATE_ARRAY = _constant
GL_FOG_COORDINATE_ARRAY_BUFFER_BINDING = GL_FOG_COORDINATE_ARRAY_POINTER = GL_FOG_COORDINATE_ARRAY_STRIDE = _constant
GL_FOG_COORDINATE_ARRAY_TYPE = GL_FOG_COORDINATE_SOURCE = GL_FOG_COORD_ARRAY = GL_FOG_COORD_ARRAY_BUFFER_BINDING = _constant
GL_FOG_COORD_ARRAY_POINTER = GL_FOG_COORD_ARRAY_STRIDE = GL_FOG_COORD_ARRAY_TYPE = GL_FOG_COORD_SRC = GL_FOG_DENSITY = GL_FOG_END = _constant
GL_FOG_HINT = GL_FOG_INDEX = GL_FOG_MODE = GL_FOG_START = GL_FRACTIONAL_EVEN = GL_FRACTIONAL_ODD = GL_FRAGMENT_DEPTH = _constant
GL_FRAGMENT_INTERPOLATION_OFFSET_BITS = GL_FRAGMENT_SHADER = GL_FRAGMENT_SHADER_BIT = GL_FRAGMENT_SHADER_DERIVATIVE_HINT = _constant
GL_FRAGMENT_SHADER_INVOCATIONS = GL_FRAGMENT_SUBROUTINE = GL_FRAGMENT_SUBROUTINE_UNIFORM = GL_FRAGMENT_TEXTURE = GL_FRAMEBUFFER = _constant
GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE = GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE = GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING = _constant
GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE = GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE = GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE = _constant
GL_FRAMEBUFFER_ATTACHMENT_LAYERED = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE = _constant
GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE = GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE = _constant
GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE = GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER = _constant
GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL = GL_FRAMEBUFFER_BARRIER_BIT = GL_FRAMEBUFFER_BINDING = GL_FRAMEBUFFER_BLEND = _constant
GL_FRAMEBUFFER_COMPLETE = GL_FRAMEBUFFER_DEFAULT = GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS = _constant
GL_FRAMEBUFFER_DEFAULT_HEIGHT = GL_FRAMEBUFFER_DEFAULT_LAYERS = GL_FRAMEBUFFER_DEFAULT_SAMPLES = GL_FRAMEBUFFER_DEFAULT_WIDTH = _constant
GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT = GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER = GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS = _constant
GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE = GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER = _constant
GL_FRAMEBUFFER_RENDERABLE = GL_FRAMEBUFFER_RENDERABLE_LAYERED = GL_FRAMEBUFFER_SRGB = GL_FRAMEBUFFER_UNDEFINED = _constant
GL_FRAMEBUFFER_UNSUPPORTED = GL_FRONT = GL_FRONT_AND_BACK = GL_FRONT_FACE = GL_FRONT_LEFT = GL_FRONT_RIGHT = GL_FULL_SUPPORT = _constant
GL_FUNC_ADD = GL_FUNC_REVERSE_SUBTRACT = GL_FUNC_SUBTRACT = GL_GENERATE_MIPMAP = GL_GENERATE_MIPMAP_HINT = GL_GEOMETRY_INPUT_TYPE = _constant
GL_GEOMETRY_OUTPUT_TYPE = GL_GEOMETRY_SHADER = GL_GEOMETRY_SHADER_BIT = GL_GEOMETRY_SHADER_INVOCATIONS = _constant
GL_GEOMETRY_SHADER_PRIMITIVES_EMITTED = GL_GEOMETRY_SUBROUTINE = GL_GEOMETRY_SUBROUTINE_UNIFORM = GL_GEOMETRY_TEXTURE = _constant
GL_GEOMETRY_VERTICES_OUT = GL_GEQUAL = GL_GET_TEXTURE_IMAGE_FORMAT = GL_GET_TEXTURE_IMAGE_TYPE = GL_GREATER = GL_GREEN = _constant
GL_GREEN_BIAS = GL_GREEN_BITS = GL_GREEN_INTEGER = GL_GREEN_SCALE = GL_GUILTY_CONTEXT_RESET = GL_HALF_FLOAT = GL_HALF_NV = _constant
GL_HIGH_FLOAT = GL_HIGH_INT = GL_HINT_BIT = GL_HISTOGRAM = GL_HISTOGRAM_ALPHA_SIZE = GL_HISTOGRAM_BLUE_SIZE = GL_HISTOGRAM_FORMAT = _constant
GL_HISTOGRAM_GREEN_SIZE = GL_HISTOGRAM_LUMINANCE_SIZE = GL_HISTOGRAM_RED_SIZE = GL_HISTOGRAM_SINK = GL_HISTOGRAM_WIDTH = _constant
GL_IMAGE_1D = GL_IMAGE_1D_ARRAY = GL_IMAGE_2D = GL_IMAGE_2D_ARRAY = GL_IMAGE_2D_MULTISAMPLE = GL_IMAGE_2D_MULTISAMPLE_ARRAY = _constant
GL_IMAGE_2D_RECT = GL_IMAGE_3D = GL_IMAGE_BINDING_ACCESS = GL_IMAGE_BINDING_FORMAT = GL_IMAGE_BINDING_LAYER = _constant
GL_IMAGE_BINDING_LAYERED = GL_IMAGE_BINDING_LEVEL = GL_IMAGE_BINDING_NAME = GL_IMAGE_BUFFER = GL_IMAGE_CLASS_10_10_10_2 = _constant
GL_IMAGE_CLASS_11_11_10 = GL_IMAGE_CLASS_1_X_16 = GL_IMAGE_CLASS_1_X_32 = GL_IMAGE_CLASS_1_X_8 = GL_IMAGE_CLASS_2_X_16 = _constant
GL_IMAGE_CLASS_2_X_32 = GL_IMAGE_CLASS_2_X_8 = GL_IMAGE_CLASS_4_X_16 = GL_IMAGE_CLASS_4_X_32 = GL_IMAGE_CLASS_4_X_8 = _constant
GL_IMAGE_COMPATIBILITY_CLASS = GL_IMAGE_CUBE = GL_IMAGE_CUBE_MAP_ARRAY = GL_IMAGE_FORMAT_COMPATIBILITY_BY_CLASS = _constant
GL_IMAGE_FORMAT_COMPATIBILITY_BY_SIZE = GL_IMAGE_FORMAT_COMPATIBILITY_TYPE = GL_IMAGE_PIXEL_FORMAT = GL_IMAGE_PIXEL_TYPE = _constant
GL_IMAGE_TEXEL_SIZE = GL_IMPLEMENTATION_COLOR_READ_FORMAT = GL_IMPLEMENTATION_COLOR_READ_TYPE = GL_INCR = GL_INCR_WRAP = GL_INDEX = _constant
GL_INDEX_ARRAY = GL_INDEX_ARRAY_BUFFER_BINDING = GL_INDEX_ARRAY_POINTER = GL_INDEX_ARRAY_STRIDE = GL_INDEX_ARRAY_TYPE = _constant
GL_INDEX_BITS = GL_INDEX_CLEAR_VALUE = GL_INDEX_LOGIC_OP = GL_INDEX_MODE = GL_INDEX_OFFSET = GL_INDEX_SHIFT = GL_INDEX_WRITEMASK = _constant
GL_INFO_LOG_LENGTH = GL_INNOCENT_CONTEXT_RESET = GL_INT = GL_INT64 = GL_INTENSITY = GL_INTENSITY12 = GL_INTENSITY16 = GL_INTENSITY4 = _constant
GL_INTENSITY8 = GL_INTERLEAVED_ARRAY_POINTER = GL_INTERLEAVED_ATTRIBS = GL_INTERNALFORMAT_ALPHA_SIZE = _constant
GL_INTERNALFORMAT_ALPHA_TYPE = GL_INTERNALFORMAT_BLUE_SIZE = GL_INTERNALFORMAT_BLUE_TYPE = GL_INTERNALFORMAT_DEPTH_SIZE = _constant
GL_INTERNALFORMAT_DEPTH_TYPE = GL_INTERNALFORMAT_GREEN_SIZE = GL_INTERNALFORMAT_GREEN_TYPE = GL_INTERNALFORMAT_PREFERRED = _constant
GL_INTERNALFORMAT_RED_SIZE = GL_INTERNALFORMAT_RED_TYPE = GL_INTERNALFORMAT_SHARED_SIZE = GL_INTERNALFORMAT_STENCIL_SIZE = _constant
GL_INTERNALFORMAT_STENCIL_TYPE = GL_INTERNALFORMAT_SUPPORTED = GL_INTERPOLATE = GL_INT_2_10_10_10_REV = GL_INT_IMAGE_1D = _constant
GL_INT_IMAGE_1D_ARRAY = GL_INT_IMAGE_2D = GL_INT_IMAGE_2D_ARRAY = GL_INT_IMAGE_2D_MULTISAMPLE = _constant
GL_INT_IMAGE_2D_MULTISAMPLE_ARRAY = GL_INT_IMAGE_2D_RECT = GL_INT_IMAGE_3D = GL_INT_IMAGE_BUFFER = GL_INT_IMAGE_CUBE = _constant
GL_INT_IMAGE_CUBE_MAP_ARRAY = GL_INT_SAMPLER_1D = GL_INT_SAMPLER_1D_ARRAY = GL_INT_SAMPLER_2D = GL_INT_SAMPLER_2D_ARRAY = _constant
GL_INT_SAMPLER_2D_MULTISAMPLE = GL_INT_SAMPLER_2D_MULTISAMPLE_ARRAY = GL_INT_SAMPLER_2D_RECT = GL_INT_SAMPLER_3D = _constant
GL_INT_SAMPLER_BUFFER = GL_INT_SAMPLER_CUBE = GL_INT_SAMPLER_CUBE_MAP_ARRAY = GL_INT_VEC2 = GL_INT_VEC3 = GL_INT_VEC4 = _constant
GL_INVALID_ENUM = GL_INVALID_FRAMEBUFFER_OPERATION = GL_INVALID_INDEX = GL_INVALID_OPERATION = GL_INVALID_VALUE = GL_INVERT = _constant
GL_ISOLINES = GL_IS_PER_PATCH = GL_IS_ROW_MAJOR = GL_KEEP = GL_LAST_VERTEX_CONVENTION = GL_LAYER_PROVOKING_VERTEX = GL_LEFT = _constant
GL_LEQUAL = GL_LESS = GL_LIGHT0 = GL_LIGHT1 = GL_LIGHT2 = GL_LIGHT3 = GL_LIGHT4 = GL_LIGHT5 = GL_LIGHT6 = GL_LIGHT7 = GL_LIGHTING = _constant
GL_LIGHTING_BIT = GL_LIGHT_MODEL_AMBIENT = GL_LIGHT_MODEL_COLOR_CONTROL = GL_LIGHT_MODEL_LOCAL_VIEWER = GL_LIGHT_MODEL_TWO_SIDE = _constant
GL_LINE = GL_LINEAR = GL_LINEAR_ATTENUATION = GL_LINEAR_MIPMAP_LINEAR = GL_LINEAR_MIPMAP_NEAREST = GL_LINES = GL_LINES_ADJACENCY = _constant
GL_LINE_BIT = GL_LINE_LOOP = GL_LINE_RESET_TOKEN = GL_LINE_SMOOTH = GL_LINE_SMOOTH_HINT = GL_LINE_STIPPLE = GL_LINE_STIPPLE_PATTERN = _constant
GL_LINE_STIPPLE_REPEAT = GL_LINE_STRIP = GL_LINE_STRIP_ADJACENCY = GL_LINE_TOKEN = GL_LINE_WIDTH = GL_LINE_WIDTH_GRANULARITY = _constant
GL_LINE_WIDTH_RANGE = GL_LINK_STATUS = GL_LIST_BASE = GL_LIST_BIT = GL_LIST_INDEX = GL_LIST_MODE = GL_LOAD = GL_LOCATION = _constant
GL_LOCATION_COMPONENT = GL_LOCATION_INDEX = GL_LOGIC_OP = GL_LOGIC_OP_MODE = GL_LOSE_CONTEXT_ON_RESET = GL_LOWER_LEFT = GL_LOW_FLOAT = _constant
GL_LOW_INT = GL_LUMINANCE = GL_LUMINANCE12 = GL_LUMINANCE12_ALPHA12 = GL_LUMINANCE12_ALPHA4 = GL_LUMINANCE16 = _constant
GL_LUMINANCE16_ALPHA16 = GL_LUMINANCE4 = GL_LUMINANCE4_ALPHA4 = GL_LUMINANCE6_ALPHA2 = GL_LUMINANCE8 = GL_LUMINANCE8_ALPHA8 = _constant
GL_LUMINANCE_ALPHA = GL_MAJOR_VERSION = GL_MANUAL_GENERATE_MIPMAP = GL_MAP1_COLOR_4 = GL_MAP1_GRID_DOMAIN = GL_MAP1_GRID_SEGMENTS = _constant
GL_MAP1_INDEX = GL_MAP1_NORMAL = GL_MAP1_TEXTURE_COORD_1 = GL_MAP1_TEXTURE_COORD_2 = GL_MAP1_TEXTURE_COORD_3 = _constant
GL_MAP1_TEXTURE_COORD_4 = GL_MAP1_VERTEX_3 = GL_MAP1_VERTEX_4 = GL_MAP2_COLOR_4 = GL_MAP2_GRID_DOMAIN = GL_MAP2_GRID_SEGMENTS = _constant
GL_MAP2_INDEX = GL_MAP2_NORMAL = GL_MAP2_TEXTURE_COORD_1 = GL_MAP2_TEXTURE_COORD_2 = GL_MAP2_TEXTURE_COORD_3 = _constant
GL_MAP2_TEXTURE_COORD_4 = GL_MAP2_VERTEX_3 = GL_MAP2_VERTEX_4 = GL_MAP_COHERENT_BIT = GL_MAP_COLOR = GL_MAP_FLUSH_EXPLICIT_BIT = _constant
GL_MAP_INVALIDATE_BUFFER_BIT = GL_MAP_INVALIDATE_RANGE_BIT = GL_MAP_PERSISTENT_BIT = GL_MAP_READ_BIT = GL_MAP_STENCIL = _constant
GL_MAP_UNSYNCHRONIZED_BIT = GL_MAP_WRITE_BIT = GL_MATRIX_MODE = GL_MATRIX_STRIDE = GL_MAX = GL_MAX_3D_TEXTURE_SIZE = _constant
GL_MAX_ARRAY_TEXTURE_LAYERS = GL_MAX_ATOMIC_COUNTER_BUFFER_BINDINGS = GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE = _constant
GL_MAX_ATTRIB_STACK_DEPTH = GL_MAX_CLIENT_ATTRIB_STACK_DEPTH = GL_MAX_CLIP_DISTANCES = GL_MAX_CLIP_PLANES = _constant
GL_MAX_COLOR_ATTACHMENTS = GL_MAX_COLOR_MATRIX_STACK_DEPTH = GL_MAX_COLOR_TEXTURE_SAMPLES = GL_MAX_COMBINED_ATOMIC_COUNTERS = _constant
GL_MAX_COMBINED_ATOMIC_COUNTER_BUFFERS = GL_MAX_COMBINED_CLIP_AND_CULL_DISTANCES = _constant
GL_MAX_COMBINED_COMPUTE_UNIFORM_COMPONENTS = GL_MAX_COMBINED_DIMENSIONS = GL_MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS = _constant
GL_MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS = GL_MAX_COMBINED_IMAGE_UNIFORMS = _constant
GL_MAX_COMBINED_IMAGE_UNITS_AND_FRAGMENT_OUTPUTS = GL_MAX_COMBINED_SHADER_OUTPUT_RESOURCES = _constant
GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS = GL_MAX_COMBINED_TESS_CONTROL_UNIFORM_COMPONENTS = _constant
GL_MAX_COMBINED_TESS_EVALUATION_UNIFORM_COMPONENTS = GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS = GL_MAX_COMBINED_UNIFORM_BLOCKS = _constant
GL_MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS = GL_MAX_COMPUTE_ATOMIC_COUNTERS = GL_MAX_COMPUTE_ATOMIC_COUNTER_BUFFERS = _constant
GL_MAX_COMPUTE_IMAGE_UNIFORMS = GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS = GL_MAX_COMPUTE_SHARED_MEMORY_SIZE = _constant
GL_MAX_COMPUTE_TEXTURE_IMAGE_UNITS = GL_MAX_COMPUTE_UNIFORM_BLOCKS = GL_MAX_COMPUTE_UNIFORM_COMPONENTS = _constant
GL_MAX_COMPUTE_WORK_GROUP_COUNT = GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS = GL_MAX_COMPUTE_WORK_GROUP_SIZE = _constant
GL_MAX_CONVOLUTION_HEIGHT = GL_MAX_CONVOLUTION_WIDTH = GL_MAX_CUBE_MAP_TEXTURE_SIZE = GL_MAX_CULL_DISTANCES = _constant
GL_MAX_DEBUG_GROUP_STACK_DEPTH = GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR = GL_MAX_DEBUG_LOGGED_MESSAGES = _constant
GL_MAX_DEBUG_LOGGED_MESSAGES_KHR = GL_MAX_DEBUG_MESSAGE_LENGTH = GL_MAX_DEBUG_MESSAGE_LENGTH_KHR = GL_MAX_DEPTH = _constant
GL_MAX_DEPTH_TEXTURE_SAMPLES = GL_MAX_DRAW_BUFFERS = GL_MAX_DUAL_SOURCE_DRAW_BUFFERS = GL_MAX_ELEMENTS_INDICES = _constant
GL_MAX_ELEMENTS_VERTICES = GL_MAX_ELEMENT_INDEX = GL_MAX_EVAL_ORDER = GL_MAX_FRAGMENT_ATOMIC_COUNTERS = _constant
GL_MAX_FRAGMENT_ATOMIC_COUNTER_BUFFERS = GL_MAX_FRAGMENT_IMAGE_UNIFORMS = GL_MAX_FRAGMENT_INPUT_COMPONENTS = _constant
GL_MAX_FRAGMENT_INTERPOLATION_OFFSET = GL_MAX_FRAGMENT_SHADER_STORAGE_BLOCKS = GL_MAX_FRAGMENT_UNIFORM_BLOCKS = _constant
GL_MAX_FRAGMENT_UNIFORM_COMPONENTS = GL_MAX_FRAGMENT_UNIFORM_VECTORS = GL_MAX_FRAMEBUFFER_HEIGHT = GL_MAX_FRAMEBUFFER_LAYERS = _constant
GL_MAX_FRAMEBUFFER_SAMPLES = GL_MAX_FRAMEBUFFER_WIDTH = GL_MAX_GEOMETRY_ATOMIC_COUNTERS = _constant
GL_MAX_GEOMETRY_ATOMIC_COUNTER_BUFFERS = GL_MAX_GEOMETRY_IMAGE_UNIFORMS = GL_MAX_GEOMETRY_INPUT_COMPONENTS = _constant
GL_MAX_GEOMETRY_OUTPUT_COMPONENTS = GL_MAX_GEOMETRY_OUTPUT_VERTICES = GL_MAX_GEOMETRY_SHADER_INVOCATIONS = _constant
GL_MAX_GEOMETRY_SHADER_STORAGE_BLOCKS = GL_MAX_GEOMETRY_TEXTURE_IMAGE_UNITS = GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS = _constant
GL_MAX_GEOMETRY_UNIFORM_BLOCKS = GL_MAX_GEOMETRY_UNIFORM_COMPONENTS = GL_MAX_HEIGHT = GL_MAX_IMAGE_SAMPLES = GL_MAX_IMAGE_UNITS = _constant
GL_MAX_INTEGER_SAMPLES = GL_MAX_LABEL_LENGTH = GL_MAX_LABEL_LENGTH_KHR = GL_MAX_LAYERS = GL_MAX_LIGHTS = GL_MAX_LIST_NESTING = _constant
GL_MAX_MODELVIEW_STACK_DEPTH = GL_MAX_NAME_LENGTH = GL_MAX_NAME_STACK_DEPTH = GL_MAX_NUM_ACTIVE_VARIABLES = _constant
GL_MAX_NUM_COMPATIBLE_SUBROUTINES = GL_MAX_PATCH_VERTICES = GL_MAX_PIXEL_MAP_TABLE = GL_MAX_PROGRAM_TEXEL_OFFSET = _constant
GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET = GL_MAX_PROJECTION_STACK_DEPTH = GL_MAX_RECTANGLE_TEXTURE_SIZE = _constant
GL_MAX_RENDERBUFFER_SIZE = GL_MAX_SAMPLES = GL_MAX_SAMPLE_MASK_WORDS = GL_MAX_SERVER_WAIT_TIMEOUT = _constant
GL_MAX_SHADER_STORAGE_BLOCK_SIZE = GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS = GL_MAX_SUBROUTINES = _constant
GL_MAX_SUBROUTINE_UNIFORM_LOCATIONS = GL_MAX_TESS_CONTROL_ATOMIC_COUNTERS = GL_MAX_TESS_CONTROL_ATOMIC_COUNTER_BUFFERS = _constant
GL_MAX_TESS_CONTROL_IMAGE_UNIFORMS = GL_MAX_TESS_CONTROL_INPUT_COMPONENTS = GL_MAX_TESS_CONTROL_OUTPUT_COMPONENTS = _constant
GL_MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS = GL_MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS = _constant
GL_MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS = GL_MAX_TESS_CONTROL_UNIFORM_BLOCKS = GL_MAX_TESS_CONTROL_UNIFORM_COMPONENTS = _constant
GL_MAX_TESS_EVALUATION_ATOMIC_COUNTERS = GL_MAX_TESS_EVALUATION_ATOMIC_COUNTER_BUFFERS = _constant
GL_MAX_TESS_EVALUATION_IMAGE_UNIFORMS = GL_MAX_TESS_EVALUATION_INPUT_COMPONENTS = GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS = _constant
GL_MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS = GL_MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS = _constant
GL_MAX_TESS_EVALUATION_UNIFORM_BLOCKS = GL_MAX_TESS_EVALUATION_UNIFORM_COMPONENTS = GL_MAX_TESS_GEN_LEVEL = _constant
GL_MAX_TESS_PATCH_COMPONENTS = GL_MAX_TEXTURE_BUFFER_SIZE = GL_MAX_TEXTURE_COORDS = GL_MAX_TEXTURE_IMAGE_UNITS = _constant
GL_MAX_TEXTURE_LOD_BIAS = GL_MAX_TEXTURE_MAX_ANISOTROPY = GL_MAX_TEXTURE_SIZE = GL_MAX_TEXTURE_STACK_DEPTH = _constant
GL_MAX_TEXTURE_UNITS = GL_MAX_TRANSFORM_FEEDBACK_BUFFERS = GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS = _constant
GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS = GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS = GL_MAX_UNIFORM_BLOCK_SIZE = _constant
GL_MAX_UNIFORM_BUFFER_BINDINGS = GL_MAX_UNIFORM_LOCATIONS = GL_MAX_VARYING_COMPONENTS = GL_MAX_VARYING_FLOATS = _constant
GL_MAX_VARYING_VECTORS = GL_MAX_VERTEX_ATOMIC_COUNTERS = GL_MAX_VERTEX_ATOMIC_COUNTER_BUFFERS = GL_MAX_VERTEX_ATTRIBS = _constant
GL_MAX_VERTEX_ATTRIB_BINDINGS = GL_MAX_VERTEX_ATTRIB_RELATIVE_OFFSET = GL_MAX_VERTEX_ATTRIB_STRIDE = _constant
GL_MAX_VERTEX_IMAGE_UNIFORMS = GL_MAX_VERTEX_OUTPUT_COMPONENTS = GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS = GL_MAX_VERTEX_STREAMS = _constant
GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS = GL_MAX_VERTEX_UNIFORM_BLOCKS = GL_MAX_VERTEX_UNIFORM_COMPONENTS = _constant
GL_MAX_VERTEX_UNIFORM_VECTORS = GL_MAX_VIEWPORTS = GL_MAX_VIEWPORT_DIMS = GL_MAX_WIDTH = GL_MEDIUM_FLOAT = GL_MEDIUM_INT = GL_MIN = _constant
GL_MINMAX = GL_MINMAX_FORMAT = GL_MINMAX_SINK = GL_MINOR_VERSION = GL_MIN_FRAGMENT_INTERPOLATION_OFFSET = _constant
GL_MIN_MAP_BUFFER_ALIGNMENT = GL_MIN_PROGRAM_TEXEL_OFFSET = GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET = GL_MIN_SAMPLE_SHADING_VALUE = _constant
GL_MIPMAP = GL_MIRRORED_REPEAT = GL_MIRROR_CLAMP_TO_EDGE = GL_MODELVIEW = GL_MODELVIEW0_EXT = GL_MODELVIEW0_MATRIX_EXT = _constant
GL_MODELVIEW0_STACK_DEPTH_EXT = GL_MODELVIEW_MATRIX = GL_MODELVIEW_STACK_DEPTH = GL_MODULATE = GL_MULT = GL_MULTISAMPLE = _constant
GL_MULTISAMPLE_BIT = GL_N3F_V3F = GL_NAME_LENGTH = GL_NAME_STACK_DEPTH = GL_NAND = GL_NEAREST = GL_NEAREST_MIPMAP_LINEAR = _constant
GL_NEAREST_MIPMAP_NEAREST = GL_NEGATIVE_ONE_TO_ONE = GL_NEVER = GL_NICEST = GL_NONE = GL_NOOP = GL_NOR = GL_NORMALIZE = GL_NORMAL_ARRAY = _constant
GL_NORMAL_ARRAY_BUFFER_BINDING = GL_NORMAL_ARRAY_POINTER = GL_NORMAL_ARRAY_STRIDE = GL_NORMAL_ARRAY_TYPE = GL_NORMAL_MAP = _constant
GL_NOTEQUAL = GL_NO_ERROR = GL_NO_RESET_NOTIFICATION = GL_NUM_ACTIVE_VARIABLES = GL_NUM_COMPATIBLE_SUBROUTINES = _constant
GL_NUM_COMPRESSED_TEXTURE_FORMATS = GL_NUM_EXTENSIONS = GL_NUM_PROGRAM_BINARY_FORMATS = GL_NUM_SAMPLE_COUNTS = _constant
GL_NUM_SHADER_BINARY_FORMATS = GL_NUM_SHADING_LANGUAGE_VERSIONS = GL_NUM_SPIR_V_EXTENSIONS = GL_OBJECT_ACTIVE_UNIFORMS = _constant
GL_OBJECT_ACTIVE_UNIFORM_MAX_LENGTH = GL_OBJECT_COMPILE_STATUS = GL_OBJECT_LINEAR = GL_OBJECT_LINK_STATUS = GL_OBJECT_PLANE = _constant
GL_OBJECT_TYPE = GL_OFFSET = GL_ONE = GL_ONE_MINUS_CONSTANT_ALPHA = GL_ONE_MINUS_CONSTANT_COLOR = GL_ONE_MINUS_DST_ALPHA = _constant
GL_ONE_MINUS_DST_COLOR = GL_ONE_MINUS_SRC1_ALPHA = GL_ONE_MINUS_SRC1_COLOR = GL_ONE_MINUS_SRC_ALPHA = GL_ONE_MINUS_SRC_COLOR = _constant
GL_OPERAND0_ALPHA = GL_OPERAND0_RGB = GL_OPERAND1_ALPHA = GL_OPERAND1_RGB = GL_OPERAND2_ALPHA = GL_OPERAND2_RGB = GL_OR = GL_ORDER = _constant
GL_OR_INVERTED = GL_OR_REVERSE = GL_OUT_OF_MEMORY = GL_PACK_ALIGNMENT = GL_PACK_COMPRESSED_BLOCK_DEPTH = _constant
GL_PACK_COMPRESSED_BLOCK_HEIGHT = GL_PACK_COMPRESSED_BLOCK_SIZE = GL_PACK_COMPRESSED_BLOCK_WIDTH = GL_PACK_IMAGE_HEIGHT = _constant
GL_PACK_LSB_FIRST = GL_PACK_ROW_LENGTH = GL_PACK_SKIP_IMAGES = GL_PACK_SKIP_PIXELS = GL_PACK_SKIP_ROWS = GL_PACK_SWAP_BYTES = _constant
GL_PARAMETER_BUFFER = GL_PARAMETER_BUFFER_BINDING = GL_PASS_THROUGH_TOKEN = GL_PATCHES = GL_PATCH_DEFAULT_INNER_LEVEL = _constant
GL_PATCH_DEFAULT_OUTER_LEVEL = GL_PATCH_VERTICES = GL_PERSPECTIVE_CORRECTION_HINT = GL_PIXEL_BUFFER_BARRIER_BIT = _constant
GL_PIXEL_MAP_A_TO_A = GL_PIXEL_MAP_A_TO_A_SIZE = GL_PIXEL_MAP_B_TO_B = GL_PIXEL_MAP_B_TO_B_SIZE = GL_PIXEL_MAP_G_TO_G = _constant
GL_PIXEL_MAP_G_TO_G_SIZE = GL_PIXEL_MAP_I_TO_A = GL_PIXEL_MAP_I_TO_A_SIZE = GL_PIXEL_MAP_I_TO_B = GL_PIXEL_MAP_I_TO_B_SIZE = _constant
GL_PIXEL_MAP_I_TO_G = GL_PIXEL_MAP_I_TO_G_SIZE = GL_PIXEL_MAP_I_TO_I = GL_PIXEL_MAP_I_TO_I_SIZE = GL_PIXEL_MAP_I_TO_R = _constant
GL_PIXEL_MAP_I_TO_R_SIZE = GL_PIXEL_MAP_R_TO_R = GL_PIXEL_MAP_R_TO_R_SIZE = GL_PIXEL_MAP_S_TO_S = GL_PIXEL_MAP_S_TO_S_SIZE = _constant
GL_PIXEL_MODE_BIT = GL_PIXEL_PACK_BUFFER = GL_PIXEL_PACK_BUFFER_BINDING = GL_PIXEL_UNPACK_BUFFER = _constant
GL_PIXEL_UNPACK_BUFFER_BINDING = GL_POINT = GL_POINTS = GL_POINT_BIT = GL_POINT_DISTANCE_ATTENUATION = _constant
GL_POINT_FADE_THRESHOLD_SIZE = GL_POINT_SIZE = GL_POINT_SIZE_GRANULARITY = GL_POINT_SIZE_MAX = GL_POINT_SIZE_MIN = _constant
GL_POINT_SIZE_RANGE = GL_POINT_SMOOTH = GL_POINT_SMOOTH_HINT = GL_POINT_SPRITE = GL_POINT_SPRITE_COORD_ORIGIN = GL_POINT_TOKEN = _constant
GL_POLYGON = GL_POLYGON_BIT = GL_POLYGON_MODE = GL_POLYGON_OFFSET_CLAMP = GL_POLYGON_OFFSET_FACTOR = GL_POLYGON_OFFSET_FILL = _constant
GL_POLYGON_OFFSET_LINE = GL_POLYGON_OFFSET_POINT = GL_POLYGON_OFFSET_UNITS = GL_POLYGON_SMOOTH = GL_POLYGON_SMOOTH_HINT = _constant
GL_POLYGON_STIPPLE = GL_POLYGON_STIPPLE_BIT = GL_POLYGON_TOKEN = GL_POSITION = GL_POST_COLOR_MATRIX_ALPHA_BIAS = _constant
GL_POST_COLOR_MATRIX_ALPHA_SCALE = GL_POST_COLOR_MATRIX_BLUE_BIAS = GL_POST_COLOR_MATRIX_BLUE_SCALE = _constant
GL_POST_COLOR_MATRIX_COLOR_TABLE = GL_POST_COLOR_MATRIX_GREEN_BIAS = GL_POST_COLOR_MATRIX_GREEN_SCALE = _constant
GL_POST_COLOR_MATRIX_RED_BIAS = GL_POST_COLOR_MATRIX_RED_SCALE = GL_POST_CONVOLUTION_ALPHA_BIAS = _constant
GL_POST_CONVOLUTION_ALPHA_SCALE = GL_POST_CONVOLUTION_BLUE_BIAS = GL_POST_CONVOLUTION_BLUE_SCALE = _constant
GL_POST_CONVOLUTION_COLOR_TABLE = GL_POST_CONVOLUTION_GREEN_BIAS = GL_POST_CONVOLUTION_GREEN_SCALE = _constant
GL_POST_CONVOLUTION_RED_BIAS = GL_POST_CONVOLUTION_RED_SCALE = GL_PREVIOUS = GL_PRIMARY_COLOR = GL_PRIMITIVES_GENERATED = _constant
GL_PRIMITIVES_SUBMITTED = GL_PRIMITIVE_RESTART = GL_PRIMITIVE_RESTART_FIXED_INDEX = GL_PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED = _constant
GL_PRIMITIVE_RESTART_INDEX = GL_PROGRAM = GL_PROGRAM_BINARY_FORMATS = GL_PROGRAM_BINARY_LENGTH = _constant
GL_PROGRAM_BINARY_RETRIEVABLE_HINT = GL_PROGRAM_INPUT = GL_PROGRAM_KHR = GL_PROGRAM_OUTPUT = GL_PROGRAM_PIPELINE = _constant
GL_PROGRAM_PIPELINE_BINDING = GL_PROGRAM_PIPELINE_KHR = GL_PROGRAM_POINT_SIZE = GL_PROGRAM_SEPARABLE = GL_PROJECTION = _constant
GL_PROJECTION_MATRIX = GL_PROJECTION_STACK_DEPTH = GL_PROVOKING_VERTEX = GL_PROXY_COLOR_TABLE = GL_PROXY_HISTOGRAM = _constant
GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE = GL_PROXY_POST_CONVOLUTION_COLOR_TABLE = GL_PROXY_TEXTURE_1D = _constant
GL_PROXY_TEXTURE_1D_ARRAY = GL_PROXY_TEXTURE_2D = GL_PROXY_TEXTURE_2D_ARRAY = GL_PROXY_TEXTURE_2D_MULTISAMPLE = _constant
GL_PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY = GL_PROXY_TEXTURE_3D = GL_PROXY_TEXTURE_CUBE_MAP = GL_PROXY_TEXTURE_CUBE_MAP_ARRAY = _constant
GL_PROXY_TEXTURE_RECTANGLE = GL_Q = GL_QUADRATIC_ATTENUATION = GL_QUADS = GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION = _constant
GL_QUAD_STRIP = GL_QUERY = GL_QUERY_BUFFER = GL_QUERY_BUFFER_BARRIER_BIT = GL_QUERY_BUFFER_BINDING = GL_QUERY_BY_REGION_NO_WAIT = _constant
GL_QUERY_BY_REGION_NO_WAIT_INVERTED = GL_QUERY_BY_REGION_WAIT = GL_QUERY_BY_REGION_WAIT_INVERTED = GL_QUERY_COUNTER_BITS = _constant
GL_QUERY_KHR = GL_QUERY_NO_WAIT = GL_QUERY_NO_WAIT_INVERTED = GL_QUERY_RESULT = GL_QUERY_RESULT_AVAILABLE = _constant
GL_QUERY_RESULT_NO_WAIT = GL_QUERY_TARGET = GL_QUERY_WAIT = GL_QUERY_WAIT_INVERTED = GL_R = GL_R11F_G11F_B10F = GL_R16 = GL_R16F = _constant
GL_R16I = GL_R16UI = GL_R16_SNORM = GL_R32F = GL_R32I = GL_R32UI = GL_R3_G3_B2 = GL_R8 = GL_R8I = GL_R8UI = GL_R8_SNORM = _constant
GL_RASTERIZER_DISCARD = GL_READ_BUFFER = GL_READ_FRAMEBUFFER = GL_READ_FRAMEBUFFER_BINDING = GL_READ_ONLY = GL_READ_PIXELS = _constant
GL_READ_PIXELS_FORMAT = GL_READ_PIXELS_TYPE = GL_READ_WRITE = GL_RED = GL_REDUCE = GL_RED_BIAS = GL_RED_BITS = GL_RED_INTEGER = _constant
GL_RED_SCALE = GL_REFERENCED_BY_COMPUTE_SHADER = GL_REFERENCED_BY_FRAGMENT_SHADER = GL_REFERENCED_BY_GEOMETRY_SHADER = _constant
GL_REFERENCED_BY_TESS_CONTROL_SHADER = GL_REFERENCED_BY_TESS_EVALUATION_SHADER = GL_REFERENCED_BY_VERTEX_SHADER = _constant
GL_REFLECTION_MAP = GL_RENDER = GL_RENDERBUFFER = GL_RENDERBUFFER_ALPHA_SIZE = GL_RENDERBUFFER_BINDING = GL_RENDERBUFFER_BLUE_SIZE = _constant
GL_RENDERBUFFER_DEPTH_SIZE = GL_RENDERBUFFER_GREEN_SIZE = GL_RENDERBUFFER_HEIGHT = GL_RENDERBUFFER_INTERNAL_FORMAT = _constant
GL_RENDERBUFFER_RED_SIZE = GL_RENDERBUFFER_SAMPLES = GL_RENDERBUFFER_STENCIL_SIZE = GL_RENDERBUFFER_WIDTH = GL_RENDERER = _constant
GL_RENDER_MODE = GL_REPEAT = GL_REPLACE = GL_REPLICATE_BORDER = GL_RESCALE_NORMAL = GL_RESET_NOTIFICATION_STRATEGY = GL_RETURN = GL_RG = _constant
GL_RG16 = GL_RG16F = GL_RG16I = GL_RG16UI = GL_RG16_SNORM = GL_RG32F = GL_RG32I = GL_RG32UI = GL_RG8 = GL_RG8I = GL_RG8UI = GL_RG8_SNORM = _constant
GL_RGB = GL_RGB10 = GL_RGB10_A2 = GL_RGB10_A2UI = GL_RGB12 = GL_RGB16 = GL_RGB16F = GL_RGB16I = GL_RGB16UI = GL_RGB16_SNORM = GL_RGB32F = _constant
GL_RGB32I = GL_RGB32UI = GL_RGB4 = GL_RGB5 = GL_RGB565 = GL_RGB5_A1 = GL_RGB8 = GL_RGB8I = GL_RGB8UI = GL_RGB8_SNORM = GL_RGB9_E5 = GL_RGBA = _constant
GL_RGBA12 = GL_RGBA16 = GL_RGBA16F = GL_RGBA16I = GL_RGBA16UI = GL_RGBA16_SNORM = GL_RGBA2 = GL_RGBA32F = GL_RGBA32I = GL_RGBA32UI = _constant
GL_RGBA4 = GL_RGBA8 = GL_RGBA8I = GL_RGBA8UI = GL_RGBA8_SNORM = GL_RGBA_INTEGER = GL_RGBA_MODE = GL_RGB_INTEGER = GL_RGB_SCALE = _constant
GL_RG_INTEGER = GL_RIGHT = GL_S = GL_SAMPLER = GL_SAMPLER_1D = GL_SAMPLER_1D_ARRAY = GL_SAMPLER_1D_ARRAY_SHADOW = GL_SAMPLER_1D_SHADOW = _constant
GL_SAMPLER_2D = GL_SAMPLER_2D_ARRAY = GL_SAMPLER_2D_ARRAY_SHADOW = GL_SAMPLER_2D_MULTISAMPLE = GL_SAMPLER_2D_MULTISAMPLE_ARRAY = _constant
GL_SAMPLER_2D_RECT = GL_SAMPLER_2D_RECT_SHADOW = GL_SAMPLER_2D_SHADOW = GL_SAMPLER_3D = GL_SAMPLER_BINDING = GL_SAMPLER_BUFFER = _constant
GL_SAMPLER_CUBE = GL_SAMPLER_CUBE_MAP_ARRAY = GL_SAMPLER_CUBE_MAP_ARRAY_SHADOW = GL_SAMPLER_CUBE_SHADOW = GL_SAMPLER_KHR = _constant
GL_SAMPLES = GL_SAMPLES_PASSED = GL_SAMPLE_ALPHA_TO_COVERAGE = GL_SAMPLE_ALPHA_TO_ONE = GL_SAMPLE_BUFFERS = GL_SAMPLE_COVERAGE = _constant
GL_SAMPLE_COVERAGE_INVERT = GL_SAMPLE_COVERAGE_VALUE = GL_SAMPLE_MASK = GL_SAMPLE_MASK_VALUE = GL_SAMPLE_POSITION = _constant
GL_SAMPLE_SHADING = GL_SCISSOR_BIT = GL_SCISSOR_BOX = GL_SCISSOR_TEST = GL_SECONDARY_COLOR_ARRAY = _constant
GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING = GL_SECONDARY_COLOR_ARRAY_POINTER = GL_SECONDARY_COLOR_ARRAY_SIZE = _constant
GL_SECONDARY_COLOR_ARRAY_STRIDE = GL_SECONDARY_COLOR_ARRAY_TYPE = GL_SELECT = GL_SELECTION_BUFFER_POINTER = _constant
GL_SELECTION_BUFFER_SIZE = GL_SEPARABLE_2D = GL_SEPARATE_ATTRIBS = GL_SEPARATE_SPECULAR_COLOR = GL_SET = GL_SHADER = _constant
GL_SHADER_BINARY_FORMATS = GL_SHADER_BINARY_FORMAT_SPIR_V = GL_SHADER_COMPILER = GL_SHADER_IMAGE_ACCESS_BARRIER_BIT = _constant
GL_SHADER_IMAGE_ATOMIC = GL_SHADER_IMAGE_LOAD = GL_SHADER_IMAGE_STORE = GL_SHADER_KHR = GL_SHADER_SOURCE_LENGTH = _constant
GL_SHADER_STORAGE_BARRIER_BIT = GL_SHADER_STORAGE_BLOCK = GL_SHADER_STORAGE_BUFFER = GL_SHADER_STORAGE_BUFFER_BINDING = _constant
GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT = GL_SHADER_STORAGE_BUFFER_SIZE = GL_SHADER_STORAGE_BUFFER_START = GL_SHADER_TYPE = _constant
GL_SHADE_MODEL = GL_SHADING_LANGUAGE_VERSION = GL_SHININESS = GL_SHORT = GL_SIGNALED = GL_SIGNED_NORMALIZED = _constant
GL_SIMULTANEOUS_TEXTURE_AND_DEPTH_TEST = GL_SIMULTANEOUS_TEXTURE_AND_DEPTH_WRITE = GL_SIMULTANEOUS_TEXTURE_AND_STENCIL_TEST = _constant
GL_SIMULTANEOUS_TEXTURE_AND_STENCIL_WRITE = GL_SINGLE_COLOR = GL_SLUMINANCE = GL_SLUMINANCE8 = GL_SLUMINANCE8_ALPHA8 = _constant
GL_SLUMINANCE_ALPHA = GL_SMOOTH = GL_SMOOTH_LINE_WIDTH_GRANULARITY = GL_SMOOTH_LINE_WIDTH_RANGE = _constant
GL_SMOOTH_POINT_SIZE_GRANULARITY = GL_SMOOTH_POINT_SIZE_RANGE = GL_SOURCE0_ALPHA = GL_SOURCE0_RGB = GL_SOURCE1_ALPHA = _constant
GL_SOURCE1_RGB = GL_SOURCE2_ALPHA = GL_SOURCE2_RGB = GL_SPECULAR = GL_SPHERE_MAP = GL_SPIR_V_BINARY = GL_SPIR_V_EXTENSIONS = _constant
GL_SPOT_CUTOFF = GL_SPOT_DIRECTION = GL_SPOT_EXPONENT = GL_SRC0_ALPHA = GL_SRC0_RGB = GL_SRC1_ALPHA = GL_SRC1_COLOR = GL_SRC1_RGB = _constant
GL_SRC2_ALPHA = GL_SRC2_RGB = GL_SRC_ALPHA = GL_SRC_ALPHA_SATURATE = GL_SRC_COLOR = GL_SRGB = GL_SRGB8 = GL_SRGB8_ALPHA8 = GL_SRGB_ALPHA = _constant
GL_SRGB_DECODE_ARB = GL_SRGB_READ = GL_SRGB_WRITE = GL_STACK_OVERFLOW = GL_STACK_OVERFLOW_KHR = GL_STACK_UNDERFLOW = _constant
GL_STACK_UNDERFLOW_KHR = GL_STATIC_COPY = GL_STATIC_DRAW = GL_STATIC_READ = GL_STENCIL = GL_STENCIL_ATTACHMENT = _constant
GL_STENCIL_BACK_FAIL = GL_STENCIL_BACK_FUNC = GL_STENCIL_BACK_PASS_DEPTH_FAIL = GL_STENCIL_BACK_PASS_DEPTH_PASS = _constant
GL_STENCIL_BACK_REF = GL_STENCIL_BACK_VALUE_MASK = GL_STENCIL_BACK_WRITEMASK = GL_STENCIL_BITS = GL_STENCIL_BUFFER = _constant
GL_STENCIL_BUFFER_BIT = GL_STENCIL_CLEAR_VALUE = GL_STENCIL_COMPONENTS = GL_STENCIL_FAIL = GL_STENCIL_FUNC = GL_STENCIL_INDEX = _constant
GL_STENCIL_INDEX1 = GL_STENCIL_INDEX16 = GL_STENCIL_INDEX4 = GL_STENCIL_INDEX8 = GL_STENCIL_PASS_DEPTH_FAIL = _constant
GL_STENCIL_PASS_DEPTH_PASS = GL_STENCIL_REF = GL_STENCIL_RENDERABLE = GL_STENCIL_TEST = GL_STENCIL_VALUE_MASK = _constant
GL_STENCIL_WRITEMASK = GL_STEREO = GL_STREAM_COPY = GL_STREAM_DRAW = GL_STREAM_READ = GL_SUBPIXEL_BITS = GL_SUBTRACT = _constant
GL_SYNC_CONDITION = GL_SYNC_FENCE = GL_SYNC_FLAGS = GL_SYNC_FLUSH_COMMANDS_BIT = GL_SYNC_GPU_COMMANDS_COMPLETE = GL_SYNC_STATUS = _constant
GL_T = GL_T2F_C3F_V3F = GL_T2F_C4F_N3F_V3F = GL_T2F_C4UB_V3F = GL_T2F_N3F_V3F = GL_T2F_V3F = GL_T4F_C4F_N3F_V4F = GL_T4F_V4F = _constant
GL_TABLE_TOO_LARGE = GL_TESS_CONTROL_OUTPUT_VERTICES = GL_TESS_CONTROL_SHADER = GL_TESS_CONTROL_SHADER_BIT = _constant
GL_TESS_CONTROL_SHADER_PATCHES = GL_TESS_CONTROL_SUBROUTINE = GL_TESS_CONTROL_SUBROUTINE_UNIFORM = GL_TESS_CONTROL_TEXTURE = _constant
GL_TESS_EVALUATION_SHADER = GL_TESS_EVALUATION_SHADER_BIT = GL_TESS_EVALUATION_SHADER_INVOCATIONS = _constant
GL_TESS_EVALUATION_SUBROUTINE = GL_TESS_EVALUATION_SUBROUTINE_UNIFORM = GL_TESS_EVALUATION_TEXTURE = GL_TESS_GEN_MODE = _constant
GL_TESS_GEN_POINT_MODE = GL_TESS_GEN_SPACING = GL_TESS_GEN_VERTEX_ORDER = GL_TEXTURE = GL_TEXTURE0 = GL_TEXTURE1 = GL_TEXTURE10 = _constant
GL_TEXTURE11 = GL_TEXTURE12 = GL_TEXTURE13 = GL_TEXTURE14 = GL_TEXTURE15 = GL_TEXTURE16 = GL_TEXTURE17 = GL_TEXTURE18 = GL_TEXTURE19 = _constant
GL_TEXTURE2 = GL_TEXTURE20 = GL_TEXTURE21 = GL_TEXTURE22 = GL_TEXTURE23 = GL_TEXTURE24 = GL_TEXTURE25 = GL_TEXTURE26 = GL_TEXTURE27 = _constant
GL_TEXTURE28 = GL_TEXTURE29 = GL_TEXTURE3 = GL_TEXTURE30 = GL_TEXTURE31 = GL_TEXTURE4 = GL_TEXTURE5 = GL_TEXTURE6 = GL_TEXTURE7 = _constant
GL_TEXTURE8 = GL_TEXTURE9 = GL_TEXTURE_1D = GL_TEXTURE_1D_ARRAY = GL_TEXTURE_2D = GL_TEXTURE_2D_ARRAY = GL_TEXTURE_2D_MULTISAMPLE = _constant
GL_TEXTURE_2D_MULTISAMPLE_ARRAY = GL_TEXTURE_3D = GL_TEXTURE_ALPHA_SIZE = GL_TEXTURE_ALPHA_TYPE = GL_TEXTURE_BASE_LEVEL = _constant
GL_TEXTURE_BINDING_1D = GL_TEXTURE_BINDING_1D_ARRAY = GL_TEXTURE_BINDING_2D = GL_TEXTURE_BINDING_2D_ARRAY = _constant
GL_TEXTURE_BINDING_2D_MULTISAMPLE = GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY = GL_TEXTURE_BINDING_3D = _constant
GL_TEXTURE_BINDING_BUFFER = GL_TEXTURE_BINDING_CUBE_MAP = GL_TEXTURE_BINDING_CUBE_MAP_ARRAY = GL_TEXTURE_BINDING_RECTANGLE = _constant
GL_TEXTURE_BIT = GL_TEXTURE_BLUE_SIZE = GL_TEXTURE_BLUE_TYPE = GL_TEXTURE_BORDER = GL_TEXTURE_BORDER_COLOR = GL_TEXTURE_BUFFER = _constant
GL_TEXTURE_BUFFER_BINDING = GL_TEXTURE_BUFFER_DATA_STORE_BINDING = GL_TEXTURE_BUFFER_OFFSET = _constant
GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT = GL_TEXTURE_BUFFER_SIZE = GL_TEXTURE_COMPARE_FUNC = GL_TEXTURE_COMPARE_MODE = _constant
GL_TEXTURE_COMPONENTS = GL_TEXTURE_COMPRESSED = GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT = GL_TEXTURE_COMPRESSED_BLOCK_SIZE = _constant
GL_TEXTURE_COMPRESSED_BLOCK_WIDTH = GL_TEXTURE_COMPRESSED_IMAGE_SIZE = GL_TEXTURE_COMPRESSION_HINT = GL_TEXTURE_COORD_ARRAY = _constant
GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING = GL_TEXTURE_COORD_ARRAY_POINTER = GL_TEXTURE_COORD_ARRAY_SIZE = _constant
GL_TEXTURE_COORD_ARRAY_STRIDE = GL_TEXTURE_COORD_ARRAY_TYPE = GL_TEXTURE_CUBE_MAP = GL_TEXTURE_CUBE_MAP_ARRAY = _constant
GL_TEXTURE_CUBE_MAP_NEGATIVE_X = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y = GL_TEXTURE_CUBE_MAP_NEGATIVE_Z = _constant
GL_TEXTURE_CUBE_MAP_POSITIVE_X = GL_TEXTURE_CUBE_MAP_POSITIVE_Y = GL_TEXTURE_CUBE_MAP_POSITIVE_Z = _constant
GL_TEXTURE_CUBE_MAP_SEAMLESS = GL_TEXTURE_DEPTH = GL_TEXTURE_DEPTH_SIZE = GL_TEXTURE_DEPTH_TYPE = GL_TEXTURE_ENV = _constant
GL_TEXTURE_ENV_COLOR = GL_TEXTURE_ENV_MODE = GL_TEXTURE_FETCH_BARRIER_BIT = GL_TEXTURE_FILTER_CONTROL = _constant
GL_TEXTURE_FIXED_SAMPLE_LOCATIONS = GL_TEXTURE_GATHER = GL_TEXTURE_GATHER_SHADOW = GL_TEXTURE_GEN_MODE = GL_TEXTURE_GEN_Q = _constant
GL_TEXTURE_GEN_R = GL_TEXTURE_GEN_S = GL_TEXTURE_GEN_T = GL_TEXTURE_GREEN_SIZE = GL_TEXTURE_GREEN_TYPE = GL_TEXTURE_HEIGHT = _constant
GL_TEXTURE_IMAGE_FORMAT = GL_TEXTURE_IMAGE_TYPE = GL_TEXTURE_IMMUTABLE_FORMAT = GL_TEXTURE_IMMUTABLE_LEVELS = _constant
GL_TEXTURE_INTENSITY_SIZE = GL_TEXTURE_INTENSITY_TYPE = GL_TEXTURE_INTERNAL_FORMAT = GL_TEXTURE_LOD_BIAS = _constant
GL_TEXTURE_LUMINANCE_SIZE = GL_TEXTURE_LUMINANCE_TYPE = GL_TEXTURE_MAG_FILTER = GL_TEXTURE_MATRIX = GL_TEXTURE_MAX_ANISOTROPY = _constant
GL_TEXTURE_MAX_LEVEL = GL_TEXTURE_MAX_LOD = GL_TEXTURE_MIN_FILTER = GL_TEXTURE_MIN_LOD = GL_TEXTURE_PRIORITY = _constant
GL_TEXTURE_RECTANGLE = GL_TEXTURE_RED_SIZE = GL_TEXTURE_RED_TYPE = GL_TEXTURE_RESIDENT = GL_TEXTURE_SAMPLES = GL_TEXTURE_SHADOW = _constant
GL_TEXTURE_SHARED_SIZE = GL_TEXTURE_STACK_DEPTH = GL_TEXTURE_STENCIL_SIZE = GL_TEXTURE_SWIZZLE_A = GL_TEXTURE_SWIZZLE_B = _constant
GL_TEXTURE_SWIZZLE_G = GL_TEXTURE_SWIZZLE_R = GL_TEXTURE_SWIZZLE_RGBA = GL_TEXTURE_TARGET = GL_TEXTURE_UPDATE_BARRIER_BIT = _constant
GL_TEXTURE_VIEW = GL_TEXTURE_VIEW_MIN_LAYER = GL_TEXTURE_VIEW_MIN_LEVEL = GL_TEXTURE_VIEW_NUM_LAYERS = _constant
GL_TEXTURE_VIEW_NUM_LEVELS = GL_TEXTURE_WIDTH = GL_TEXTURE_WRAP_R = GL_TEXTURE_WRAP_S = GL_TEXTURE_WRAP_T = GL_TIMEOUT_EXPIRED = _constant
GL_TIMEOUT_IGNORED = GL_TIMESTAMP = GL_TIME_ELAPSED = GL_TOP_LEVEL_ARRAY_SIZE = GL_TOP_LEVEL_ARRAY_STRIDE = GL_TRANSFORM_BIT = _constant
GL_TRANSFORM_FEEDBACK = GL_TRANSFORM_FEEDBACK_ACTIVE = GL_TRANSFORM_FEEDBACK_BARRIER_BIT = GL_TRANSFORM_FEEDBACK_BINDING = _constant
GL_TRANSFORM_FEEDBACK_BUFFER = GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE = GL_TRANSFORM_FEEDBACK_BUFFER_BINDING = _constant
GL_TRANSFORM_FEEDBACK_BUFFER_INDEX = GL_TRANSFORM_FEEDBACK_BUFFER_MODE = GL_TRANSFORM_FEEDBACK_BUFFER_PAUSED = _constant
GL_TRANSFORM_FEEDBACK_BUFFER_SIZE = GL_TRANSFORM_FEEDBACK_BUFFER_START = GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE = _constant
GL_TRANSFORM_FEEDBACK_OVERFLOW = GL_TRANSFORM_FEEDBACK_PAUSED = GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN = _constant
GL_TRANSFORM_FEEDBACK_STREAM_OVERFLOW = GL_TRANSFORM_FEEDBACK_VARYING = GL_TRANSFORM_FEEDBACK_VARYINGS = _constant
GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH = GL_TRANSPOSE_COLOR_MATRIX = GL_TRANSPOSE_MODELVIEW_MATRIX = _constant
GL_TRANSPOSE_PROJECTION_MATRIX = GL_TRANSPOSE_TEXTURE_MATRIX = GL_TRIANGLES = GL_TRIANGLES_ADJACENCY = GL_TRIANGLE_FAN = _constant
GL_TRIANGLE_STRIP = GL_TRIANGLE_STRIP_ADJACENCY = GL_TRUE = GL_TYPE = GL_UNDEFINED_VERTEX = GL_UNIFORM = GL_UNIFORM_ARRAY_STRIDE = _constant
GL_UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX = GL_UNIFORM_BARRIER_BIT = GL_UNIFORM_BLOCK = GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS = _constant
GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES = GL_UNIFORM_BLOCK_BINDING = GL_UNIFORM_BLOCK_DATA_SIZE = GL_UNIFORM_BLOCK_INDEX = _constant
GL_UNIFORM_BLOCK_NAME_LENGTH = GL_UNIFORM_BLOCK_REFERENCED_BY_COMPUTE_SHADER = _constant
GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER = GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER = _constant
GL_UNIFORM_BLOCK_REFERENCED_BY_TESS_CONTROL_SHADER = GL_UNIFORM_BLOCK_REFERENCED_BY_TESS_EVALUATION_SHADER = _constant
GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER = GL_UNIFORM_BUFFER = GL_UNIFORM_BUFFER_BINDING = _constant
GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT = GL_UNIFORM_BUFFER_SIZE = GL_UNIFORM_BUFFER_START = GL_UNIFORM_IS_ROW_MAJOR = _constant
GL_UNIFORM_MATRIX_STRIDE = GL_UNIFORM_NAME_LENGTH = GL_UNIFORM_OFFSET = GL_UNIFORM_SIZE = GL_UNIFORM_TYPE = _constant
GL_UNKNOWN_CONTEXT_RESET = GL_UNPACK_ALIGNMENT = GL_UNPACK_COMPRESSED_BLOCK_DEPTH = GL_UNPACK_COMPRESSED_BLOCK_HEIGHT = _constant
GL_UNPACK_COMPRESSED_BLOCK_SIZE = GL_UNPACK_COMPRESSED_BLOCK_WIDTH = GL_UNPACK_IMAGE_HEIGHT = GL_UNPACK_LSB_FIRST = _constant
GL_UNPACK_ROW_LENGTH = GL_UNPACK_SKIP_IMAGES = GL_UNPACK_SKIP_PIXELS = GL_UNPACK_SKIP_ROWS = GL_UNPACK_SWAP_BYTES = GL_UNSIGNALED = _constant
GL_UNSIGNED_BYTE = GL_UNSIGNED_BYTE_2_3_3_REV = GL_UNSIGNED_BYTE_3_3_2 = GL_UNSIGNED_INT = GL_UNSIGNED_INT64 = _constant
GL_UNSIGNED_INT_10F_11F_11F_REV = GL_UNSIGNED_INT_10_10_10_2 = GL_UNSIGNED_INT_24_8 = GL_UNSIGNED_INT_2_10_10_10_REV = _constant
GL_UNSIGNED_INT_5_9_9_9_REV = GL_UNSIGNED_INT_8_8_8_8 = GL_UNSIGNED_INT_8_8_8_8_REV = GL_UNSIGNED_INT_ATOMIC_COUNTER = _constant
GL_UNSIGNED_INT_IMAGE_1D = GL_UNSIGNED_INT_IMAGE_1D_ARRAY = GL_UNSIGNED_INT_IMAGE_2D = GL_UNSIGNED_INT_IMAGE_2D_ARRAY = _constant
GL_UNSIGNED_INT_IMAGE_2D_MULTISAMPLE = GL_UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY = GL_UNSIGNED_INT_IMAGE_2D_RECT = _constant
GL_UNSIGNED_INT_IMAGE_3D = GL_UNSIGNED_INT_IMAGE_BUFFER = GL_UNSIGNED_INT_IMAGE_CUBE = GL_UNSIGNED_INT_IMAGE_CUBE_MAP_ARRAY = _constant
GL_UNSIGNED_INT_SAMPLER_1D = GL_UNSIGNED_INT_SAMPLER_1D_ARRAY = GL_UNSIGNED_INT_SAMPLER_2D = GL_UNSIGNED_INT_SAMPLER_2D_ARRAY = _constant
GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE = GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY = GL_UNSIGNED_INT_SAMPLER_2D_RECT = _constant
GL_UNSIGNED_INT_SAMPLER_3D = GL_UNSIGNED_INT_SAMPLER_BUFFER = GL_UNSIGNED_INT_SAMPLER_CUBE = _constant
GL_UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY = GL_UNSIGNED_INT_VEC2 = GL_UNSIGNED_INT_VEC3 = GL_UNSIGNED_INT_VEC4 = _constant
GL_UNSIGNED_NORMALIZED = GL_UNSIGNED_SHORT = GL_UNSIGNED_SHORT_1_5_5_5_REV = GL_UNSIGNED_SHORT_4_4_4_4 = _constant
GL_UNSIGNED_SHORT_4_4_4_4_REV = GL_UNSIGNED_SHORT_5_5_5_1 = GL_UNSIGNED_SHORT_5_6_5 = GL_UNSIGNED_SHORT_5_6_5_REV = _constant
GL_UPPER_LEFT = GL_V2F = GL_V3F = GL_VALIDATE_STATUS = GL_VENDOR = GL_VERSION = GL_VERTEX_ARRAY = GL_VERTEX_ARRAY_BINDING = _constant
GL_VERTEX_ARRAY_BUFFER_BINDING = GL_VERTEX_ARRAY_KHR = GL_VERTEX_ARRAY_POINTER = GL_VERTEX_ARRAY_SIZE = GL_VERTEX_ARRAY_STRIDE = _constant
GL_VERTEX_ARRAY_TYPE = GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT = GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING = _constant
GL_VERTEX_ATTRIB_ARRAY_DIVISOR = GL_VERTEX_ATTRIB_ARRAY_ENABLED = GL_VERTEX_ATTRIB_ARRAY_INTEGER = GL_VERTEX_ATTRIB_ARRAY_LONG = _constant
GL_VERTEX_ATTRIB_ARRAY_NORMALIZED = GL_VERTEX_ATTRIB_ARRAY_POINTER = GL_VERTEX_ATTRIB_ARRAY_SIZE = _constant
GL_VERTEX_ATTRIB_ARRAY_STRIDE = GL_VERTEX_ATTRIB_ARRAY_TYPE = GL_VERTEX_ATTRIB_BINDING = GL_VERTEX_ATTRIB_RELATIVE_OFFSET = _constant
GL_VERTEX_BINDING_BUFFER = GL_VERTEX_BINDING_DIVISOR = GL_VERTEX_BINDING_OFFSET = GL_VERTEX_BINDING_STRIDE = _constant
GL_VERTEX_PROGRAM_POINT_SIZE = GL_VERTEX_PROGRAM_TWO_SIDE = GL_VERTEX_SHADER = GL_VERTEX_SHADER_BIT = _constant
GL_VERTEX_SHADER_INVOCATIONS = GL_VERTEX_SUBROUTINE = GL_VERTEX_SUBROUTINE_UNIFORM = GL_VERTEX_TEXTURE = GL_VERTICES_SUBMITTED = _constant
GL_VIEWPORT = GL_VIEWPORT_BIT = GL_VIEWPORT_BOUNDS_RANGE = GL_VIEWPORT_INDEX_PROVOKING_VERTEX = GL_VIEWPORT_SUBPIXEL_BITS = _constant
GL_VIEW_CLASS_128_BITS = GL_VIEW_CLASS_16_BITS = GL_VIEW_CLASS_24_BITS = GL_VIEW_CLASS_32_BITS = GL_VIEW_CLASS_48_BITS = _constant
GL_VIEW_CLASS_64_BITS = GL_VIEW_CLASS_8_BITS = GL_VIEW_CLASS_96_BITS = GL_VIEW_CLASS_ASTC_10x10_RGBA = _constant
GL_VIEW_CLASS_ASTC_10x5_RGBA = GL_VIEW_CLASS_ASTC_10x6_RGBA = GL_VIEW_CLASS_ASTC_10x8_RGBA = GL_VIEW_CLASS_ASTC_12x10_RGBA = _constant
GL_VIEW_CLASS_ASTC_12x12_RGBA = GL_VIEW_CLASS_ASTC_4x4_RGBA = GL_VIEW_CLASS_ASTC_5x4_RGBA = GL_VIEW_CLASS_ASTC_5x5_RGBA = _constant
GL_VIEW_CLASS_ASTC_6x5_RGBA = GL_VIEW_CLASS_ASTC_6x6_RGBA = GL_VIEW_CLASS_ASTC_8x5_RGBA = GL_VIEW_CLASS_ASTC_8x6_RGBA = _constant
GL_VIEW_CLASS_ASTC_8x8_RGBA = GL_VIEW_CLASS_BPTC_FLOAT = GL_VIEW_CLASS_BPTC_UNORM = GL_VIEW_CLASS_EAC_R11 = _constant
GL_VIEW_CLASS_EAC_RG11 = GL_VIEW_CLASS_ETC2_EAC_RGBA = GL_VIEW_CLASS_ETC2_RGB = GL_VIEW_CLASS_ETC2_RGBA = _constant
GL_VIEW_CLASS_RGTC1_RED = GL_VIEW_CLASS_RGTC2_RG = GL_VIEW_CLASS_S3TC_DXT1_RGB = GL_VIEW_CLASS_S3TC_DXT1_RGBA = _constant
GL_VIEW_CLASS_S3TC_DXT3_RGBA = GL_VIEW_CLASS_S3TC_DXT5_RGBA = GL_VIEW_COMPATIBILITY_CLASS = GL_WAIT_FAILED = _constant
GL_WEIGHT_ARRAY_BUFFER_BINDING = GL_WRITE_ONLY = GL_XOR = GL_ZERO = GL_ZERO_TO_ONE = GL_ZOOM_X = GL_ZOOM_Y = _constant
glActiveShaderProgram = glActiveTexture = glAreTexturesResident = glAttachShader = glBeginConditionalRender = glBeginQuery = _function
glBeginQueryIndexed = glBeginTransformFeedback = glBindAttribLocation = glBindBuffer = glBindBufferBase = glBindBufferRange = _function
glBindBuffersBase = glBindBuffersRange = glBindFragDataLocation = glBindFragDataLocationIndexed = glBindImageTexture = _function
glBindImageTextures = glBindProgramPipeline = glBindRenderbuffer = glBindSampler = glBindSamplers = glBindTextureUnit = _function
glBindTextures = glBindTransformFeedback = glBindVertexBuffer = glBindVertexBuffers = glBlendColor = glBlendEquation = _function
glBlendEquationSeparate = glBlendEquationSeparatei = glBlendEquationi = glBlendFunc = glBlendFuncSeparate = glBlendFuncSeparatei = _function
glBlendFunci = glBlitFramebuffer = glBlitNamedFramebuffer = glBufferData = glBufferStorage = glBufferSubData = _function
glCheckFramebufferStatus = glCheckNamedFramebufferStatus = glClampColor = glClearBufferData = glClearBufferSubData = _function
glClearBufferfi = glClearBufferfv = glClearBufferiv = glClearBufferuiv = glClearColor = glClearDepth = glClearDepthf = glClearIndex = _function
glClearNamedBufferData = glClearNamedBufferSubData = glClearNamedFramebufferfi = glClearNamedFramebufferfv = _function
glClearNamedFramebufferiv = glClearNamedFramebufferuiv = glClearStencil = glClearTexImage = glClearTexSubImage = _function
glClientActiveTexture = glClientWaitSync = glClipControl = glColorMask = glColorMaski = glColorP3ui = glColorP3uiv = glColorP4ui = _function
glColorP4uiv = glColorSubTable = glColorTable = glColorTableParameterfv = glColorTableParameteriv = glCompileShader = _function
glCompressedTexImage1D = glCompressedTexImage2D = glCompressedTexImage3D = glCompressedTexSubImage1D = glCompressedTexSubImage2D = _function
glCompressedTexSubImage3D = glCompressedTextureSubImage1D = glCompressedTextureSubImage2D = glCompressedTextureSubImage3D = _function
glConvolutionFilter1D = glConvolutionFilter2D = glConvolutionParameterf = glConvolutionParameterfv = glConvolutionParameteri = _function
glConvolutionParameteriv = glCopyBufferSubData = glCopyColorSubTable = glCopyColorTable = glCopyConvolutionFilter1D = _function
glCopyConvolutionFilter2D = glCopyImageSubData = glCopyNamedBufferSubData = glCopyTexImage1D = glCopyTexSubImage1D = _function
glCopyTexSubImage3D = glCopyTextureSubImage1D = glCopyTextureSubImage2D = glCopyTextureSubImage3D = glCreateBuffers = _function
glCreateFramebuffers = glCreateProgram = glCreateProgramPipelines = glCreateQueries = glCreateRenderbuffers = glCreateSamplers = _function
glCreateShader = glCreateShaderProgramv = glCreateTextures = glCreateTransformFeedbacks = glCreateVertexArrays = glCullFace = _function
glDebugMessageCallback = glDebugMessageCallbackKHR = glDebugMessageControl = glDebugMessageControlKHR = glDebugMessageInsert = _function
glDebugMessageInsertKHR = glDeleteBuffers = glDeleteFramebuffers = glDeleteProgram = glDeleteProgramPipelines = glDeleteQueries = _function
glDeleteRenderbuffers = glDeleteSamplers = glDeleteShader = glDeleteSync = glDeleteTransformFeedbacks = glDepthFunc = glDepthMask = _function
glDepthRange = glDepthRangeArraydvNV = glDepthRangeArrayv = glDepthRangeIndexed = glDepthRangeIndexeddNV = glDepthRangef = _function
glDetachShader = glDisableVertexArrayAttrib = glDisableVertexAttribArray = glDisablei = glDispatchCompute = _function
glDispatchComputeIndirect = glDrawTransformFeedback = glDrawTransformFeedbackInstanced = glDrawTransformFeedbackStream = _function
glDrawTransformFeedbackStreamInstanced = glEdgeFlag = glEdgeFlagPointer = glEdgeFlagPointerb = glEdgeFlagv = _function
glEnableVertexArrayAttrib = glEnableVertexAttribArray = glEnablei = glEndConditionalRender = glEndQuery = glEndQueryIndexed = _function
glEndTransformFeedback = glEvalCoord1d = glEvalCoord1dv = glEvalCoord1f = glEvalCoord1fv = glEvalCoord2d = glEvalCoord2dv = _function
glEvalCoord2f = glEvalCoord2fv = glEvalMesh1 = glEvalMesh2 = glEvalPoint1 = glEvalPoint2 = glFeedbackBuffer = glFenceSync = _function
glFlushMappedBufferRange = glFlushMappedNamedBufferRange = glFogCoordPointer = glFogCoordd = glFogCoorddv = glFogCoordf = _function
glFogCoordfv = glFramebufferParameteri = glFramebufferRenderbuffer = glFramebufferTexture = glFramebufferTexture1D = _function
glFramebufferTexture3D = glFramebufferTextureLayer = glFrontFace = glGenBuffers = glGenFramebuffers = glGenProgramPipelines = _function
glGenQueries = glGenRenderbuffers = glGenSamplers = glGenTransformFeedbacks = glGenVertexArrays = glGenerateTextureMipmap = _function
glGetActiveAtomicCounterBufferiv = glGetActiveAttrib = glGetActiveSubroutineName = glGetActiveSubroutineUniformName = _function
glGetActiveSubroutineUniformiv = glGetActiveUniform = glGetActiveUniformBlockName = glGetActiveUniformBlockiv = _function
glGetActiveUniformName = glGetActiveUniformsiv = glGetAttachedShaders = glGetAttribLocation = glGetBooleani_v = _function
glGetBufferParameteri64v = glGetBufferParameteriv = glGetBufferPointerv = glGetBufferSubData = glGetColorTable = _function
glGetColorTableParameterfv = glGetColorTableParameteriv = glGetCompressedTexImage = glGetCompressedTextureImage = _function
glGetCompressedTextureSubImage = glGetConvolutionFilter = glGetConvolutionParameterfv = glGetConvolutionParameteriv = _function
glGetDebugMessageLog = glGetDebugMessageLogKHR = glGetDoublei_v = glGetFloati_v = glGetFragDataIndex = glGetFragDataLocation = _function
glGetFramebufferAttachmentParameteriv = glGetFramebufferParameteriv = glGetGraphicsResetStatus = glGetHistogram = _function
glGetHistogramParameterfv = glGetHistogramParameteriv = glGetInteger64i_v = glGetInteger64v = glGetIntegeri_v = _function
glGetInternalformati64v = glGetInternalformativ = glGetMapdv = glGetMapfv = glGetMapiv = glGetMinmax = glGetMinmaxParameterfv = _function
glGetMinmaxParameteriv = glGetMultisamplefv = glGetNamedBufferParameteri64v = glGetNamedBufferParameteriv = _function
glGetNamedBufferPointerv = glGetNamedBufferSubData = glGetNamedFramebufferAttachmentParameteriv = _function
glGetNamedFramebufferParameteriv = glGetNamedRenderbufferParameteriv = glGetObjectLabel = glGetObjectLabelKHR = _function
glGetObjectPtrLabel = glGetObjectPtrLabelKHR = glGetPixelMapfv = glGetPixelMapuiv = glGetPixelMapusv = glGetPointerv = _function
glGetPointervKHR = glGetProgramBinary = glGetProgramInfoLog = glGetProgramInterfaceiv = glGetProgramPipelineInfoLog = _function
glGetProgramPipelineiv = glGetProgramResourceIndex = glGetProgramResourceLocation = glGetProgramResourceLocationIndex = _function
glGetProgramResourceName = glGetProgramResourceiv = glGetProgramStageiv = glGetProgramiv = glGetQueryBufferObjecti64v = _function
glGetQueryBufferObjectiv = glGetQueryBufferObjectui64v = glGetQueryBufferObjectuiv = glGetQueryIndexediv = glGetQueryObjecti64v = _function
glGetQueryObjectiv = glGetQueryObjectui64v = glGetQueryObjectuiv = glGetQueryiv = glGetRenderbufferParameteriv = _function
glGetSamplerParameterIiv = glGetSamplerParameterIuiv = glGetSamplerParameterfv = glGetSamplerParameteriv = glGetSeparableFilter = _function
glGetShaderInfoLog = glGetShaderPrecisionFormat = glGetShaderSource = glGetShaderiv = glGetStringi = glGetSubroutineIndex = _function
glGetSubroutineUniformLocation = glGetSynciv = glGetTexImage = glGetTexImageb = glGetTexImaged = glGetTexImagef = glGetTexImagei = _function
glGetTexImages = glGetTexImageub = glGetTexImageui = glGetTexImageus = glGetTexParameterIiv = glGetTexParameterIuiv = _function
glGetTextureImage = glGetTextureLevelParameterfv = glGetTextureLevelParameteriv = glGetTextureParameterIiv = _function
glGetTextureParameterIuiv = glGetTextureParameterfv = glGetTextureParameteriv = glGetTextureSubImage = _function
glGetTransformFeedbackVarying = glGetTransformFeedbacki64_v = glGetTransformFeedbacki_v = glGetTransformFeedbackiv = _function
glGetUniformBlockIndex = glGetUniformIndices = glGetUniformLocation = glGetUniformSubroutineuiv = glGetUniformdv = glGetUniformfv = _function
glGetUniformiv = glGetUniformuiv = glGetVertexArrayIndexed64iv = glGetVertexArrayIndexediv = glGetVertexArrayiv = _function
glGetVertexAttribIiv = glGetVertexAttribIuiv = glGetVertexAttribLdv = glGetVertexAttribPointerv = glGetVertexAttribdv = _function
glGetVertexAttribfv = glGetVertexAttribiv = glGetnColorTable = glGetnCompressedTexImage = glGetnConvolutionFilter = _function
glGetnHistogram = glGetnMapdv = glGetnMapfv = glGetnMapiv = glGetnMinmax = glGetnPixelMapfv = glGetnPixelMapuiv = glGetnPixelMapusv = _function
glGetnPolygonStipple = glGetnSeparableFilter = glGetnTexImage = glGetnUniformdv = glGetnUniformfv = glGetnUniformiv = _function
glGetnUniformuiv = glHistogram = glIndexMask = glIndexPointer = glIndexPointerb = glIndexPointerd = glIndexPointerf = glIndexPointeri = _function
glIndexPointers = glIndexPointerub = glIndexd = glIndexdv = glIndexf = glIndexfv = glIndexi = glIndexiv = glIndexs = glIndexsv = glIndexub = _function
glIndexubv = glInitArraysOfArraysARB = glInitBaseInstanceARB = glInitClearBufferObjectARB = _function
glInitCompressedTexturePixelStorageARB = glInitComputeShaderARB = glInitConservativeDepthARB = glInitCopyImageARB = _function
glInitDebugKHR = glInitEs2CompatibilityARB = glInitEs3CompatibilityARB = glInitExplicitUniformLocationARB = _function
glInitFragmentLayerViewportARB = glInitFramebufferNoAttachmentsARB = glInitGetProgramBinaryARB = glInitGl10VERSION = _function
glInitGl11VERSION = glInitGl12VERSION = glInitGl13VERSION = glInitGl14VERSION = glInitGl15VERSION = glInitGl20VERSION = _function
glInitGl21VERSION = glInitGl30VERSION = glInitGl31VERSION = glInitGl32VERSION = glInitGl33VERSION = glInitGl40VERSION = _function
glInitGl41VERSION = glInitGl42VERSION = glInitGl43VERSION = glInitGl44VERSION = glInitGl45VERSION = glInitGl46VERSION = _function
glInitImagingARB = glInitInternalformatQuery2ARB = glInitInternalformatQueryARB = glInitInvalidateSubdataARB = _function
glInitMapBufferAlignmentARB = glInitMultiDrawIndirectARB = glInitNames = glInitProgramInterfaceQueryARB = _function
glInitRobustBufferAccessBehaviorARB = glInitSeparateShaderObjectsARB = glInitShaderAtomicCountersARB = _function
glInitShaderImageLoadStoreARB = glInitShaderImageSizeARB = glInitShaderPrecisionARB = glInitShaderStorageBufferObjectARB = _function
glInitShadingLanguage420PackARB = glInitShadingLanguagePackingARB = glInitStencilTexturingARB = glInitTextureBufferRangeARB = _function
glInitTextureQueryLevelsARB = glInitTextureStorageARB = glInitTextureStorageMultisampleARB = glInitTextureViewARB = _function
glInitTransformFeedbackInstancedARB = glInitVertexAttrib64BitARB = glInitVertexAttribBindingARB = glInitViewportArrayARB = _function
glInvalidateBufferData = glInvalidateBufferSubData = glInvalidateFramebuffer = glInvalidateNamedFramebufferData = _function
glInvalidateNamedFramebufferSubData = glInvalidateSubFramebuffer = glInvalidateTexImage = glInvalidateTexSubImage = glIsBuffer = _function
glIsEnabledi = glIsFramebuffer = glIsProgram = glIsProgramPipeline = glIsQuery = glIsRenderbuffer = glIsSampler = glIsShader = glIsSync = _function
glIsTransformFeedback = glIsVertexArray = glLinkProgram = glLoadName = glLogicOp = glMap1d = glMap1f = glMap2d = glMap2f = glMapBuffer = _function
glMapBufferRange = glMapGrid1d = glMapGrid1f = glMapGrid2d = glMapGrid2f = glMapNamedBuffer = glMapNamedBufferRange = glMemoryBarrier = _function
glMemoryBarrierByRegion = glMinSampleShading = glMinmax = glMultiTexCoord1d = glMultiTexCoord1dv = glMultiTexCoord1f = _function
glMultiTexCoord1fv = glMultiTexCoord1i = glMultiTexCoord1iv = glMultiTexCoord1s = glMultiTexCoord1sv = glMultiTexCoord2d = _function
glMultiTexCoord2dv = glMultiTexCoord2f = glMultiTexCoord2fv = glMultiTexCoord2i = glMultiTexCoord2iv = glMultiTexCoord2s = _function
glMultiTexCoord2sv = glMultiTexCoord3d = glMultiTexCoord3dv = glMultiTexCoord3f = glMultiTexCoord3fv = glMultiTexCoord3i = _function
glMultiTexCoord3iv = glMultiTexCoord3s = glMultiTexCoord3sv = glMultiTexCoord4d = glMultiTexCoord4dv = glMultiTexCoord4f = _function
glMultiTexCoord4fv = glMultiTexCoord4i = glMultiTexCoord4iv = glMultiTexCoord4s = glMultiTexCoord4sv = glMultiTexCoordP1ui = _function
glMultiTexCoordP1uiv = glMultiTexCoordP2ui = glMultiTexCoordP2uiv = glMultiTexCoordP3ui = glMultiTexCoordP3uiv = _function
glMultiTexCoordP4ui = glMultiTexCoordP4uiv = glNamedBufferData = glNamedBufferStorage = glNamedBufferSubData = _function
glNamedFramebufferDrawBuffer = glNamedFramebufferDrawBuffers = glNamedFramebufferParameteri = glNamedFramebufferReadBuffer = _function
glNamedFramebufferRenderbuffer = glNamedFramebufferTexture = glNamedFramebufferTextureLayer = glNamedRenderbufferStorage = _function
glNamedRenderbufferStorageMultisample = glNormalP3ui = glNormalP3uiv = glObjectLabel = glObjectLabelKHR = glObjectPtrLabel = _function
glObjectPtrLabelKHR = glPassThrough = glPatchParameterfv = glPatchParameteri = glPauseTransformFeedback = glPixelMapfv = _function
glPixelMapuiv = glPixelMapusv = glPixelStoref = glPixelStorei = glPixelTransferf = glPixelTransferi = glPointSize = glPolygonOffset = _function
glPolygonOffsetClamp = glPopDebugGroup = glPopDebugGroupKHR = glPopName = glPrimitiveRestartIndex = glPrioritizeTextures = _function
glProgramBinary = glProgramParameteri = glProgramUniform1d = glProgramUniform1dv = glProgramUniform1f = glProgramUniform1fv = _function
glProgramUniform1i = glProgramUniform1iv = glProgramUniform1ui = glProgramUniform1uiv = glProgramUniform2d = glProgramUniform2dv = _function
glProgramUniform2f = glProgramUniform2fv = glProgramUniform2i = glProgramUniform2iv = glProgramUniform2ui = glProgramUniform2uiv = _function
glProgramUniform3d = glProgramUniform3dv = glProgramUniform3f = glProgramUniform3fv = glProgramUniform3i = glProgramUniform3iv = _function
glProgramUniform3ui = glProgramUniform3uiv = glProgramUniform4d = glProgramUniform4dv = glProgramUniform4f = glProgramUniform4fv = _function
glProgramUniform4i = glProgramUniform4iv = glProgramUniform4ui = glProgramUniform4uiv = glProgramUniformMatrix2dv = _function
glProgramUniformMatrix2fv = glProgramUniformMatrix2x3dv = glProgramUniformMatrix2x3fv = glProgramUniformMatrix2x4dv = _function
glProgramUniformMatrix2x4fv = glProgramUniformMatrix3dv = glProgramUniformMatrix3fv = glProgramUniformMatrix3x2dv = _function
glProgramUniformMatrix3x2fv = glProgramUniformMatrix3x4dv = glProgramUniformMatrix3x4fv = glProgramUniformMatrix4dv = _function
glProgramUniformMatrix4fv = glProgramUniformMatrix4x2dv = glProgramUniformMatrix4x2fv = glProgramUniformMatrix4x3dv = _function
glProgramUniformMatrix4x3fv = glProvokingVertex = glPushDebugGroup = glPushDebugGroupKHR = glPushName = glQueryCounter = _function
glReadnPixels = glReleaseShaderCompiler = glRenderMode = glRenderbufferStorage = glRenderbufferStorageMultisample = _function
glResetHistogram = glResetMinmax = glResumeTransformFeedback = glSampleCoverage = glSampleMaski = glSamplerParameterIiv = _function
glSamplerParameterIuiv = glSamplerParameterf = glSamplerParameterfv = glSamplerParameteri = glSamplerParameteriv = glScissor = _function
glScissorArrayv = glScissorIndexed = glScissorIndexedv = glSecondaryColor3b = glSecondaryColor3bv = glSecondaryColor3d = _function
glSecondaryColor3dv = glSecondaryColor3f = glSecondaryColor3fv = glSecondaryColor3i = glSecondaryColor3iv = glSecondaryColor3s = _function
glSecondaryColor3sv = glSecondaryColor3ub = glSecondaryColor3ubv = glSecondaryColor3ui = glSecondaryColor3uiv = _function
glSecondaryColor3us = glSecondaryColor3usv = glSecondaryColorP3ui = glSecondaryColorP3uiv = glSecondaryColorPointer = _function
glSelectBuffer = glSeparableFilter2D = glShaderBinary = glShaderSource = glShaderStorageBlockBinding = glSpecializeShader = _function
glStencilFunc = glStencilFuncSeparate = glStencilMask = glStencilMaskSeparate = glStencilOp = glStencilOpSeparate = glTexBuffer = _function
glTexBufferRange = glTexCoordP1ui = glTexCoordP1uiv = glTexCoordP2ui = glTexCoordP2uiv = glTexCoordP3ui = glTexCoordP3uiv = _function
glTexCoordP4ui = glTexCoordP4uiv = glTexImage1D = glTexImage1Db = glTexImage1Df = glTexImage1Di = glTexImage1Ds = glTexImage1Dub = _function
glTexImage1Dui = glTexImage1Dus = glTexImage2DMultisample = glTexImage3D = glTexImage3DMultisample = glTexImage3Db = glTexImage3Df = _function
glTexImage3Di = glTexImage3Ds = glTexImage3Dub = glTexImage3Dui = glTexImage3Dus = glTexParameterIiv = glTexParameterIuiv = _function
glTexStorage1D = glTexStorage2D = glTexStorage2DMultisample = glTexStorage3D = glTexStorage3DMultisample = glTexSubImage1D = _function
glTexSubImage1Db = glTexSubImage1Df = glTexSubImage1Di = glTexSubImage1Ds = glTexSubImage1Dub = glTexSubImage1Dui = _function
glTexSubImage1Dus = glTexSubImage3D = glTexSubImage3Db = glTexSubImage3Df = glTexSubImage3Di = glTexSubImage3Ds = glTexSubImage3Dub = _function
glTexSubImage3Dui = glTexSubImage3Dus = glTextureBarrier = glTextureBuffer = glTextureBufferRange = glTextureParameterIiv = _function
glTextureParameterIuiv = glTextureParameterf = glTextureParameterfv = glTextureParameteri = glTextureParameteriv = _function
glTextureStorage1D = glTextureStorage2D = glTextureStorage2DMultisample = glTextureStorage3D = glTextureStorage3DMultisample = _function
glTextureSubImage1D = glTextureSubImage2D = glTextureSubImage3D = glTextureView = glTransformFeedbackBufferBase = _function
glTransformFeedbackBufferRange = glTransformFeedbackVaryings = glUniform1d = glUniform1dv = glUniform1f = glUniform1fv = glUniform1i = _function
glUniform1iv = glUniform1ui = glUniform1uiv = glUniform2d = glUniform2dv = glUniform2f = glUniform2fv = glUniform2i = glUniform2iv = _function
glUniform2ui = glUniform2uiv = glUniform3d = glUniform3dv = glUniform3f = glUniform3fv = glUniform3i = glUniform3iv = glUniform3ui = _function
glUniform3uiv = glUniform4d = glUniform4dv = glUniform4f = glUniform4fv = glUniform4i = glUniform4iv = glUniform4ui = glUniform4uiv = _function
glUniformBlockBinding = glUniformMatrix2dv = glUniformMatrix2fv = glUniformMatrix2x3dv = glUniformMatrix2x3fv = _function
glUniformMatrix2x4dv = glUniformMatrix2x4fv = glUniformMatrix3dv = glUniformMatrix3fv = glUniformMatrix3x2dv = _function
glUniformMatrix3x2fv = glUniformMatrix3x4dv = glUniformMatrix3x4fv = glUniformMatrix4dv = glUniformMatrix4fv = _function
glUniformMatrix4x2dv = glUniformMatrix4x2fv = glUniformMatrix4x3dv = glUniformMatrix4x3fv = glUniformSubroutinesuiv = _function
glUnmapBuffer = glUnmapNamedBuffer = glUseProgramStages = glValidateProgram = glValidateProgramPipeline = _function
glVertexArrayAttribBinding = glVertexArrayAttribFormat = glVertexArrayAttribIFormat = glVertexArrayAttribLFormat = _function
glVertexArrayBindingDivisor = glVertexArrayElementBuffer = glVertexArrayVertexBuffer = glVertexArrayVertexBuffers = _function
glVertexAttrib1d = glVertexAttrib1dv = glVertexAttrib1f = glVertexAttrib1fv = glVertexAttrib1s = glVertexAttrib1sv = _function
glVertexAttrib2d = glVertexAttrib2dv = glVertexAttrib2f = glVertexAttrib2fv = glVertexAttrib2s = glVertexAttrib2sv = _function
glVertexAttrib3d = glVertexAttrib3dv = glVertexAttrib3f = glVertexAttrib3fv = glVertexAttrib3s = glVertexAttrib3sv = _function
glVertexAttrib4Nbv = glVertexAttrib4Niv = glVertexAttrib4Nsv = glVertexAttrib4Nub = glVertexAttrib4Nubv = glVertexAttrib4Nuiv = _function
glVertexAttrib4Nusv = glVertexAttrib4bv = glVertexAttrib4d = glVertexAttrib4dv = glVertexAttrib4f = glVertexAttrib4fv = _function
glVertexAttrib4iv = glVertexAttrib4s = glVertexAttrib4sv = glVertexAttrib4ubv = glVertexAttrib4uiv = glVertexAttrib4usv = _function
glVertexAttribBinding = glVertexAttribDivisor = glVertexAttribFormat = glVertexAttribI1i = glVertexAttribI1iv = glVertexAttribI1ui = _function
glVertexAttribI1uiv = glVertexAttribI2i = glVertexAttribI2iv = glVertexAttribI2ui = glVertexAttribI2uiv = glVertexAttribI3i = _function
glVertexAttribI3iv = glVertexAttribI3ui = glVertexAttribI3uiv = glVertexAttribI4bv = glVertexAttribI4i = glVertexAttribI4iv = _function
glVertexAttribI4sv = glVertexAttribI4ubv = glVertexAttribI4ui = glVertexAttribI4uiv = glVertexAttribI4usv = glVertexAttribIFormat = _function
glVertexAttribIPointer = glVertexAttribL1d = glVertexAttribL1dv = glVertexAttribL2d = glVertexAttribL2dv = glVertexAttribL3d = _function
glVertexAttribL3dv = glVertexAttribL4d = glVertexAttribL4dv = glVertexAttribLFormat = glVertexAttribLPointer = glVertexAttribP1ui = _function
glVertexAttribP1uiv = glVertexAttribP2ui = glVertexAttribP2uiv = glVertexAttribP3ui = glVertexAttribP3uiv = glVertexAttribP4ui = _function
glVertexAttribP4uiv = glVertexAttribPointer = glVertexBindingDivisor = glVertexP2ui = glVertexP2uiv = glVertexP3ui = glVertexP3uiv = _function
glVertexP4ui = glVertexP4uiv = glViewport = glViewportArrayv = glViewportIndexedf = glViewportIndexedfv = glWaitSync = _function
GLDEBUGPROC = GLDEBUGPROCAMD = GLDEBUGPROCARB = GLDEBUGPROCKHR = GLError = GLUError = GLUTError = GLUTerror = GLUerror = GLVULKANPROCNV = _other
GL_CHAR = GL_VOID_P = GLbitfield = GLboolean = GLbyte = GLchar = GLcharARB = GLclampd = GLclampf = GLclampx = GLdouble = GLdouble_2 = GLdouble_3 = _other
GLdouble_4 = GLeglClientBufferEXT = GLeglImageOES = GLenum = GLenumArray = GLerror = GLfixed = GLfloat = GLfloat_2 = GLfloat_3 = GLfloat_4 = _other
GLhalfARB = GLhalfNV = GLhandle = GLhandleARB = GLint = GLint64 = GLint64EXT = GLintArray = GLintptr = GLintptrARB = GLshort = GLsizei = _other
GLsizeiptr = GLsizeiptrARB = GLsync = GLubyte = GLubyte_3 = GLuint = GLuint64 = GLuint64EXT = GLulong = GLushort = GLvdpauSurfaceNV = GLvoid = _other
GLvoidp = _other
