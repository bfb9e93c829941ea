/* Ports a program with no edit. Build this file beside the program's own:
 *
 *     cc *.c FOLDER/accumgl_everywhere.c -lGL
 *
 * It defines six of OpenGL's functions, and the linker prefers them to the driver's. No file of the
 * program sees a header of ours. accumgl.h has the rules, and must lie beside this file.
 *
 * On Linux, the program's plug-ins and prebuilt libraries come here too. A Windows DLL does not. To
 * share one buffer, build this file with ACCUMGL_DLL defined into a DLL of its own, and link the
 * program and its DLLs to its import library before opengl32.
 */
#if !defined(__STDC_VERSION__) && !defined(_ISOC99_SOURCE) /* -ansi would hide snprintf */
#define _ISOC99_SOURCE
#define _C99_SOURCE
#endif

#ifdef ACCUMGL_EVERYWHERE_H /* the compiler may include that in every file */
#undef glAccum
#undef glClearAccum
#undef glClear
#undef glGetError
#undef glGetIntegerv
#undef glGetFloatv
#endif

#ifdef _WIN32
#ifdef ACCUMGL_DLL
#define ACGL_EXPORT __declspec(dllexport)
#define ACCUMGL_API ACGL_EXPORT
#else
#define ACGL_EXPORT
#endif
#else
#define ACGL_EXPORT __attribute__((visibility("default")))
#ifndef ACCUMGL_API
#define ACCUMGL_API ACGL_EXPORT
#endif
#endif

#define ACGL_REPLACES_OPENGL
#ifndef ACCUMGL_NO_MACROS
#define ACCUMGL_NO_MACROS
#endif
#ifndef ACCUMGL_IMPLEMENTATION
#define ACCUMGL_IMPLEMENTATION
#endif
#include "accumgl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A linker that is asked for this name takes the whole file out of a static library. */
extern const char accumgl_everywhere;
const char accumgl_everywhere = 1;

ACGL_EXPORT void ACGL_CALL glAccum(unsigned operation, float value) {
    accumgl_accum(operation, value);
}

ACGL_EXPORT void ACGL_CALL glClearAccum(float red, float green, float blue, float alpha) {
    accumgl_clear_accum(red, green, blue, alpha);
}

ACGL_EXPORT void ACGL_CALL glClear(unsigned mask) {
    accumgl_clear(mask);
}

ACGL_EXPORT unsigned ACGL_CALL glGetError(void) {
    return accumgl_get_error();
}

ACGL_EXPORT void ACGL_CALL glGetIntegerv(unsigned name, int *values) {
    accumgl_get_integerv(name, values);
}

ACGL_EXPORT void ACGL_CALL glGetFloatv(unsigned name, float *values) {
    accumgl_get_floatv(name, values);
}

/* Windows' header declares the functions as a DLL's, so a call goes through a pointer with a name
 * such as __imp_glAccum. On x86 that name ends in the bytes of its arguments: __imp__glAccum@8. */
#if defined(_WIN32) && !defined(ACCUMGL_DLL)
#if !defined(_M_IX86) && !defined(__i386__)
#define ACGL_IMPORT(name, on_x86) acgl_##name __imp_gl##name = gl##name;
#elif defined(_MSC_VER) && defined(__cplusplus)
#pragma warning(disable : 4483) /* about a name that is no identifier */
#define ACGL_IMPORT(name, on_x86) acgl_##name __identifier(on_x86) = gl##name;
#elif defined(__GNUC__) || defined(__clang__)
#define ACGL_IMPORT(name, on_x86) acgl_##name acgl_import_##name __asm__("_" on_x86) = gl##name;
#else
#error "for 32 bits, MSVC must compile this file as C++: give it /TP"
#endif
ACGL_IMPORT(Accum, "_imp__glAccum@8")
ACGL_IMPORT(ClearAccum, "_imp__glClearAccum@16")
ACGL_IMPORT(Clear, "_imp__glClear@4")
ACGL_IMPORT(GetError, "_imp__glGetError@0")
ACGL_IMPORT(GetIntegerv, "_imp__glGetIntegerv@8")
ACGL_IMPORT(GetFloatv, "_imp__glGetFloatv@8")
#endif

#ifdef __cplusplus
}
#endif
