/* Ports a program that uses the system's OpenGL header, with no edit. The compiler includes this
 * before each of its files, and accumgl.c is built beside them:
 *
 *     cc -include FOLDER/accumgl_everywhere.h *.c FOLDER/accumgl.c -lGL
 *
 * accumgl_everywhere.c does the same without touching any file, and is the better choice.
 */
#ifndef ACCUMGL_EVERYWHERE_H
#define ACCUMGL_EVERYWHERE_H

#if defined(_WIN32) && !defined(__ASSEMBLER__)
/* There OpenGL's header declares its functions as a DLL's, so it cannot declare ours. */
#include <windows.h>

#include <GL/gl.h>

#include "accumgl.h"

#else
/* No header is included here, because a file may yet define macros such as _GNU_SOURCE or
 * GL_GLEXT_PROTOTYPES. When it includes OpenGL's header, that declares our functions. */
#define glAccum accumgl_accum
#define glClearAccum accumgl_clear_accum
#define glClear accumgl_clear
#define glGetError accumgl_get_error
#define glGetIntegerv accumgl_get_integerv
#define glGetFloatv accumgl_get_floatv
#endif

#ifdef __GNUC__
#pragma GCC poison epoxy_glClear glad_glClear /* these loaders would bypass us: include accumgl.h after them instead */
#endif

#endif
