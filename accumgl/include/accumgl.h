/* accumgl.h: glAccum for OpenGL 3.2 and later, OpenGL ES 3.0 and WebGL 2. For C99 and C++.
 *
 * Copy this file into your project. These two lines are the whole port:
 *
 *     #define ACCUMGL_IMPLEMENTATION    in one file only
 *     #include "accumgl.h"              after OpenGL's header, in each file that accumulates or
 *                                       clears GL_ACCUM_BUFFER_BIT
 *
 * From the #include on, glAccum, glClearAccum, glClear, glGetError, glGetIntegerv and glGetFloatv
 * are macros for the functions below. For a port with no edit at all, see accumgl_everywhere.c.
 *
 * THE BUFFER
 *
 * The first accumulation call, or query of the buffer's bits, makes a buffer for the current
 * context and window. It starts at zero. It has the size of the window, or of the framebuffer object
 * that is bound, and restarts from the clear value when that is resized. A context keeps the buffers
 * of the eight windows that it used last. On a context older than 3.2, such as the only one that
 * macOS has for old code, the calls go to the driver's own glAccum.
 *
 * On macOS and OSMesa a window's size cannot be asked for, nor can a texture's before OpenGL 4.5
 * unless its framebuffer has a renderbuffer too. There the buffer grows to cover the viewport and
 * the scissor box, keeps its contents, and never shrinks.
 *
 * To choose the size, the lifetime and the loader yourself, call accumgl_create.
 *
 * THE RULES
 *
 * They are those of OpenGL 2.1. With A for the buffer, and C for what glReadBuffer selects:
 *
 *     GL_LOAD  A = v C        GL_ADD   A = A + v      GL_RETURN  each draw buffer = v A
 *     GL_ACCUM A = A + v C    GL_MULT  A = v A        glClear    A = the value of glClearAccum
 *
 * The scissor box limits them all, and rasterizer discard suppresses them. The colour masks limit
 * RETURN. Framebuffer objects work like windows, and multisampled ones are resolved. An sRGB buffer
 * is decoded and encoded while GL_FRAMEBUFFER_SRGB is on, as it always is in plain OpenGL ES.
 * Errors arrive through glGetError.
 *
 * A holds 32-bit floats, which are never clamped. Where those cannot be drawn to, as on iOS, it
 * holds half floats, and GL_ACCUM_RED_BITS gives 16. A still picture then stays within 2 steps of
 * 255 for up to 4,096 samples. Beyond that it may drift further.
 *
 * SETTINGS, which are macros that you define before the #include
 *
 *     ACCUMGL_NO_MACROS   Leave OpenGL's names alone, and call the functions below by their own.
 *                         glbinding and Qt's QOpenGLFunctions need this.
 *     ACCUMGL_API         What stands before each function: `static`, or an export attribute.
 *     ACCUMGL_BUDGET      The bytes that a buffer may take for samples that wait to be summed. The
 *                         default is 256 MiB. With 0 it keeps one sample, as it does for a trail.
 *
 * WHAT YOUR PROGRAM CAN NOTICE
 *
 * All state is restored, with these exceptions:
 *   - Occlusion and primitive queries count our passes, and conditional rendering can skip them.
 *     Do not accumulate inside those, or inside transform feedback before OpenGL 4.0.
 *   - A pass switches programs and back. That resets subroutine uniforms, and completes the
 *     deletion of a program that was deleted while in use.
 *   - On a core driver that refuses the GL_POLYGON_MODE query, keep the mode at GL_FILL.
 *   - Our objects take names from 2048 up, clear of those that old programs use without generating.
 *   - When you destroy a context that shares objects with others, our textures and programs live
 *     until the last of those contexts goes.
 *   - Two contexts that draw to one window have a buffer each.
 *   - An EGL pbuffer that is no texture gets a number as its EGL_MIPMAP_LEVEL, to tell it from a dead
 *     one with the same handle. Any other EGL surface that gets such a handle goes on with that sum.
 *
 * LEFT OUT
 *
 *   - Display lists. Accumulating while one is compiled prints a message and is an error.
 *   - The checks for glBegin, and for a context that reads one drawable and draws to another.
 *   - glPushAttrib, glGetDoublev and glGetBooleanv, which know nothing of this buffer.
 *   - Functions that the program looks up by name, and a toolkit's own count of accumulation bits.
 *     Those stay the driver's.
 */
#ifndef ACCUMGL_H
#define ACCUMGL_H

#define ACCUMGL_VERSION_MAJOR 0
#define ACCUMGL_VERSION_MINOR 6
#define ACCUMGL_VERSION_PATCH 0

#if defined(ACGL_REPLACES_OPENGL) && defined(__GNUC__) && !defined(__STDC_VERSION__) && !defined(__cplusplus)
#pragma GCC system_header /* or -pedantic would name each use of C99 */
#endif

#include <stdbool.h>

#ifndef ACCUMGL_API
#define ACCUMGL_API
#endif
#if defined(ACGL_REPLACES_OPENGL) && defined(__GNUC__) && !defined(_WIN32)
#define ACGL_PUBLIC ACCUMGL_API __attribute__((weak)) /* the program may have the implementation too */
#elif defined(__GNUC__) /* a program that makes them static need not call them all */
#define ACGL_PUBLIC ACCUMGL_API __attribute__((unused))
#else
#define ACGL_PUBLIC ACCUMGL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* OpenGL's calls. They pass on to the driver what is not about the accumulation buffer. */
ACGL_PUBLIC void accumgl_accum(unsigned operation, float value);
ACGL_PUBLIC void accumgl_clear_accum(float red, float green, float blue, float alpha);
ACGL_PUBLIC void accumgl_clear(unsigned mask);
ACGL_PUBLIC unsigned accumgl_get_error(void);
ACGL_PUBLIC void accumgl_get_integerv(unsigned name, int *values);
ACGL_PUBLIC void accumgl_get_floatv(unsigned name, float *values);

/* The rest is for a buffer of your own making. It belongs to the context that was current when it
 * was made: keep that one current whenever you use it. It does not follow the window. */
typedef struct accumgl_buffer accumgl_buffer;
typedef void (*accumgl_function)(void);
typedef accumgl_function (*accumgl_loader)(const char *name);

/* A new buffer of zeros, which becomes this thread's current one. NULL on failure. */
ACGL_PUBLIC accumgl_buffer *accumgl_create(accumgl_loader load, int width, int height);
/* At a new size the buffer restarts from the clear value. On failure it stays as it was. */
ACGL_PUBLIC bool accumgl_resize(accumgl_buffer *buffer, int width, int height);
/* Chooses the buffer for this thread. With several contexts, call it after each switch. */
ACGL_PUBLIC void accumgl_make_current(accumgl_buffer *buffer);
/* The one that was made or chosen last. NULL means that the calls find their own. */
ACGL_PUBLIC accumgl_buffer *accumgl_current(void);
ACGL_PUBLIC void accumgl_destroy(accumgl_buffer *buffer);
/* Why this thread's last accumgl_create or accumgl_resize failed, or "". */
ACGL_PUBLIC const char *accumgl_error(void);

#ifdef __cplusplus
}
#endif

#ifndef GL_ACCUM
#define GL_ACCUM 0x0100
#define GL_LOAD 0x0101
#define GL_RETURN 0x0102
#define GL_MULT 0x0103
#define GL_ACCUM_BUFFER_BIT 0x00000200
#define GL_ACCUM_CLEAR_VALUE 0x0B80
#define GL_ACCUM_RED_BITS 0x0D58
#define GL_ACCUM_GREEN_BITS 0x0D59
#define GL_ACCUM_BLUE_BITS 0x0D5A
#define GL_ACCUM_ALPHA_BITS 0x0D5B
#endif
#ifndef GL_ADD
#define GL_ADD 0x0104
#endif

#define ACGL_IS_OUR_QUERY(name) \
    ((name) == GL_ACCUM_CLEAR_VALUE || ((name) >= GL_ACCUM_RED_BITS && (name) <= GL_ACCUM_ALPHA_BITS))

#ifndef ACCUMGL_NO_MACROS
#ifdef GL_COLOR_BUFFER_BIT
/* What is not about the buffer reaches the driver by the program's own route. */
static inline void accumgl_clear_or_driver(unsigned mask) {
    if (accumgl_current() || (mask & GL_ACCUM_BUFFER_BIT)) accumgl_clear(mask);
    else glClear(mask);
}
static inline unsigned accumgl_get_error_or_driver(void) {
    unsigned error = accumgl_get_error();
    return error ? error : glGetError();
}
static inline void accumgl_get_integerv_or_driver(unsigned name, int *values) {
    if (accumgl_current() || ACGL_IS_OUR_QUERY(name)) accumgl_get_integerv(name, values);
    else glGetIntegerv(name, values);
}
static inline void accumgl_get_floatv_or_driver(unsigned name, float *values) {
    if (accumgl_current() || ACGL_IS_OUR_QUERY(name)) accumgl_get_floatv(name, values);
    else glGetFloatv(name, values);
}
#undef glAccum
#undef glClearAccum
#undef glClear
#undef glGetError
#undef glGetIntegerv
#undef glGetFloatv
/* A later header, such as Qt's QOpenGLFunctions, may undefine glClear. The probe then has one more
 * argument, so glAccum becomes a function about which the compiler warns. */
#define ACGL_UNDONE "a later header has undone accumgl.h's glClear: include accumgl.h last"
#if defined(__GNUC__)
__attribute__((deprecated(ACGL_UNDONE)))
#elif defined(_MSC_VER)
__declspec(deprecated(ACGL_UNDONE))
#endif
static inline void accumgl_accum_without_its_clear(unsigned operation, float value) {
    accumgl_accum(operation, value);
}
#define ACGL_PROBE_glClear ~, accumgl_accum_without_its_clear
#define ACGL_EXPAND(text) text
#define ACGL_SECOND(first, second, ...) second
#define ACGL_CHOOSE(...) ACGL_EXPAND(ACGL_SECOND(__VA_ARGS__))
#define ACGL_PASTE(start, end) start##end
#define ACGL_PROBE(name) ACGL_PASTE(ACGL_PROBE_, name)
#define glAccum ACGL_CHOOSE(ACGL_PROBE(glClear), accumgl_accum, ~)
#define glClearAccum accumgl_clear_accum
#define glClear accumgl_clear_or_driver
#define glGetError accumgl_get_error_or_driver
#define glGetIntegerv accumgl_get_integerv_or_driver
#define glGetFloatv accumgl_get_floatv_or_driver
#elif !defined(ACCUMGL_EVERYWHERE_H)
/* A file that holds only the implementation needs no other header. One that accumulates does. */
#define glAccum(operation, value) include_the_OpenGL_header_before_accumgl_h_or_define_ACCUMGL_NO_MACROS
#endif
#endif

#endif /* ACCUMGL_H */

#if defined(ACCUMGL_IMPLEMENTATION) && !defined(ACCUMGL_IMPLEMENTED)
#define ACCUMGL_IMPLEMENTED

/* Every operation but RETURN is affine, so a run of them under one scissor box is
 *
 *     A = keep * A + bias + weights[0] * C[0] + weights[1] * C[1] + ...
 *
 * LOAD and ACCUM only copy C into a layer of a texture array. One pass applies the run when the
 * layers are full, the box changes or the result is needed. Each section below uses only those
 * above it.
 *
 * No loop declares its own counter, so that a build with -ansi can compile this too. */

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef ACCUMGL_BUDGET
#define ACCUMGL_BUDGET (256 << 20)
#endif

#ifdef _WIN32
#define ACGL_CALL __stdcall
#else
#define ACGL_CALL
#endif
#define ACGL_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#if defined(_WIN32) && !defined(_WINDOWS_) /* windows.h would take names such as `near` from the program */
#ifdef _WIN64
typedef long long(__stdcall *acgl_farproc)();
#else
typedef int(__stdcall *acgl_farproc)();
#endif
struct HINSTANCE__;
#ifdef __cplusplus
extern "C" {
#endif
__declspec(dllimport) struct HINSTANCE__ *__stdcall GetModuleHandleA(const char *);
__declspec(dllimport) acgl_farproc __stdcall GetProcAddress(struct HINSTANCE__ *, const char *);
__declspec(dllimport) unsigned long __stdcall TlsAlloc(void);
__declspec(dllimport) void *__stdcall TlsGetValue(unsigned long);
__declspec(dllimport) int __stdcall TlsSetValue(unsigned long, void *);
#ifdef __cplusplus
}
#endif
#endif

/* ---- OpenGL's constants and functions, because the program's header may have none of them ---- */

enum {
    ACGL_INVALID_ENUM = 0x0500, ACGL_INVALID_OPERATION = 0x0502, ACGL_OUT_OF_MEMORY = 0x0505,
    ACGL_INVALID_FRAMEBUFFER_OPERATION = 0x0506,
    ACGL_COLOR_BUFFER_BIT = 0x4000, ACGL_DEPTH_BUFFER_BIT = 0x100, ACGL_STENCIL_BUFFER_BIT = 0x400,

    ACGL_VERSION = 0x1F02, ACGL_EXTENSIONS = 0x1F03, ACGL_NUM_EXTENSIONS = 0x821D,
    ACGL_CONTEXT_FLAGS = 0x821E, ACGL_CONTEXT_PROFILE_MASK = 0x9126, ACGL_MAX_TEXTURE_SIZE = 0x0D33,
    ACGL_MAX_DRAW_BUFFERS = 0x8824, ACGL_LIST_INDEX = 0x0B33, ACGL_RENDER_MODE = 0x0C40,
    ACGL_RENDER = 0x1C00,

    ACGL_BLEND = 0x0BE2, ACGL_SCISSOR_TEST = 0x0C11, ACGL_SCISSOR_BOX = 0x0C10,
    ACGL_CLIP_ORIGIN = 0x935C, ACGL_UPPER_LEFT = 0x8CA2,
    ACGL_RASTERIZER_DISCARD = 0x8C89, ACGL_FRAMEBUFFER_SRGB = 0x8DB9,
    ACGL_DEPTH_TEST = 0x0B71, ACGL_STENCIL_TEST = 0x0B90, ACGL_CULL_FACE = 0x0B44,
    ACGL_SAMPLE_ALPHA_TO_COVERAGE = 0x809E, ACGL_SAMPLE_ALPHA_TO_ONE = 0x809F,
    ACGL_SAMPLE_COVERAGE = 0x80A0, ACGL_SAMPLE_MASK = 0x8E51, ACGL_COLOR_LOGIC_OP = 0x0BF2,
    ACGL_POLYGON_SMOOTH = 0x0B41, ACGL_PRIMITIVE_RESTART = 0x8F9D, ACGL_CLIP_DISTANCE0 = 0x3000,
    ACGL_ALPHA_TEST = 0x0BC0, ACGL_POLYGON_STIPPLE = 0x0B42,
    ACGL_VIEWPORT = 0x0BA2, ACGL_COLOR_WRITEMASK = 0x0C23, ACGL_POLYGON_MODE = 0x0B40,
    ACGL_FILL = 0x1B02, ACGL_CLAMP_FRAGMENT_COLOR = 0x891B, ACGL_FIXED_ONLY = 0x891D,
    ACGL_TRANSFORM_FEEDBACK_PAUSED = 0x8E23, ACGL_TRANSFORM_FEEDBACK_ACTIVE = 0x8E24,

    ACGL_READ_FRAMEBUFFER = 0x8CA8, ACGL_READ_FRAMEBUFFER_BINDING = 0x8CAA,
    ACGL_DRAW_FRAMEBUFFER = 0x8CA9, ACGL_DRAW_FRAMEBUFFER_BINDING = 0x8CA6,
    ACGL_FRAMEBUFFER_COMPLETE = 0x8CD5, ACGL_READ_BUFFER = 0x0C02, ACGL_DRAW_BUFFER0 = 0x8825,
    ACGL_FRONT_LEFT = 0x0400, ACGL_BACK_LEFT = 0x0402, ACGL_BACK = 0x0405,
    ACGL_FRONT_AND_BACK = 0x0408, ACGL_COLOR_ATTACHMENT0 = 0x8CE0,
    ACGL_ATTACHMENT_OBJECT_TYPE = 0x8CD0, ACGL_ATTACHMENT_COLOR_ENCODING = 0x8210,
    ACGL_ATTACHMENT_COMPONENT_TYPE = 0x8211, ACGL_ATTACHMENT_RED_SIZE = 0x8212, ACGL_SRGB = 0x8C40,
    ACGL_UNSIGNED_NORMALIZED = 0x8C17, ACGL_INT = 0x1404, ACGL_UNSIGNED_INT = 0x1405,
    ACGL_FLOAT = 0x1406, ACGL_RED_BITS = 0x0D52, ACGL_SAMPLE_BUFFERS = 0x80A8,
    ACGL_ATTACHMENT_OBJECT_NAME = 0x8CD1, ACGL_ATTACHMENT_TEXTURE_LEVEL = 0x8CD2,
    ACGL_DEPTH_ATTACHMENT = 0x8D00, ACGL_RENDERBUFFER = 0x8D41, ACGL_RENDERBUFFER_BINDING = 0x8CA7,
    ACGL_RENDERBUFFER_WIDTH = 0x8D42, ACGL_RENDERBUFFER_HEIGHT = 0x8D43,

    ACGL_TEXTURE_2D_ARRAY = 0x8C1A, ACGL_TEXTURE_BINDING_2D_ARRAY = 0x8C1D,
    ACGL_TEXTURE_WIDTH = 0x1000, ACGL_TEXTURE_HEIGHT = 0x1001,
    ACGL_TEXTURE_SRGB_DECODE = 0x8A48, ACGL_SKIP_DECODE = 0x8A4A,
    ACGL_TEXTURE_2D = 0x0DE1, ACGL_TEXTURE_BINDING_2D = 0x8069, ACGL_TEXTURE0 = 0x84C0,
    ACGL_ACTIVE_TEXTURE = 0x84E0, ACGL_SAMPLER_BINDING = 0x8919, ACGL_NEAREST = 0x2600,
    ACGL_TEXTURE_MAG_FILTER = 0x2800, ACGL_TEXTURE_MIN_FILTER = 0x2801,
    ACGL_TEXTURE_WRAP_S = 0x2802, ACGL_TEXTURE_WRAP_T = 0x2803, ACGL_CLAMP_TO_EDGE = 0x812F,
    ACGL_PIXEL_UNPACK_BUFFER = 0x88EC, ACGL_PIXEL_UNPACK_BUFFER_BINDING = 0x88EF,
    ACGL_ARRAY_BUFFER = 0x8892, ACGL_ARRAY_BUFFER_BINDING = 0x8894, ACGL_STATIC_DRAW = 0x88E4,
    ACGL_VERTEX_ARRAY_BINDING = 0x85B5, ACGL_TRIANGLE_STRIP = 0x0005, ACGL_CURRENT_PROGRAM = 0x8B8D,
    ACGL_FRAGMENT_SHADER = 0x8B30, ACGL_VERTEX_SHADER = 0x8B31, ACGL_LINK_STATUS = 0x8B82
};

/* Every version has these. */
#define ACGL_BASIC_FUNCTIONS(F) \
    F(void, Clear, (unsigned)) \
    F(unsigned, GetError, (void)) \
    F(void, GetFloatv, (unsigned, float *)) \
    F(void, GetIntegerv, (unsigned, int *)) \
    F(const char *, GetString, (unsigned))

/* These are loaded only where the driver's own accumulation buffer is used. */
#define ACGL_OLD_FUNCTIONS(F) \
    F(void, Accum, (unsigned, float)) \
    F(void, ClearAccum, (float, float, float, float))

#define ACGL_FUNCTIONS(F) \
    F(void, ActiveTexture, (unsigned)) \
    F(void, AttachShader, (unsigned, unsigned)) \
    F(void, BindBuffer, (unsigned, unsigned)) \
    F(void, BindFramebuffer, (unsigned, unsigned)) \
    F(void, BindRenderbuffer, (unsigned, unsigned)) \
    F(void, BindTexture, (unsigned, unsigned)) \
    F(void, BindVertexArray, (unsigned)) \
    F(void, BlitFramebuffer, (int, int, int, int, int, int, int, int, unsigned, unsigned)) \
    F(void, BufferData, (unsigned, ptrdiff_t, const void *, unsigned)) \
    F(unsigned, CheckFramebufferStatus, (unsigned)) \
    F(void, ColorMask, (acgl_bool, acgl_bool, acgl_bool, acgl_bool)) \
    F(void, CompileShader, (unsigned)) \
    F(void, CopyTexSubImage3D, (unsigned, int, int, int, int, int, int, int, int)) \
    F(unsigned, CreateProgram, (void)) \
    F(unsigned, CreateShader, (unsigned)) \
    F(void, DeleteBuffers, (int, const unsigned *)) \
    F(void, DeleteFramebuffers, (int, const unsigned *)) \
    F(void, DeleteProgram, (unsigned)) \
    F(void, DeleteShader, (unsigned)) \
    F(void, DeleteTextures, (int, const unsigned *)) \
    F(void, DeleteVertexArrays, (int, const unsigned *)) \
    F(void, Disable, (unsigned)) \
    F(void, DrawArrays, (unsigned, int, int)) \
    F(void, Enable, (unsigned)) \
    F(void, EnableVertexAttribArray, (unsigned)) \
    F(void, FramebufferTexture2D, (unsigned, unsigned, unsigned, unsigned, int)) \
    F(void, FramebufferTextureLayer, (unsigned, unsigned, unsigned, int, int)) \
    F(void, GenBuffers, (int, unsigned *)) \
    F(void, GenFramebuffers, (int, unsigned *)) \
    F(void, GenTextures, (int, unsigned *)) \
    F(void, GenVertexArrays, (int, unsigned *)) \
    F(void, GetBooleanv, (unsigned, acgl_bool *)) \
    F(void, GetFramebufferAttachmentParameteriv, (unsigned, unsigned, unsigned, int *)) \
    F(void, GetProgramInfoLog, (unsigned, int, int *, char *)) \
    F(void, GetProgramiv, (unsigned, unsigned, int *)) \
    F(void, GetRenderbufferParameteriv, (unsigned, unsigned, int *)) \
    F(const char *, GetStringi, (unsigned, unsigned)) \
    F(int, GetUniformLocation, (unsigned, const char *)) \
    F(acgl_bool, IsEnabled, (unsigned)) \
    F(acgl_bool, IsFramebuffer, (unsigned)) \
    F(acgl_bool, IsVertexArray, (unsigned)) \
    F(void, LinkProgram, (unsigned)) \
    F(void, ShaderSource, (unsigned, int, const char *const *, const int *)) \
    F(void, TexImage2D, (unsigned, int, int, int, int, int, unsigned, unsigned, const void *)) \
    F(void, TexImage3D, (unsigned, int, int, int, int, int, int, unsigned, unsigned, const void *)) \
    F(void, TexParameteri, (unsigned, unsigned, int)) \
    F(void, Uniform1i, (int, int)) \
    F(void, Uniform4fv, (int, int, const float *)) \
    F(void, UseProgram, (unsigned)) \
    F(void, VertexAttribPointer, (unsigned, int, unsigned, acgl_bool, int, const void *)) \
    F(void, Viewport, (int, int, int, int))

/* These are NULL where the context lacks them. */
#define ACGL_OPTIONAL_FUNCTIONS(F) \
    F(void, BindSampler, (unsigned, unsigned)) \
    F(void, ClampColor, (unsigned, unsigned)) \
    F(void, ColorMaski, (unsigned, acgl_bool, acgl_bool, acgl_bool, acgl_bool)) \
    F(void, Disablei, (unsigned, unsigned)) \
    F(void, Enablei, (unsigned, unsigned)) \
    F(void, GetTextureLevelParameteriv, (unsigned, int, unsigned, int *)) \
    F(acgl_bool, IsEnabledi, (unsigned, unsigned)) \
    F(void, PauseTransformFeedback, (void)) \
    F(void, PolygonMode, (unsigned, unsigned)) \
    F(void, ResumeTransformFeedback, (void)) \
    F(void, ViewportIndexedf, (unsigned, float, float, float, float))

typedef unsigned char acgl_bool;
#define ACGL_TYPE(result, name, arguments) typedef result(ACGL_CALL *acgl_##name) arguments;
#define ACGL_MEMBER(result, name, arguments) acgl_##name name;
#define ACGL_ALL_FUNCTIONS(F) \
    ACGL_BASIC_FUNCTIONS(F) ACGL_OLD_FUNCTIONS(F) ACGL_FUNCTIONS(F) ACGL_OPTIONAL_FUNCTIONS(F)
ACGL_ALL_FUNCTIONS(ACGL_TYPE)

typedef struct {
    ACGL_ALL_FUNCTIONS(ACGL_MEMBER)
    int version; /* such as 32 */
    bool is_es, is_web, is_compatibility;
    bool has_srgb_switch, has_sample_mask, has_clip_distances, has_clip_origin;
    bool copies_srgb_as_srgb; /* before OpenGL 4.4, and in ANGLE, a blit may decode it unasked */
    int outputs;  /* how many draw buffers a pass writes */
    int max_size; /* of a texture */
} acgl_driver;

/* ---- Boxes ---- */

typedef struct { int width, height; } acgl_size;
typedef struct { int x, y, width, height; } acgl_box;

static int acgl_min(int a, int b) { return a < b ? a : b; }
static int acgl_max(int a, int b) { return a > b ? a : b; }

static bool acgl_same_size(acgl_size a, acgl_size b) {
    return a.width == b.width && a.height == b.height;
}

static bool acgl_same_box(acgl_box a, acgl_box b) {
    return !memcmp(&a, &b, sizeof a);
}

static acgl_box acgl_whole(acgl_size size) {
    acgl_box box = {0, 0, size.width, size.height};
    return box;
}

static bool acgl_covers(acgl_box outer, acgl_box inner) {
    return outer.x <= inner.x && outer.x + outer.width >= inner.x + inner.width &&
           outer.y <= inner.y && outer.y + outer.height >= inner.y + inner.height;
}

/* Where a side ends, or `limit`. A scissor box may be as large as an int allows. */
static int acgl_end(int start, int length, int limit) {
    long long end = (long long)start + length;
    if (end < 0) return 0;
    return end < limit ? (int)end : limit;
}

static acgl_box acgl_within(acgl_box box, acgl_size size) {
    acgl_box inside = {acgl_max(box.x, 0), acgl_max(box.y, 0), 0, 0};
    inside.width = acgl_end(box.x, box.width, size.width) - inside.x;
    inside.height = acgl_end(box.y, box.height, size.height) - inside.y;
    return inside;
}

/* ---- What each thread has ---- */

typedef struct {
    void *(ACGL_CALL *context)(void);
    void *(*drawable)(void);  /* NULL where a context has only one */
    acgl_size (*size)(void);  /* NULL where it cannot be asked for */
    accumgl_loader load;
    int (*serial)(void);      /* tells a drawable from a dead one with the same handle; or NULL */
    bool clips_blits_wrongly; /* where their source reaches beyond the window */
} acgl_window_system;

/* The functions of the window system that was found. Each system sets those that it has. */
typedef struct {
    void *library;
    accumgl_function(ACGL_CALL *address)(const char *name);
    void *(ACGL_CALL *display)(void);
    void *(ACGL_CALL *surface)(int which);
    void(ACGL_CALL *query)(void *display, void *drawable, int attribute, int *value);
    void *(ACGL_CALL *window)(void *device);
    int(ACGL_CALL *client_rectangle)(void *window, long corners[4]);
    unsigned(ACGL_CALL *set_attribute)(void *display, void *surface, int attribute, int value);
} acgl_native_functions;

typedef struct {
    accumgl_buffer *current; /* of the program's making */
    acgl_window_system system;
    acgl_native_functions native;
    acgl_driver basics;
    void *(ACGL_CALL *basics_are_for)(void);
    const char *call;            /* the one of OpenGL's that is being served */
    unsigned error_of_no_context;
    char message[400], last_reason[400];
    bool has_restarted_a_sum; /* by a clear, a LOAD or a MULT, or has been told that it has not */
} acgl_per_thread;

static long acgl_is_locked;

#ifdef _MSC_VER
#include <intrin.h>
#define ACGL_SWAP_LOCK(value) _InterlockedExchange(&acgl_is_locked, value)
#else
#define ACGL_SWAP_LOCK(value) __atomic_exchange_n(&acgl_is_locked, value, __ATOMIC_ACQ_REL)
#endif

static void acgl_lock(void) {
    while (ACGL_SWAP_LOCK(1)) continue;
}

static void acgl_unlock(void) {
    (void)ACGL_SWAP_LOCK(0);
}

#if defined(_MSC_VER)
static __declspec(thread) acgl_per_thread acgl_thread;
#elif !defined(_WIN32)
static __thread acgl_per_thread acgl_thread;
#else
/* With __thread, a program that mingw builds would come to need libgcc's DLL. */
static acgl_per_thread *acgl_find_thread(void) {
    static unsigned long slot;
    static bool has_slot;
    acgl_lock();
    if (!has_slot) slot = TlsAlloc();
    has_slot = true;
    acgl_unlock();
    void *found = TlsGetValue(slot);
    if (!found) found = calloc(1, sizeof(acgl_per_thread));
    if (!found || !TlsSetValue(slot, found)) abort(); /* as a failed __thread does */
    return (acgl_per_thread *)found;
}
#define acgl_thread (*acgl_find_thread())
#endif

#define ACGL_FAIL(...) (snprintf(acgl_thread.message, sizeof acgl_thread.message, __VA_ARGS__), false)

/* ---- The window system: the current context, its window's size, and OpenGL's functions ---- */

#ifdef __EMSCRIPTEN__
#include <emscripten/em_js.h>
#include <emscripten/html5.h>

static void *acgl_web_context(void) {
    return (void *)(ptrdiff_t)emscripten_webgl_get_current_context();
}

static acgl_size acgl_web_size(void) {
    acgl_size size = {0, 0};
    emscripten_webgl_get_drawing_buffer_size(emscripten_webgl_get_current_context(), &size.width,
                                             &size.height);
    return size;
}

static accumgl_function acgl_web_load(const char *name) {
    return (accumgl_function)emscripten_webgl_get_proc_address(name);
}

static bool acgl_find_system(void) {
    acgl_window_system web = {acgl_web_context, NULL, acgl_web_size, acgl_web_load, NULL, false};
    acgl_thread.system = web;
    return acgl_web_context() != NULL;
}

#else

/* All is looked up in the libraries that the program has loaded, so that it links to no new one. */
#ifdef _WIN32
static void *acgl_library(const char *name) {
    return GetModuleHandleA(name);
}

static accumgl_function acgl_symbol(void *library, const char *name) {
    return library ? (accumgl_function)GetProcAddress((struct HINSTANCE__ *)library, name) : NULL;
}

#else
#include <dlfcn.h>

#ifdef __GLIBC__
/* Before glibc 2.34 these are in libdl. OpenGL's library has loaded that, so weak ones find it. */
static void *acgl_weak_dlopen(const char *, int) __attribute__((weakref("dlopen")));
static void *acgl_weak_dlsym(void *, const char *) __attribute__((weakref("dlsym")));
static void *(*volatile acgl_dlopen)(const char *, int) = acgl_weak_dlopen;
static void *(*volatile acgl_dlsym)(void *, const char *) = acgl_weak_dlsym;
#else
static void *(*acgl_dlopen)(const char *, int) = dlopen;
static void *(*acgl_dlsym)(void *, const char *) = dlsym;
#endif

/* NULL names the program itself, with all that it is linked to. */
static void *acgl_library(const char *name) {
    return acgl_dlopen ? acgl_dlopen(name, RTLD_LAZY | RTLD_NOLOAD) : NULL;
}

static accumgl_function acgl_symbol(void *library, const char *name) {
    void *address = library ? acgl_dlsym(library, name) : NULL;
    accumgl_function function;
    memcpy(&function, &address, sizeof function); /* ISO C has no cast between the two */
    return function;
}
#endif

static void acgl_look_up(void *pointer, void *library, const char *name) {
    accumgl_function function = acgl_symbol(library, name);
    memcpy(pointer, &function, sizeof function);
}

/* wglGetProcAddress and older EGLs lack the first functions, and macOS has only the library's own.
 * The program itself is never searched: it may have a loader's variable of that name, or our own
 * glClear from accumgl_everywhere.c. */
static accumgl_function acgl_native_load(const char *name) {
    static const char *const others[] = {"libGLESv2.so.2", "libGLESv2.so", "libGLESv2", "libOpenGL.so.0",
                                         "libGL.so.1"};
    const acgl_native_functions *native = &acgl_thread.native;
    accumgl_function function = native->address ? native->address(name) : NULL;
    size_t number;
    memcpy(&number, &function, sizeof number);
    if (number + 1 <= 4) function = NULL; /* some drivers for Windows give -1 to 3 for "none" */
    if (!function) function = acgl_symbol(native->library, name);
    int i;
    for (i = 0; i < ACGL_COUNT(others) && !function; i++)
        function = acgl_symbol(acgl_library(others[i]), name);
    return function;
}

/* Starts to use a library, if its function `getter` finds a context. */
static bool acgl_has_context(void *library, const char *getter) {
    acgl_window_system system = {NULL, NULL, NULL, acgl_native_load, NULL, false};
    acgl_look_up(&system.context, library, getter);
    if (!system.context || !system.context()) return false;
    acgl_thread.system = system;
    memset(&acgl_thread.native, 0, sizeof acgl_thread.native);
    acgl_thread.native.library = library;
    return true;
}

static acgl_size acgl_query_size(int width, int height) {
    acgl_size size = {0, 0};
    void *drawable = acgl_thread.system.drawable();
    if (!drawable) return size;
    acgl_thread.native.query(acgl_thread.native.display(), drawable, width, &size.width);
    acgl_thread.native.query(acgl_thread.native.display(), drawable, height, &size.height);
    return size;
}

static void *acgl_egl_surface(void) {
    enum { DRAW = 0x3059 };
    return acgl_thread.native.surface(DRAW);
}

static acgl_size acgl_egl_size(void) {
    enum { WIDTH_ATTRIBUTE = 0x3057, HEIGHT_ATTRIBUTE = 0x3056 };
    return acgl_query_size(WIDTH_ATTRIBUTE, HEIGHT_ATTRIBUTE);
}

/* A new pbuffer often gets the handle of a dead one. So we number each, in its mipmap level, which
 * means nothing unless it is a texture. It is 0 for any other surface. */
static int acgl_egl_serial(void) {
    enum { TEXTURE_FORMAT = 0x3080, NO_TEXTURE = 0x305C, MIPMAP_LEVEL = 0x3083 };
    static int last_serial;
    const acgl_native_functions *egl = &acgl_thread.native;
    void *display = egl->display(), *surface = acgl_egl_surface();
    int format = 0, serial = -1; /* only a pbuffer answers */
    if (surface) egl->query(display, surface, MIPMAP_LEVEL, &serial);
    if (serial >= 0) egl->query(display, surface, TEXTURE_FORMAT, &format);
    if (format != NO_TEXTURE) return 0;
    if (serial) return serial;
    acgl_lock();
    serial = ++last_serial;
    acgl_unlock();
    egl->set_attribute(display, surface, MIPMAP_LEVEL, serial);
    egl->query(display, surface, MIPMAP_LEVEL, &serial);
    return serial;
}

static bool acgl_find_egl(void *library) {
    if (!acgl_has_context(library, "eglGetCurrentContext")) return false;
    acgl_look_up(&acgl_thread.native.address, library, "eglGetProcAddress");
    acgl_look_up(&acgl_thread.native.display, library, "eglGetCurrentDisplay");
    acgl_look_up(&acgl_thread.native.surface, library, "eglGetCurrentSurface");
    acgl_look_up(&acgl_thread.native.query, library, "eglQuerySurface");
    acgl_look_up(&acgl_thread.native.set_attribute, library, "eglSurfaceAttrib");
    acgl_thread.system.drawable = acgl_egl_surface;
    acgl_thread.system.serial = acgl_egl_serial;
    acgl_thread.system.size = acgl_egl_size;
    return true;
}

#ifdef _WIN32
static void *acgl_wgl_window(void) {
    return acgl_thread.native.window(acgl_thread.native.display());
}

static acgl_size acgl_wgl_size(void) {
    long corners[4] = {0, 0, 0, 0};
    acgl_thread.native.client_rectangle(acgl_wgl_window(), corners);
    acgl_size size = {(int)corners[2], (int)corners[3]};
    return size;
}

static bool acgl_find_wgl(void) {
    void *library = acgl_library("opengl32");
    if (!acgl_has_context(library, "wglGetCurrentContext")) return false;
    acgl_look_up(&acgl_thread.native.address, library, "wglGetProcAddress");
    acgl_look_up(&acgl_thread.native.display, library, "wglGetCurrentDC");
    acgl_look_up(&acgl_thread.native.window, acgl_library("user32"), "WindowFromDC");
    acgl_look_up(&acgl_thread.native.client_rectangle, acgl_library("user32"), "GetClientRect");
    acgl_thread.system.drawable = acgl_wgl_window;
    acgl_thread.system.size = acgl_wgl_size;
    return true;
}

static bool acgl_find_system(void) {
    return acgl_find_wgl() || acgl_find_egl(acgl_library("libEGL"));
}

#else
static acgl_size acgl_glx_size(void) {
    enum { WIDTH_ATTRIBUTE = 0x801D, HEIGHT_ATTRIBUTE = 0x801E };
    return acgl_query_size(WIDTH_ATTRIBUTE, HEIGHT_ATTRIBUTE);
}

static bool acgl_find_glx(void *library) {
    if (!acgl_has_context(library, "glXGetCurrentContext")) return false;
    acgl_look_up(&acgl_thread.native.address, library, "glXGetProcAddressARB");
    acgl_look_up(&acgl_thread.native.display, library, "glXGetCurrentDisplay");
    acgl_look_up(&acgl_thread.native.query, library, "glXQueryDrawable");
    acgl_look_up(&acgl_thread.system.drawable, library, "glXGetCurrentDrawable");
    acgl_thread.system.size = acgl_glx_size;
    return true;
}

static bool acgl_find_osmesa(void *library) {
    if (!acgl_has_context(library, "OSMesaGetCurrentContext")) return false;
    acgl_look_up(&acgl_thread.native.address, library, "OSMesaGetProcAddress");
    return true;
}

static bool acgl_find_system(void) {
    static const char *const names[] = {NULL, "libGLX.so.0", "libGL.so.1", "libEGL.so.1", "libEGL.so",
                                        "libOSMesa.so.8"};
    void *framework = acgl_library("/System/Library/Frameworks/OpenGL.framework/OpenGL");
    if (acgl_has_context(framework, "CGLGetCurrentContext")) {
        acgl_thread.system.clips_blits_wrongly = true;
        return true;
    }
    int i;
    for (i = 0; i < ACGL_COUNT(names); i++) {
        void *library = acgl_library(names[i]);
        if (!acgl_find_osmesa(library) && !acgl_find_glx(library) && !acgl_find_egl(library)) continue;
        if (!names[i]) acgl_thread.native.library = NULL;
        return true;
    }
    return false;
}
#endif
#endif

/* This thread's context, or NULL. */
static void *acgl_context(void) {
    void *context = acgl_thread.system.context ? acgl_thread.system.context() : NULL;
    return context || !acgl_find_system() ? context : acgl_thread.system.context();
}

/* ---- Errors and messages ---- */

/* An error belongs to its context, whichever thread asks for it. Few are ever waiting. */
typedef struct acgl_error {
    void *context;
    unsigned code;
    struct acgl_error *next;
} acgl_error;

static acgl_error *acgl_errors;

/* Takes the current context's error, or 0. */
static unsigned acgl_take_error(void) {
    void *context = acgl_context();
    unsigned code = context ? 0 : acgl_thread.error_of_no_context;
    acgl_thread.error_of_no_context = 0;
    acgl_lock();
    acgl_error **link = &acgl_errors;
    while (*link && (*link)->context != context) link = &(*link)->next;
    acgl_error *error = *link;
    if (error) *link = error->next;
    acgl_unlock();
    if (error) code = error->code;
    free(error);
    return code;
}

/* As in OpenGL, only the first error is kept. */
static void acgl_keep_error(unsigned code) {
    if (!code) return;
    unsigned earlier = acgl_take_error();
    if (earlier) code = earlier;
    void *context = acgl_context();
    acgl_error *error = context ? (acgl_error *)malloc(sizeof *error) : NULL;
    if (!error) {
        acgl_thread.error_of_no_context = code;
        return;
    }
    error->context = context;
    error->code = code;
    acgl_lock();
    error->next = acgl_errors;
    acgl_errors = error;
    acgl_unlock();
}

/* Takes the program's error out of the driver, so that the next one there is ours. */
static void acgl_keep_programs_error(const acgl_driver *gl) {
    acgl_keep_error(gl->GetError());
}

static void acgl_set_error(const acgl_driver *gl, unsigned error) {
    if (gl) acgl_keep_programs_error(gl);
    acgl_keep_error(error);
}

/* For a call that an old driver would have carried out. Few programs would look for the error. */
static void acgl_refuse(const acgl_driver *gl, unsigned error, const char *reason) {
    acgl_per_thread *thread = &acgl_thread;
    if (strcmp(reason, thread->last_reason))
        fprintf(stderr, "accumgl: %s does nothing: %s\n", thread->call, reason);
    snprintf(thread->last_reason, sizeof thread->last_reason, "%.399s", reason);
    acgl_set_error(gl, error);
}

/* ---- The driver ---- */

static int acgl_integer(const acgl_driver *gl, unsigned name) {
    int value = 0;
    gl->GetIntegerv(name, &value);
    return value;
}

static acgl_box acgl_get_box(const acgl_driver *gl, unsigned name) {
    int values[4] = {0, 0, 0, 0};
    gl->GetIntegerv(name, values);
    acgl_box box = {values[0], values[1], values[2], values[3]};
    return box;
}

static bool acgl_has_extension(const acgl_driver *gl, const char *name) {
    if (gl->is_es) { /* emscripten cannot count them in a context that was asked to be ES 2 */
        const char *all = gl->GetString(ACGL_EXTENSIONS);
        return all && strstr(all, name);
    }
    int i;
    for (i = acgl_integer(gl, ACGL_NUM_EXTENSIONS) - 1; i >= 0; i--)
        if (!strcmp(gl->GetStringi(ACGL_EXTENSIONS, (unsigned)i), name)) return true;
    return false;
}

/* Whether the context is of that version on the desktop or in ES, or has the extension. */
static bool acgl_has(const acgl_driver *gl, int desktop, int es, const char *extension) {
    if (gl->version >= (gl->is_es ? es : desktop)) return true;
    return extension && acgl_has_extension(gl, extension);
}

#define ACGL_LOAD(name, suffix) (gl->name = (acgl_##name)load("gl" #name suffix))
#define ACGL_LOAD_INDEXED(suffix) \
    (ACGL_LOAD(ColorMaski, suffix), ACGL_LOAD(Disablei, suffix), ACGL_LOAD(Enablei, suffix), \
     ACGL_LOAD(IsEnabledi, suffix))
#define ACGL_REQUIRE(result, name, arguments) \
    if (!ACGL_LOAD(name, "")) return ACGL_FAIL("the loader does not find gl%s", #name);

static void acgl_detect_features(acgl_driver *gl, accumgl_loader load) {
    enum { NEVER = 1000, CORE_PROFILE = 1, FORWARD_COMPATIBLE = 1 };
    if (!gl->is_es) {
        bool is_core = acgl_integer(gl, ACGL_CONTEXT_PROFILE_MASK) & CORE_PROFILE;
        bool is_forward = acgl_integer(gl, ACGL_CONTEXT_FLAGS) & FORWARD_COMPATIBLE;
        gl->is_compatibility = !is_core && !is_forward;
        int modes[2];
        gl->GetIntegerv(ACGL_POLYGON_MODE, modes); /* some core profiles refuse this */
        if (!gl->GetError()) ACGL_LOAD(PolygonMode, "");
    }
    gl->outputs = acgl_integer(gl, ACGL_MAX_DRAW_BUFFERS) >= 8 ? 8 : 4;
    gl->has_srgb_switch = acgl_has(gl, 32, NEVER, "GL_EXT_sRGB_write_control");
    gl->has_clip_distances = acgl_has(gl, 32, NEVER, "GL_EXT_clip_cull_distance");
    gl->has_sample_mask = acgl_has(gl, 32, 31, NULL);
    gl->has_clip_origin = acgl_has(gl, 45, NEVER, gl->is_es ? "GL_EXT_clip_control" : "GL_ARB_clip_control");
    if (gl->is_web) gl->has_clip_origin = false; /* it lists extensions that are not turned on */
    if (gl->has_clip_origin) acgl_integer(gl, ACGL_CLIP_ORIGIN);
    if (gl->GetError()) gl->has_clip_origin = false; /* Mali lists the extension, and refuses that */
    gl->copies_srgb_as_srgb = gl->has_srgb_switch && !acgl_has(gl, 44, NEVER, NULL) &&
                              acgl_has_extension(gl, "GL_EXT_texture_sRGB_decode");
    if (acgl_has(gl, 45, NEVER, "GL_ARB_direct_state_access")) ACGL_LOAD(GetTextureLevelParameteriv, "");
    if (gl->is_compatibility) ACGL_LOAD(ClampColor, "");
    if (acgl_has(gl, 33, 30, "GL_ARB_sampler_objects")) ACGL_LOAD(BindSampler, "");
    if (acgl_has(gl, 32, 32, NULL)) ACGL_LOAD_INDEXED("");
    else if (acgl_has_extension(gl, "GL_OES_draw_buffers_indexed")) ACGL_LOAD_INDEXED("OES");
    if (acgl_has(gl, 41, NEVER, "GL_ARB_viewport_array")) ACGL_LOAD(ViewportIndexedf, "");
    else if (acgl_has_extension(gl, "GL_OES_viewport_array")) ACGL_LOAD(ViewportIndexedf, "OES");
    if (acgl_has(gl, 40, 30, "GL_ARB_transform_feedback2")) {
        ACGL_LOAD(PauseTransformFeedback, "");
        ACGL_LOAD(ResumeTransformFeedback, "");
    }
}

static bool acgl_load_basics(acgl_driver *gl, accumgl_loader load) {
    memset(gl, 0, sizeof *gl);
    const char *version = ACGL_LOAD(GetString, "") ? gl->GetString(ACGL_VERSION) : NULL;
    if (!version) return ACGL_FAIL("no context is current: make one current first");
    const char *number = version + strcspn(version, "0123456789");
    gl->version = strlen(number) < 3 ? 0 : 10 * (number[0] - '0') + (number[2] - '0');
    gl->is_es = !strncmp(version, "OpenGL ES", 9);
    gl->is_web = strstr(version, "WebGL") != NULL;
    ACGL_BASIC_FUNCTIONS(ACGL_REQUIRE)
    return true;
}

static bool acgl_check_not_lost(const acgl_driver *gl) {
    return acgl_integer(gl, ACGL_MAX_TEXTURE_SIZE) ||
           ACGL_FAIL("the context is lost: try again once it has been restored");
}

/* A context that is too old for us may have an accumulation buffer of its own. */
static bool acgl_load_old_driver(acgl_driver *gl, accumgl_loader load) {
    acgl_keep_programs_error(gl);
    int bits = gl->is_es ? 0 : acgl_integer(gl, GL_ACCUM_RED_BITS);
    gl->GetError(); /* OpenGL 3.1 may not know the query */
    if (!bits)
        return ACGL_FAIL("the context is %.200s: ask for OpenGL 3.2, ES 3.0 or WebGL 2",
                         gl->GetString(ACGL_VERSION));
    ACGL_OLD_FUNCTIONS(ACGL_REQUIRE)
    return true;
}

static bool acgl_load_driver(acgl_driver *gl, accumgl_loader load) {
    if (!acgl_load_basics(gl, load) || !acgl_check_not_lost(gl)) return false;
    if (!acgl_has(gl, 32, 30, NULL)) return acgl_load_old_driver(gl, load);
    ACGL_FUNCTIONS(ACGL_REQUIRE)
    acgl_keep_programs_error(gl);
    gl->max_size = acgl_integer(gl, ACGL_MAX_TEXTURE_SIZE);
    acgl_detect_features(gl, load);
    return true;
}

/* Old programs use low names without generating them, and would overwrite an object of ours. */
static unsigned acgl_new_name(const acgl_driver *gl, acgl_GenTextures generate,
                              acgl_DeleteTextures release) {
    enum { FIRST = 2048 };
    unsigned name = 0, others[FIRST];
    generate(1, &name);
    if (name >= FIRST || gl->is_web) return name;
    generate(FIRST, others);
    int i;
    for (i = 0; i < FIRST; i++) {
        unsigned other = others[i];
        if (other < name) continue;
        others[i] = name;
        name = other;
    }
    release(FIRST, others);
    return name;
}

#define ACGL_NEW_NAME(gl, kind) acgl_new_name(gl, (gl)->Gen##kind, (gl)->Delete##kind)

/* ---- The program's state ---- */

typedef struct {
    struct { unsigned name; int index; } disabled[56]; /* an index of -1 means all */
    int disabled_count;
    int read_framebuffer, draw_framebuffer, active_texture;
    int textures[2], samplers[2], polygon_modes[2], clamp;
    float viewport[4];
    acgl_bool mask[4];
    bool is_saved_for_pass, paused_feedback, is_upside_down, enabled_srgb;
} acgl_state;

static void acgl_disable(const acgl_driver *gl, acgl_state *old, unsigned name, int index) {
    if (!gl->IsEnabledi) index = -1;
    if (index < 0 ? !gl->IsEnabled(name) : !gl->IsEnabledi(name, (unsigned)index)) return;
    if (index < 0) gl->Disable(name);
    else gl->Disablei(name, (unsigned)index);
    old->disabled[old->disabled_count].name = name;
    old->disabled[old->disabled_count].index = index;
    old->disabled_count++;
}

/* The plain calls would overwrite the state of every draw buffer, or of every viewport. */
static void acgl_set_mask(const acgl_driver *gl, const acgl_bool mask[4]) {
    if (gl->ColorMaski) gl->ColorMaski(0, mask[0], mask[1], mask[2], mask[3]);
    else gl->ColorMask(mask[0], mask[1], mask[2], mask[3]);
}

static void acgl_set_viewport(const acgl_driver *gl, const float box[4]) {
    if (gl->ViewportIndexedf) gl->ViewportIndexedf(0, box[0], box[1], box[2], box[3]);
    else gl->Viewport((int)box[0], (int)box[1], (int)box[2], (int)box[3]);
}

static void acgl_set_polygon_modes(const acgl_driver *gl, int front, int back) {
    gl->PolygonMode(ACGL_FRONT_AND_BACK, (unsigned)front);
    if (gl->is_compatibility) gl->PolygonMode(ACGL_BACK, (unsigned)back);
}

/* Unit 0 is for A, and unit 1 for the layers. */
static unsigned acgl_bind_texture(const acgl_driver *gl, unsigned unit, unsigned texture) {
    unsigned target = unit ? ACGL_TEXTURE_2D_ARRAY : ACGL_TEXTURE_2D;
    gl->ActiveTexture(ACGL_TEXTURE0 + unit);
    gl->BindTexture(target, texture);
    return target;
}

static void acgl_disable_switches(const acgl_driver *gl, acgl_state *old) {
    static const unsigned everywhere[] = {ACGL_DEPTH_TEST, ACGL_STENCIL_TEST, ACGL_CULL_FACE,
        ACGL_SAMPLE_ALPHA_TO_COVERAGE, ACGL_SAMPLE_COVERAGE};
    static const unsigned desktop[] = {ACGL_COLOR_LOGIC_OP, ACGL_POLYGON_SMOOTH,
        ACGL_SAMPLE_ALPHA_TO_ONE, ACGL_PRIMITIVE_RESTART};
    int i;
    for (i = 0; i < ACGL_COUNT(everywhere); i++) acgl_disable(gl, old, everywhere[i], -1);
    for (i = 0; i < gl->outputs; i++) acgl_disable(gl, old, ACGL_BLEND, i);
    if (gl->has_sample_mask) acgl_disable(gl, old, ACGL_SAMPLE_MASK, -1);
    if (gl->has_clip_distances)
        for (i = 0; i < 8; i++) acgl_disable(gl, old, ACGL_CLIP_DISTANCE0 + (unsigned)i, -1);
    if (!gl->is_es)
        for (i = 0; i < ACGL_COUNT(desktop); i++) acgl_disable(gl, old, desktop[i], -1);
    if (gl->is_compatibility) {
        acgl_disable(gl, old, ACGL_ALPHA_TEST, -1);
        acgl_disable(gl, old, ACGL_POLYGON_STIPPLE, -1);
    }
}

/* Saves the little that a copy changes, which is all that most samples need. */
static void acgl_save_state(const acgl_driver *gl, acgl_state *old) {
    memset(old, 0, sizeof *old);
    old->read_framebuffer = acgl_integer(gl, ACGL_READ_FRAMEBUFFER_BINDING);
    old->draw_framebuffer = acgl_integer(gl, ACGL_DRAW_FRAMEBUFFER_BINDING);
    old->active_texture = acgl_integer(gl, ACGL_ACTIVE_TEXTURE);
}

static void acgl_disable_scissor(const acgl_driver *gl, acgl_state *old) {
    /* Of every viewport: while any has it on, Mesa may go on clipping to a stale box. */
    int i;
    if (!gl->ViewportIndexedf) acgl_disable(gl, old, ACGL_SCISSOR_TEST, -1);
    for (i = 0; i < 16 && gl->ViewportIndexedf; i++) acgl_disable(gl, old, ACGL_SCISSOR_TEST, i);
}

/* Saves the rest, and turns off all that could drop or change a fragment. */
static void acgl_save_for_pass(const acgl_driver *gl, acgl_state *old) {
    if (old->is_saved_for_pass) return;
    old->is_saved_for_pass = true;
    gl->GetFloatv(ACGL_VIEWPORT, old->viewport);
    gl->GetBooleanv(ACGL_COLOR_WRITEMASK, old->mask);
    if (gl->has_clip_origin) old->is_upside_down = acgl_integer(gl, ACGL_CLIP_ORIGIN) == ACGL_UPPER_LEFT;
    unsigned unit;
    for (unit = 0; unit < 2; unit++) {
        gl->ActiveTexture(ACGL_TEXTURE0 + unit);
        old->textures[unit] =
            acgl_integer(gl, unit ? ACGL_TEXTURE_BINDING_2D_ARRAY : ACGL_TEXTURE_BINDING_2D);
        if (gl->BindSampler) old->samplers[unit] = acgl_integer(gl, ACGL_SAMPLER_BINDING);
        if (old->samplers[unit]) gl->BindSampler(unit, 0);
    }
    acgl_disable_switches(gl, old);
    if (gl->PolygonMode) {
        gl->GetIntegerv(ACGL_POLYGON_MODE, old->polygon_modes);
        acgl_set_polygon_modes(gl, ACGL_FILL, ACGL_FILL);
    }
    if (gl->ClampColor) {
        old->clamp = acgl_integer(gl, ACGL_CLAMP_FRAGMENT_COLOR);
        gl->ClampColor(ACGL_CLAMP_FRAGMENT_COLOR, ACGL_FIXED_ONLY);
    }
    if (gl->PauseTransformFeedback && acgl_integer(gl, ACGL_TRANSFORM_FEEDBACK_ACTIVE)) {
        old->paused_feedback = !acgl_integer(gl, ACGL_TRANSFORM_FEEDBACK_PAUSED);
        if (old->paused_feedback) gl->PauseTransformFeedback();
    }
}

static void acgl_restore_after_pass(const acgl_driver *gl, const acgl_state *old) {
    acgl_set_viewport(gl, old->viewport);
    unsigned unit;
    for (unit = 0; unit < 2; unit++) {
        acgl_bind_texture(gl, unit, (unsigned)old->textures[unit]);
        if (old->samplers[unit]) gl->BindSampler(unit, (unsigned)old->samplers[unit]);
    }
    gl->ActiveTexture((unsigned)old->active_texture);
    if (gl->PolygonMode) acgl_set_polygon_modes(gl, old->polygon_modes[0], old->polygon_modes[1]);
    if (gl->ClampColor) gl->ClampColor(ACGL_CLAMP_FRAGMENT_COLOR, (unsigned)old->clamp);
    if (old->paused_feedback) gl->ResumeTransformFeedback();
}

static void acgl_bind_programs_framebuffers(const acgl_driver *gl, const acgl_state *old) {
    gl->BindFramebuffer(ACGL_READ_FRAMEBUFFER, (unsigned)old->read_framebuffer);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, (unsigned)old->draw_framebuffer);
}

static void acgl_restore_state(const acgl_driver *gl, const acgl_state *old) {
    acgl_bind_programs_framebuffers(gl, old);
    int i;
    for (i = 0; i < old->disabled_count; i++) {
        if (old->disabled[i].index < 0) gl->Enable(old->disabled[i].name);
        else gl->Enablei(old->disabled[i].name, (unsigned)old->disabled[i].index);
    }
    if (old->enabled_srgb) gl->Disable(ACGL_FRAMEBUFFER_SRGB);
    if (old->is_saved_for_pass) acgl_restore_after_pass(gl, old);
}

/* ---- Formats and images ---- */

typedef struct {
    int bits[4];
    int component_type, internal_format;
    unsigned layout, data_type;
    int bytes; /* of a pixel */
} acgl_format;

/* Resolving a multisampled buffer needs a copy of the same format. Any other fits into A's. */
static const acgl_format acgl_formats[] = {
    {{32, 32, 32, 32}, ACGL_FLOAT, 0x8814, 0x1908, 0x1406, 16},              /* RGBA32F */
    {{16, 16, 16, 16}, ACGL_FLOAT, 0x881A, 0x1908, 0x140B, 8},               /* RGBA16F */
    {{32, 32, 32, 0}, ACGL_FLOAT, 0x8815, 0x1907, 0x1406, 16},               /* RGB32F */
    {{32, 32, 0, 0}, ACGL_FLOAT, 0x8230, 0x8227, 0x1406, 8},                 /* RG32F */
    {{32, 0, 0, 0}, ACGL_FLOAT, 0x822E, 0x1903, 0x1406, 4},                  /* R32F */
    {{16, 16, 16, 0}, ACGL_FLOAT, 0x881B, 0x1907, 0x140B, 8},                /* RGB16F */
    {{16, 16, 0, 0}, ACGL_FLOAT, 0x822F, 0x8227, 0x140B, 4},                 /* RG16F */
    {{16, 0, 0, 0}, ACGL_FLOAT, 0x822D, 0x1903, 0x140B, 2},                  /* R16F */
    {{11, 11, 10, 0}, ACGL_FLOAT, 0x8C3A, 0x1907, 0x1406, 4},                /* R11F_G11F_B10F */
    {{8, 8, 8, 8}, ACGL_UNSIGNED_NORMALIZED, 0x8058, 0x1908, 0x1401, 4},     /* RGBA8 */
    {{8, 8, 8, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8051, 0x1907, 0x1401, 4},     /* RGB8 */
    {{8, 8, 0, 0}, ACGL_UNSIGNED_NORMALIZED, 0x822B, 0x8227, 0x1401, 2},     /* RG8 */
    {{8, 0, 0, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8229, 0x1903, 0x1401, 1},     /* R8 */
    {{10, 10, 10, 2}, ACGL_UNSIGNED_NORMALIZED, 0x8059, 0x1908, 0x8368, 4},  /* RGB10_A2 */
    {{16, 16, 16, 16}, ACGL_UNSIGNED_NORMALIZED, 0x805B, 0x1908, 0x1403, 8}, /* RGBA16 */
    {{16, 16, 0, 0}, ACGL_UNSIGNED_NORMALIZED, 0x822C, 0x8227, 0x1403, 4},   /* RG16 */
    {{16, 0, 0, 0}, ACGL_UNSIGNED_NORMALIZED, 0x822A, 0x1903, 0x1403, 2},    /* R16 */
    {{5, 6, 5, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8D62, 0x1907, 0x1401, 2},     /* RGB565 */
    {{5, 5, 5, 1}, ACGL_UNSIGNED_NORMALIZED, 0x8057, 0x1908, 0x1401, 2},     /* RGB5_A1 */
    {{4, 4, 4, 4}, ACGL_UNSIGNED_NORMALIZED, 0x8056, 0x1908, 0x1401, 2},     /* RGBA4 */
};
static const acgl_format *const acgl_float = &acgl_formats[0];
static const acgl_format *const acgl_half_float = &acgl_formats[1];

/* SRGB8_ALPHA8 and SRGB8, which a shader reads decoded. */
static const acgl_format acgl_srgba = {{8, 8, 8, 8}, ACGL_UNSIGNED_NORMALIZED, 0x8C43, 0x1908, 0x1401, 4};
static const acgl_format acgl_srgb = {{8, 8, 8, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8C41, 0x1907, 0x1401, 4};

/* The same two, which a shader reads as they are stored. */
static const acgl_format acgl_stored_srgba = {{8, 8, 8, 8}, ACGL_UNSIGNED_NORMALIZED, 0x8C43, 0x1908, 0x1401, 4};
static const acgl_format acgl_stored_srgb = {{8, 8, 8, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8C41, 0x1907, 0x1401, 4};

/* RGBA made from BGRA, and filled top row first. A desktop's window is stored so, which makes
 * copying it a plain memcpy on a software renderer. */
static const acgl_format acgl_as_window = {{8, 8, 8, 8}, ACGL_UNSIGNED_NORMALIZED, 0x1908, 0x80E1, 0x1401, 4};

typedef struct {
    unsigned texture, framebuffer;
    const acgl_format *format;
    int layers; /* 0 unless it is an array */
} acgl_image;

static void acgl_delete_image(const acgl_driver *gl, acgl_image *image) {
    gl->DeleteFramebuffers(1, &image->framebuffer);
    gl->DeleteTextures(1, &image->texture);
    memset(image, 0, sizeof *image);
}

/* False if there is no room for it, or if a plain image cannot be drawn to. */
static bool acgl_make_image(const acgl_driver *gl, acgl_state *old, acgl_image *image,
                            const acgl_format *format, acgl_size size, int layers) {
    acgl_save_for_pass(gl, old);
    acgl_keep_programs_error(gl);
    unsigned unpack_buffer = (unsigned)acgl_integer(gl, ACGL_PIXEL_UNPACK_BUFFER_BINDING);
    image->format = format;
    image->layers = layers;
    image->texture = ACGL_NEW_NAME(gl, Textures);
    image->framebuffer = ACGL_NEW_NAME(gl, Framebuffers);
    unsigned target = acgl_bind_texture(gl, layers > 0, image->texture);
    gl->TexParameteri(target, ACGL_TEXTURE_MIN_FILTER, ACGL_NEAREST);
    gl->TexParameteri(target, ACGL_TEXTURE_MAG_FILTER, ACGL_NEAREST);
    gl->TexParameteri(target, ACGL_TEXTURE_WRAP_S, ACGL_CLAMP_TO_EDGE);
    gl->TexParameteri(target, ACGL_TEXTURE_WRAP_T, ACGL_CLAMP_TO_EDGE);
    if (format == &acgl_stored_srgba || format == &acgl_stored_srgb)
        gl->TexParameteri(target, ACGL_TEXTURE_SRGB_DECODE, ACGL_SKIP_DECODE);
    gl->BindBuffer(ACGL_PIXEL_UNPACK_BUFFER, 0);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, image->framebuffer);
    bool is_ready = true;
    if (layers) {
        gl->TexImage3D(target, 0, format->internal_format, size.width, size.height, layers, 0,
                       format->layout, format->data_type, NULL);
    } else {
        gl->TexImage2D(target, 0, format->internal_format, size.width, size.height, 0,
                       format->layout, format->data_type, NULL);
        gl->FramebufferTexture2D(ACGL_DRAW_FRAMEBUFFER, ACGL_COLOR_ATTACHMENT0, target,
                                 image->texture, 0);
        is_ready = gl->CheckFramebufferStatus(ACGL_DRAW_FRAMEBUFFER) == ACGL_FRAMEBUFFER_COMPLETE;
    }
    gl->BindBuffer(ACGL_PIXEL_UNPACK_BUFFER, unpack_buffer);
    acgl_bind_programs_framebuffers(gl, old);
    if (gl->GetError()) is_ready = false;
    if (!is_ready) acgl_delete_image(gl, image);
    return is_ready;
}

/* Copies a box of the read buffer to the same columns of the draw buffer, and to those rows. */
static void acgl_blit(const acgl_driver *gl, acgl_box box, int first_row, int end_row) {
    int right = box.x + box.width, top = box.y + box.height;
    gl->BlitFramebuffer(box.x, box.y, right, top, box.x, first_row, right, end_row,
                        ACGL_COLOR_BUFFER_BIT, ACGL_NEAREST);
}

static void acgl_copy_image(const acgl_driver *gl, const acgl_image *from, const acgl_image *to,
                            acgl_box box) {
    gl->BindFramebuffer(ACGL_READ_FRAMEBUFFER, from->framebuffer);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, to->framebuffer);
    acgl_blit(gl, box, box.y, box.y + box.height);
}

/* ---- The program's framebuffers ---- */

/* A colour buffer. `attachment` is 0 if none is selected. */
typedef struct {
    unsigned attachment;
    int bits[4], component_type;
    bool is_srgb, is_window, is_multisampled; /* the last is known only for a window */
} acgl_color_buffer;

static int acgl_parameter(const acgl_driver *gl, unsigned target, unsigned attachment,
                          unsigned name) {
    int value = 0;
    gl->GetFramebufferAttachmentParameteriv(target, attachment, name, &value);
    return value;
}

static acgl_color_buffer acgl_describe(const acgl_driver *gl, unsigned target, unsigned attachment) {
    acgl_color_buffer color;
    memset(&color, 0, sizeof color);
    if (!attachment || !acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_OBJECT_TYPE)) return color;
    color.attachment = attachment;
    color.component_type = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_COMPONENT_TYPE);
    color.is_srgb = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_COLOR_ENCODING) == ACGL_SRGB;
    unsigned i;
    for (i = 0; i < 4 && target == ACGL_READ_FRAMEBUFFER; i++) {
        /* Firefox refuses the second query about an alpha that the canvas lacks. */
        if (gl->is_web && attachment == ACGL_BACK) color.bits[i] = acgl_integer(gl, ACGL_RED_BITS + i);
        else color.bits[i] = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_RED_SIZE + i);
    }
    return color;
}

/* A window's colour buffers are all alike. */
static acgl_color_buffer acgl_describe_window(const acgl_driver *gl, const acgl_state *old) {
    gl->BindFramebuffer(ACGL_READ_FRAMEBUFFER, 0);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, 0);
    acgl_color_buffer color =
        acgl_describe(gl, ACGL_READ_FRAMEBUFFER, gl->is_es ? ACGL_BACK : ACGL_BACK_LEFT);
    if (!color.attachment && !gl->is_es) color = acgl_describe(gl, ACGL_READ_FRAMEBUFFER, ACGL_FRONT_LEFT);
    color.is_window = true;
    color.is_multisampled = acgl_integer(gl, ACGL_SAMPLE_BUFFERS) != 0;
    acgl_bind_programs_framebuffers(gl, old);
    return color;
}

/* The size of the image at an attachment, if OpenGL can say. */
static bool acgl_attachment_size(const acgl_driver *gl, unsigned target, unsigned attachment,
                                 acgl_size *size) {
    int kind = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_OBJECT_TYPE);
    if (!kind || (kind != ACGL_RENDERBUFFER && !gl->GetTextureLevelParameteriv)) return false;
    unsigned name = (unsigned)acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_OBJECT_NAME);
    if (kind == ACGL_RENDERBUFFER) {
        unsigned bound = (unsigned)acgl_integer(gl, ACGL_RENDERBUFFER_BINDING);
        gl->BindRenderbuffer(ACGL_RENDERBUFFER, name);
        gl->GetRenderbufferParameteriv(ACGL_RENDERBUFFER, ACGL_RENDERBUFFER_WIDTH, &size->width);
        gl->GetRenderbufferParameteriv(ACGL_RENDERBUFFER, ACGL_RENDERBUFFER_HEIGHT, &size->height);
        gl->BindRenderbuffer(ACGL_RENDERBUFFER, bound);
    } else {
        int level = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_TEXTURE_LEVEL);
        gl->GetTextureLevelParameteriv(name, level, ACGL_TEXTURE_WIDTH, &size->width);
        gl->GetTextureLevelParameteriv(name, level, ACGL_TEXTURE_HEIGHT, &size->height);
    }
    return true;
}

/* What the viewport and the scissor box reach. Both start as the window's size. */
static acgl_size acgl_drawn_size(const acgl_driver *gl) {
    acgl_box viewport = acgl_get_box(gl, ACGL_VIEWPORT), scissor = acgl_get_box(gl, ACGL_SCISSOR_BOX);
    acgl_size size = {acgl_end(viewport.x, viewport.width, gl->max_size),
                      acgl_end(viewport.y, viewport.height, gl->max_size)};
    int right = acgl_end(scissor.x, scissor.width, gl->max_size);
    int top = acgl_end(scissor.y, scissor.height, gl->max_size);
    if (right == gl->max_size || top == gl->max_size) return size; /* such a box means "no limit" */
    size.width = acgl_max(size.width, right);
    size.height = acgl_max(size.height, top);
    return size;
}

/* ---- The buffer ---- */

enum { ACGL_MAX_LAYERS = 16 };

/* The operations that are still to be applied to a box of A. It is empty if the box is. */
typedef struct {
    acgl_box box;
    double keep, bias[4], weights[ACGL_MAX_LAYERS];
    int count;     /* of the weights, and of the layers in use */
    double growth; /* how far MULT has moved the factors from 1, in either direction */
    bool is_shown; /* a RETURN has drawn these layers */
} acgl_run;

typedef struct {
    unsigned name;
    int terms_location; /* -1 until it is first used */
} acgl_program;

struct accumgl_buffer {
    acgl_driver gl;
    acgl_size size;
    float clear_value[4];
    acgl_run run;
    int samples; /* since the last RETURN or clear, up to ACGL_MAX_LAYERS */

    const acgl_format *format; /* A's */
    acgl_image sum, spare;     /* A, and the next A: a pass cannot read what it draws to */
    acgl_image layers, resolved; /* the second is only for multisampling in ES */
    int layer_limit;    /* what the device has had room for */
    bool layers_work;   /* a copy into them has been checked */
    unsigned roundings; /* how many passes have written A */
    unsigned vertex_array, vertex_buffer;
    acgl_program programs[2][ACGL_MAX_LAYERS + 1]; /* by whether they read A, and by their layers */

    acgl_color_buffer window; /* asked for once */
    bool has_warned_of_viewport;
    bool has_shown_samples; /* since it was last made or resized */

    /* The rest is for a buffer that the program did not make. */
    void *context, *drawable;
    accumgl_buffer *next;
    int serial;
    int owner;            /* the framebuffer that it took its size from */
    acgl_size owner_size; /* as last seen */
    acgl_size window_seen; /* likewise, or nothing if the window has not used the buffer */
    bool is_mid_picture;   /* it has had a sample since the last RETURN or clear */
    acgl_size window_size;
    acgl_box viewport; /* when the window's size was asked for */
};

/* ---- Passes ---- */

enum { ACGL_TERMS = 7 }; /* vectors: the region, the bias, 16 weights, and the extras */

static const char acgl_vertex_shader[] =
    "uniform vec4 terms[7];\n"
    "flat out vec4 bias, weights[4], extras;\n" /* llvmpipe reads these faster than uniforms */
    "out vec4 here;\n" /* after a change of framebuffer, Mesa may turn gl_FragCoord upside down */
    "void main() {\n"
    "    vec2 corner = vec2(INDEX & 1, INDEX >> 1);\n"
    "    bias = terms[1];\n"
    "    for (int i = 0; i < 4; i++) weights[i] = terms[2 + i];\n"
    "    extras = terms[6];\n"
    "    here.xy = here.zw = terms[0].xy + corner * terms[0].zw;\n"
    "    if (extras.y != 0.0) here.w = 1.0 - here.y;\n"
    "    gl_Position = vec4(2.0 * corner - 1.0, 0.5, 1.0);\n"
    "}\n";

static const char acgl_fragment_shader[] =
    "uniform sampler2D A;\n"
    "uniform sampler2DArray C;\n"
    "flat in vec4 bias, weights[4], extras;\n" /* keep, whether C is flipped, and the rounding */
    "in vec4 here;\n"                          /* in A, and in C */
    "LOCATION out vec4 result[OUTPUTS];\n"
    "#define ADD(i) if (i < LAYERS) sum += weights[i / 4][i % 4] * texture(C, vec3(here.zw, i));\n"
    "void main() {\n"
    "    vec4 sum = bias;\n"
    "    ADD(0) ADD(1) ADD(2) ADD(3) ADD(4) ADD(5) ADD(6) ADD(7)\n"
    "    ADD(8) ADD(9) ADD(10) ADD(11) ADD(12) ADD(13) ADD(14) ADD(15)\n"
    "    if (READS_A != 0) sum += extras.x * texture(A, here.xy);\n"
    "#if HALF\n"
    "    if (extras.z != 0.0) sum = uintBitsToFloat((floatBitsToUint(sum) + uint(extras.z)) & ~0x1FFFu);\n"
    "#endif\n"
    "    result[0] = result[1] = result[2] = result[3] = sum;\n"
    "#if OUTPUTS > 4\n"
    "    result[4] = result[5] = result[6] = result[7] = sum;\n"
    "#endif\n"
    "}\n";

static void acgl_attach_shader(const acgl_driver *gl, unsigned program, unsigned stage,
                               const char *head, const char *body) {
    const char *sources[] = {head, body};
    unsigned shader = gl->CreateShader(stage);
    gl->ShaderSource(shader, 2, sources, NULL);
    gl->CompileShader(shader);
    gl->AttachShader(program, shader);
    gl->DeleteShader(shader);
}

/* Drivers unroll only a sum of fixed length, so each has its own program. NULL on failure. */
static acgl_program *acgl_program_for(accumgl_buffer *buffer, bool reads_a, int layers) {
    const acgl_driver *gl = &buffer->gl;
    acgl_program *program = &buffer->programs[reads_a][layers];
    if (program->name) return program;
    const char *desktop = "150\n#define INDEX gl_VertexID\n#define LOCATION";
    /* Emscripten's emulation of old OpenGL rewrites each gl_Vertex, so that word is broken in two. */
    const char *es = "300 es\n#define INDEX gl_Ver\\\ntexID\nprecision highp float;\nprecision highp int;\n"
                     "precision highp sampler2D;\nprecision highp sampler2DArray;\n"
                     "#define LOCATION layout(location = 0)"; /* Adreno wants it on an array */
    char text[380];
    snprintf(text, sizeof text,
             "#version %s\n#define OUTPUTS %d\n#define READS_A %d\n#define LAYERS %d\n#define HALF %d\n",
             gl->is_es ? es : desktop, gl->outputs, reads_a, layers, buffer->format == acgl_half_float);
    unsigned name = gl->CreateProgram();
    acgl_attach_shader(gl, name, ACGL_VERTEX_SHADER, text, acgl_vertex_shader);
    acgl_attach_shader(gl, name, ACGL_FRAGMENT_SHADER, text, acgl_fragment_shader);
    gl->LinkProgram(name);
    int is_linked = 0;
    gl->GetProgramiv(name, ACGL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        gl->GetProgramInfoLog(name, (int)sizeof text, NULL, text);
        gl->DeleteProgram(name);
        (void)ACGL_FAIL("the driver refuses our shaders; please report this: %.340s", text);
        return NULL;
    }
    program->name = name;
    program->terms_location = -1;
    return program;
}

/* The shader needs no attribute, but some compatibility drivers draw nothing without one. */
static void acgl_make_vertex_array(accumgl_buffer *buffer) {
    static const float unused[4] = {0, 0, 0, 0};
    const acgl_driver *gl = &buffer->gl;
    unsigned vertex_array = (unsigned)acgl_integer(gl, ACGL_VERTEX_ARRAY_BINDING);
    unsigned array_buffer = (unsigned)acgl_integer(gl, ACGL_ARRAY_BUFFER_BINDING);
    buffer->vertex_array = ACGL_NEW_NAME(gl, VertexArrays);
    buffer->vertex_buffer = ACGL_NEW_NAME(gl, Buffers);
    gl->BindVertexArray(buffer->vertex_array);
    gl->BindBuffer(ACGL_ARRAY_BUFFER, buffer->vertex_buffer);
    gl->BufferData(ACGL_ARRAY_BUFFER, (ptrdiff_t)sizeof unused, unused, ACGL_STATIC_DRAW);
    gl->VertexAttribPointer(0, 1, ACGL_FLOAT, 0, 0, NULL);
    gl->EnableVertexAttribArray(0);
    gl->BindVertexArray(vertex_array);
    gl->BindBuffer(ACGL_ARRAY_BUFFER, array_buffer);
}

#ifdef __EMSCRIPTEN__
/* Emscripten's emulations of old OpenGL and of client arrays keep their own record of programs and
 * vertex arrays, which cannot be saved. So this goes past them, to WebGL. It returns 0 where
 * emscripten sends the calls to another thread. */
EM_JS(int, acgl_draw_in_webgl, (unsigned name, const float *terms, int count), {
    if (!GLctx) return 0;
    var program = GL.programs[name];
    var programsProgram = GLctx.getParameter(GLctx.CURRENT_PROGRAM);
    var programsArray = GLctx.getParameter(GLctx.VERTEX_ARRAY_BINDING);
    GLctx.useProgram(program);
    if (!program.accumglArray) {
        program.accumglArray = GLctx.createVertexArray();
        program.accumglTerms = GLctx.getUniformLocation(program, "terms");
        GLctx.uniform1i(GLctx.getUniformLocation(program, "C"), 1);
    }
    GLctx.uniform4fv(program.accumglTerms, HEAPF32.slice(terms / 4, terms / 4 + 4 * count));
    GLctx.bindVertexArray(program.accumglArray);
    GLctx.drawArrays(GLctx.TRIANGLE_STRIP, 0, 4);
    GLctx.bindVertexArray(programsArray);
    GLctx.useProgram(programsProgram);
    return 1;
})
#endif

static void acgl_fill_viewport(accumgl_buffer *buffer, acgl_program *program, const float *terms) {
#ifdef __EMSCRIPTEN__
    if (acgl_draw_in_webgl(program->name, terms, ACGL_TERMS)) return;
#endif
    const acgl_driver *gl = &buffer->gl;
    if (!buffer->vertex_array) acgl_make_vertex_array(buffer);
    unsigned programs_program = (unsigned)acgl_integer(gl, ACGL_CURRENT_PROGRAM);
    unsigned programs_array = (unsigned)acgl_integer(gl, ACGL_VERTEX_ARRAY_BINDING);
    gl->UseProgram(program->name);
    if (program->terms_location < 0) {
        program->terms_location = gl->GetUniformLocation(program->name, "terms");
        gl->Uniform1i(gl->GetUniformLocation(program->name, "C"), 1);
    }
    gl->Uniform4fv(program->terms_location, ACGL_TERMS, terms);
    gl->BindVertexArray(buffer->vertex_array);
    gl->DrawArrays(ACGL_TRIANGLE_STRIP, 0, 4);
    gl->BindVertexArray(programs_array);
    gl->UseProgram(programs_program);
}

/* Draws `scale` times a run into a box of the bound framebuffer. The viewport is what clips it,
 * because llvmpipe lets a scissored draw spill when it is multisampled. A factor of 0 reads
 * nothing, so that a NaN is lost. */
static void acgl_draw(accumgl_buffer *buffer, acgl_state *old, const acgl_run *run, acgl_box box,
                      double scale, float rounding) {
    const acgl_driver *gl = &buffer->gl;
    bool reads_a = scale != 0 && run->keep != 0;
    int layers = scale != 0 ? run->count : 0;
    acgl_program *program = acgl_program_for(buffer, reads_a, layers);
    if (!program) {
        acgl_refuse(gl, ACGL_INVALID_OPERATION, acgl_thread.message);
        return;
    }
    float viewport[] = {(float)box.x, (float)box.y, (float)box.width, (float)box.height};
    float width = (float)buffer->size.width, height = (float)buffer->size.height;
    float terms[4 * ACGL_TERMS] = {viewport[0] / width, viewport[1] / height, viewport[2] / width,
                                   viewport[3] / height};
    float *region = terms, *bias = terms + 4, *weights = terms + 8, *extras = terms + 24;
    if (old->is_upside_down) {
        region[1] += region[3];
        region[3] = -region[3];
    }
    int i;
    for (i = 0; i < 4 && scale != 0; i++) bias[i] = (float)(scale * run->bias[i]);
    for (i = 0; i < layers; i++) weights[i] = (float)(scale * run->weights[i]);
    extras[0] = (float)(scale * run->keep);
    extras[1] = buffer->layers.format == &acgl_as_window;
    extras[2] = rounding;
    acgl_bind_texture(gl, 0, reads_a ? buffer->sum.texture : 0);
    acgl_bind_texture(gl, 1, layers ? buffer->layers.texture : 0);
    acgl_set_viewport(gl, viewport);
    acgl_fill_viewport(buffer, program, terms);
}

/* A half float has 13 bits fewer. Were they always cut off at one place, the errors of a long sum
 * would add up. So each pass first adds another share of them, spread by the golden ratio. */
static float acgl_next_rounding(accumgl_buffer *buffer) {
    return (float)((++buffer->roundings * 5063u & 0x1FFF) | 1);
}

/* Applies the pending run to A. */
static void acgl_flush(accumgl_buffer *buffer, acgl_state *old) {
    static const acgl_bool all_channels[] = {1, 1, 1, 1};
    const acgl_driver *gl = &buffer->gl;
    acgl_run run = buffer->run;
    if (!run.box.width) return;
    memset(&buffer->run, 0, sizeof buffer->run);
    acgl_save_for_pass(gl, old);
    acgl_image target = run.keep != 0 ? buffer->spare : buffer->sum;
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, target.framebuffer);
    acgl_set_mask(gl, all_channels);
    acgl_draw(buffer, old, &run, run.box, 1, acgl_next_rounding(buffer));
    if (run.keep != 0 && acgl_same_box(run.box, acgl_whole(buffer->size))) {
        buffer->spare = buffer->sum;
        buffer->sum = target;
    } else if (run.keep != 0) { /* the spare texture is right only inside the box */
        acgl_copy_image(gl, &target, &buffer->sum, run.box);
    }
    acgl_set_mask(gl, old->mask);
    acgl_bind_programs_framebuffers(gl, old);
}

/* ---- Folding operations into runs ---- */

/* The run that leaves a box as it is. */
static acgl_run acgl_identity(acgl_box box) {
    acgl_run run;
    memset(&run, 0, sizeof run);
    run.box = box;
    run.keep = 1;
    run.growth = 1;
    return run;
}

/* The run that an operation on the box joins. */
static acgl_run *acgl_run_for(accumgl_buffer *buffer, acgl_state *old, acgl_box box) {
    if (!acgl_same_box(buffer->run.box, box)) {
        acgl_flush(buffer, old);
        buffer->run = acgl_identity(box);
    }
    return &buffer->run;
}

static void acgl_fill(accumgl_buffer *buffer, acgl_state *old, acgl_box box, const float color[4]) {
    if (!acgl_covers(box, buffer->run.box)) acgl_flush(buffer, old);
    buffer->run = acgl_identity(box);
    buffer->run.keep = 0;
    int i;
    for (i = 0; i < 4; i++) buffer->run.bias[i] = color[i];
}

static const float acgl_zeros[4] = {0, 0, 0, 0};

static void acgl_add(accumgl_buffer *buffer, acgl_state *old, acgl_box box, double value) {
    acgl_run *run = acgl_run_for(buffer, old, box);
    int i;
    for (i = 0; i < 4; i++) run->bias[i] += value;
}

static void acgl_multiply(accumgl_buffer *buffer, acgl_state *old, acgl_box box, double value) {
    if (value == 0) { /* as a weight of 0, it would turn an infinite sample into NaN */
        acgl_fill(buffer, old, box, acgl_zeros);
        return;
    }
    /* The factors are applied as floats, in which a larger product would overflow or vanish. */
    double growth = value < 0 ? -value : value;
    if (growth < 1) growth = 1 / growth;
    if (acgl_run_for(buffer, old, box)->growth * growth > 1e18) acgl_flush(buffer, old);
    acgl_run *run = acgl_run_for(buffer, old, box);
    run->growth *= growth;
    run->keep *= value;
    int i;
    for (i = 0; i < 4; i++) run->bias[i] *= value;
    for (i = 0; i < run->count; i++) run->weights[i] *= value;
}

/* In the usual frame (clear, accumulate, RETURN) the run is drawn straight to the target, and A is
 * never written. Layers are shown so only once, or a picture that is refined would read them again
 * for every RETURN. */
static void acgl_return(accumgl_buffer *buffer, acgl_state *old, acgl_box box, double value) {
    acgl_run *pending = &buffer->run;
    bool must_be_applied = pending->count && (pending->keep != 0 || pending->is_shown);
    if (must_be_applied || !acgl_covers(pending->box, box)) acgl_flush(buffer, old);
    pending->is_shown = pending->count > 0;
    acgl_run result = pending->box.width ? *pending : acgl_identity(box);
    acgl_save_for_pass(&buffer->gl, old);
    acgl_draw(buffer, old, &result, box, value, 0);
}

/* ---- Samples ---- */

static const char acgl_no_room_for_sample[] = "there is no memory for a sample: use a smaller size";

static void acgl_delete_layers(accumgl_buffer *buffer) {
    acgl_delete_image(&buffer->gl, &buffer->layers);
    acgl_delete_image(&buffer->gl, &buffer->resolved);
    buffer->layers_work = false;
}

static const acgl_format *acgl_format_for(const accumgl_buffer *buffer, acgl_color_buffer source) {
    const acgl_driver *gl = &buffer->gl;
    bool lacks_alpha = gl->is_es && source.is_window && !source.bits[3];
    if (source.is_srgb && (!gl->has_srgb_switch || gl->IsEnabled(ACGL_FRAMEBUFFER_SRGB)))
        return lacks_alpha ? &acgl_srgb : &acgl_srgba;
    if (source.is_srgb && gl->copies_srgb_as_srgb) return lacks_alpha ? &acgl_stored_srgb : &acgl_stored_srgba;
    bool has_bytes = source.bits[0] == 8 && source.component_type == ACGL_UNSIGNED_NORMALIZED;
    bool is_blitted = !gl->is_es && !acgl_thread.system.clips_blits_wrongly;
    if (source.is_window && has_bytes && !source.is_multisampled && is_blitted) return &acgl_as_window;
    int i;
    for (i = 0; i < ACGL_COUNT(acgl_formats); i++) {
        const acgl_format *format = &acgl_formats[i];
        bool has_same_bits = !memcmp(format->bits, source.bits, sizeof source.bits);
        if (has_same_bits && format->component_type == source.component_type) return format;
    }
    return buffer->format;
}

/* One layer is all that a trail needs. More come once a picture has filled those that there are. */
static int acgl_layers_wanted(const accumgl_buffer *buffer) {
    int layers = buffer->layers.layers;
    if (buffer->samples < 2 || buffer->run.count < layers) return layers;
    double bytes = (double)buffer->size.width * buffer->size.height * buffer->layers.format->bytes;
    int wanted = acgl_min(4 * layers, buffer->layer_limit);
    while (wanted > layers && wanted * bytes > (double)(ACCUMGL_BUDGET)) wanted--;
    return wanted;
}

static bool acgl_prepare_layers(accumgl_buffer *buffer, acgl_state *old, const acgl_format *format) {
    bool has_format = format == buffer->layers.format;
    int count = has_format ? acgl_layers_wanted(buffer) : 1;
    if (has_format && count == buffer->layers.layers) return true;
    if (buffer->run.count) acgl_flush(buffer, old);
    acgl_delete_layers(buffer);
    for (; count > 0; count /= 2) {
        if (acgl_make_image(&buffer->gl, old, &buffer->layers, format, buffer->size, count)) return true;
        buffer->layer_limit = acgl_max(count / 2, 1);
    }
    acgl_refuse(&buffer->gl, ACGL_OUT_OF_MEMORY, acgl_no_room_for_sample);
    return false;
}

/* ANGLE, which browsers use, resolves only into the first layer. So a multisampled framebuffer
 * object is resolved into a plain image, which is then bound for reading. */
static void acgl_resolve(accumgl_buffer *buffer, acgl_state *old, acgl_box box) {
    const acgl_driver *gl = &buffer->gl;
    acgl_image *image = &buffer->resolved;
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, (unsigned)old->read_framebuffer);
    if (!acgl_integer(gl, ACGL_SAMPLE_BUFFERS)) return;
    if (!image->format && !acgl_make_image(gl, old, image, buffer->layers.format, buffer->size, 0)) {
        acgl_refuse(gl, ACGL_OUT_OF_MEMORY, acgl_no_room_for_sample);
        return;
    }
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, image->framebuffer);
    acgl_blit(gl, box, box.y, box.y + box.height);
    gl->BindFramebuffer(ACGL_READ_FRAMEBUFFER, image->framebuffer);
}

static void acgl_copy_to_layer(accumgl_buffer *buffer, acgl_state *old, acgl_color_buffer source,
                               acgl_box box, int layer) {
    const acgl_driver *gl = &buffer->gl;
    const acgl_format *format = buffer->layers.format;
    bool stays_stored = format == &acgl_stored_srgba || format == &acgl_stored_srgb;
    bool is_srgb = stays_stored || format == &acgl_srgba || format == &acgl_srgb;
    if (!is_srgb && gl->has_srgb_switch) acgl_disable(gl, old, ACGL_FRAMEBUFFER_SRGB, -1);
    if (stays_stored) { /* whatever the blit decodes, it then encodes again */
        gl->Enable(ACGL_FRAMEBUFFER_SRGB);
        old->enabled_srgb = true;
    }
    /* ES resolves a window by a blit only into its own format, which it does not tell. */
    bool may_resolve = gl->is_es && (source.is_multisampled || !source.bits[3]) && is_srgb == source.is_srgb;
    if (source.is_window && (may_resolve || acgl_thread.system.clips_blits_wrongly)) {
        gl->ActiveTexture(ACGL_TEXTURE0 + 1);
        unsigned bound = (unsigned)acgl_integer(gl, ACGL_TEXTURE_BINDING_2D_ARRAY);
        unsigned target = acgl_bind_texture(gl, 1, buffer->layers.texture);
        gl->CopyTexSubImage3D(target, 0, box.x, box.y, layer, box.x, box.y, box.width, box.height);
        gl->BindTexture(target, bound);
        gl->ActiveTexture((unsigned)old->active_texture);
        return;
    }
    if (gl->is_es && !source.is_window && layer > 0) acgl_resolve(buffer, old, box);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, buffer->layers.framebuffer);
    gl->FramebufferTextureLayer(ACGL_DRAW_FRAMEBUFFER, ACGL_COLOR_ATTACHMENT0,
                                buffer->layers.texture, 0, layer);
    int from_top = buffer->size.height - box.y;
    if (format == &acgl_as_window) acgl_blit(gl, box, from_top, from_top - box.height);
    else acgl_blit(gl, box, box.y, box.y + box.height);
}

static void acgl_sample(accumgl_buffer *buffer, acgl_state *old, acgl_color_buffer source,
                        acgl_box box, double weight) {
    const acgl_driver *gl = &buffer->gl;
    if (weight == 0 || !acgl_prepare_layers(buffer, old, acgl_format_for(buffer, source))) return;
    if (acgl_run_for(buffer, old, box)->count == buffer->layers.layers) acgl_flush(buffer, old);
    acgl_run *run = acgl_run_for(buffer, old, box);
    if (!buffer->layers_work) acgl_keep_programs_error(gl);
    acgl_copy_to_layer(buffer, old, source, box, run->count);
    buffer->layers_work = buffer->layers_work || !gl->GetError();
    if (!buffer->layers_work) {
        acgl_refuse(gl, ACGL_INVALID_OPERATION, "the driver cannot copy this colour buffer: use RGBA8");
        return;
    }
    run->weights[run->count++] = weight;
    buffer->samples = acgl_min(buffer->samples + 1, ACGL_MAX_LAYERS);
}

/* ---- Making, sizing and ending a buffer ---- */

/* A tiny image tells what can be drawn to, so that a lack of memory never costs precision. */
static bool acgl_choose_format(accumgl_buffer *buffer) {
    const acgl_driver *gl = &buffer->gl;
    buffer->format = acgl_float;
    if (!gl->is_es) return true;
    acgl_size tiny = {1, 1};
    acgl_state old;
    acgl_save_state(gl, &old);
    if (!acgl_make_image(gl, &old, &buffer->sum, acgl_float, tiny, 0))
        acgl_make_image(gl, &old, &buffer->sum, acgl_half_float, tiny, 0);
    acgl_restore_state(gl, &old);
    buffer->format = buffer->sum.format;
    return buffer->format ||
           ACGL_FAIL("this device cannot draw to float textures: it needs EXT_color_buffer_float "
                     "or EXT_color_buffer_half_float, which WebGL must enable first");
}

static void acgl_delete_buffer(accumgl_buffer *buffer) {
    const acgl_driver *gl = &buffer->gl;
    int layers;
    if (!gl->Accum) {
        acgl_delete_image(gl, &buffer->sum);
        acgl_delete_image(gl, &buffer->spare);
        acgl_delete_layers(buffer);
        for (layers = 0; layers <= ACGL_MAX_LAYERS; layers++) {
            gl->DeleteProgram(buffer->programs[0][layers].name);
            gl->DeleteProgram(buffer->programs[1][layers].name);
        }
    }
    if (buffer->vertex_array) {
        gl->DeleteVertexArrays(1, &buffer->vertex_array);
        gl->DeleteBuffers(1, &buffer->vertex_buffer);
    }
    free(buffer);
}

/* A buffer of no size yet. Nothing here is compiled into a display list. NULL on failure. */
static accumgl_buffer *acgl_new_buffer(accumgl_loader load) {
    acgl_driver gl;
    if (!acgl_load_driver(&gl, load)) return NULL;
    accumgl_buffer *buffer = (accumgl_buffer *)calloc(1, sizeof *buffer);
    if (!buffer) {
        (void)ACGL_FAIL("the program is out of memory");
        return NULL;
    }
    buffer->gl = gl;
    if (gl.Accum) return buffer;
    if (!gl.is_web) acgl_make_vertex_array(buffer);
    if (acgl_choose_format(buffer) && acgl_program_for(buffer, true, 0)) return buffer;
    acgl_delete_buffer(buffer);
    return NULL;
}

static bool acgl_check_size(const acgl_driver *gl, acgl_size size) {
    if (acgl_min(size.width, size.height) >= 1 && acgl_max(size.width, size.height) <= gl->max_size)
        return true;
    return ACGL_FAIL("the size is %dx%d: each side must be 1 to %d", size.width, size.height, gl->max_size);
}

/* Gives A a new size, and fills it with the clear value, or with zeros the first time. With `keep`,
 * the contents stay in place. */
static bool acgl_resize(accumgl_buffer *buffer, acgl_state *old, acgl_size size, bool keep) {
    const acgl_driver *gl = &buffer->gl;
    if (!acgl_check_size(gl, size)) return false;
    acgl_image sum, spare;
    bool has_room = acgl_make_image(gl, old, &sum, buffer->format, size, 0) &&
                    acgl_make_image(gl, old, &spare, buffer->format, size, 0);
    if (!has_room) {
        acgl_delete_image(gl, &sum);
        return ACGL_FAIL("there is no memory for %dx%d: use a smaller size", size.width, size.height);
    }
    if (keep) acgl_flush(buffer, old);
    acgl_image contents = buffer->sum;
    acgl_box contents_box = acgl_whole(buffer->size);
    acgl_delete_image(gl, &buffer->spare);
    acgl_delete_layers(buffer);
    buffer->sum = sum;
    buffer->spare = spare;
    buffer->size = size;
    buffer->layer_limit = ACGL_MAX_LAYERS;
    memset(&buffer->run, 0, sizeof buffer->run);
    acgl_fill(buffer, old, acgl_whole(size), contents_box.width ? buffer->clear_value : acgl_zeros);
    if (!keep) buffer->has_shown_samples = false;
    if (keep) {
        acgl_flush(buffer, old);
        acgl_copy_image(gl, &contents, &buffer->sum, contents_box);
        acgl_bind_programs_framebuffers(gl, old);
    }
    acgl_delete_image(gl, &contents);
    return true;
}

/* ---- Following the framebuffer's size ---- */

/* X11 takes two round trips to answer, so the samples of a picture share one answer. */
static acgl_size acgl_window_size(accumgl_buffer *buffer, unsigned operation) {
    const acgl_driver *gl = &buffer->gl;
    if (gl->is_web) return acgl_thread.system.size();
    acgl_box viewport = acgl_get_box(gl, ACGL_VIEWPORT);
    bool is_mid_picture = buffer->samples && operation != GL_RETURN && operation != GL_LOAD;
    if (is_mid_picture && buffer->window_size.width && acgl_same_box(viewport, buffer->viewport))
        return buffer->window_size;
    gl->Clear(0); /* Mesa learns of a new size only when something is drawn */
    buffer->viewport = viewport;
    buffer->window_size = acgl_thread.system.size();
    return buffer->window_size;
}

static bool acgl_framebuffer_size(accumgl_buffer *buffer, unsigned operation, unsigned target,
                                  acgl_color_buffer color, acgl_size *size) {
    const acgl_driver *gl = &buffer->gl;
    if (color.is_window) {
        if (!acgl_thread.system.size) return false;
        *size = acgl_window_size(buffer, operation);
        return size->width || !acgl_thread.system.drawable || acgl_thread.system.drawable();
    }
    unsigned attachment = color.attachment ? color.attachment : (unsigned)ACGL_COLOR_ATTACHMENT0;
    return acgl_attachment_size(gl, target, attachment, size) ||
           acgl_attachment_size(gl, target, ACGL_DEPTH_ATTACHMENT, size);
}

static bool acgl_grow(accumgl_buffer *buffer, acgl_state *old, acgl_size size) {
    if (acgl_covers(acgl_whole(buffer->size), acgl_whole(size))) return true;
    acgl_size grown = {acgl_max(size.width, buffer->size.width), acgl_max(size.height, buffer->size.height)};
    return acgl_resize(buffer, old, grown, buffer->size.width > 0);
}

/* The buffer restarts when the window is resized, or the framebuffer object that gave it its size.
 * It does so too when that is replaced between two pictures, which is how Qt resizes. For any other
 * it only grows. The Python library's `sizing.py` has the same rules. */
static bool acgl_fit(accumgl_buffer *buffer, acgl_state *old, int framebuffer, acgl_size size,
                     bool is_exact) {
    static const acgl_size nothing = {0, 0};
    bool is_window = !framebuffer, is_owner = framebuffer == buffer->owner;
    acgl_size seen = is_window ? buffer->window_seen : is_owner ? buffer->owner_size : nothing;
    if (acgl_same_size(seen, size)) return true;
    bool is_first = !buffer->size.width;
    if (!is_exact && !is_first) return acgl_grow(buffer, old, size);
    bool may_replace = !is_window && !is_owner && buffer->owner && !buffer->is_mid_picture;
    if (may_replace && !buffer->gl.IsFramebuffer((unsigned)buffer->owner)) seen = buffer->owner_size;
    if (is_first || seen.width) {
        if (!acgl_same_size(seen, size)) {
            if (!acgl_resize(buffer, old, size, false)) return false;
            buffer->window_seen = nothing;
        }
        buffer->owner = framebuffer;
    } else if (!acgl_grow(buffer, old, size)) {
        return false;
    }
    if (is_window && acgl_same_size(size, buffer->size)) buffer->owner = 0;
    if (is_window) buffer->window_seen = size;
    if (framebuffer == buffer->owner) buffer->owner_size = size;
    return true;
}

/* Suits the buffer to the framebuffer in use, and returns the size that both have. */
static acgl_size acgl_follow(accumgl_buffer *buffer, acgl_state *old, unsigned operation,
                             unsigned target, acgl_color_buffer color) {
    acgl_size size = {0, 0}, none = {0, 0};
    bool is_exact = acgl_framebuffer_size(buffer, operation, target, color, &size);
    if (!is_exact) size = acgl_drawn_size(&buffer->gl);
    if (size.width < 1 || size.height < 1) return none;
    int framebuffer = target == ACGL_READ_FRAMEBUFFER ? old->read_framebuffer : old->draw_framebuffer;
    if (acgl_fit(buffer, old, framebuffer, size, is_exact)) return is_exact ? size : buffer->size;
    acgl_refuse(&buffer->gl, ACGL_OUT_OF_MEMORY, acgl_thread.message);
    return none;
}

static void acgl_check_viewport(accumgl_buffer *buffer) {
    if (buffer->context || buffer->has_warned_of_viewport) return;
    acgl_box viewport = acgl_get_box(&buffer->gl, ACGL_VIEWPORT);
    acgl_size size = buffer->size;
    if (viewport.x + viewport.width <= size.width && viewport.y + viewport.height <= size.height) return;
    buffer->has_warned_of_viewport = true;
    fprintf(stderr, "accumgl: the viewport reaches beyond the %dx%d buffer, and the effect stops at its "
            "edge: call accumgl_resize, or leave accumgl_create out\n", size.width, size.height);
}

/* ---- Finding the buffer ---- */

enum { ACGL_WINDOWS_KEPT = 8 };

static accumgl_buffer *acgl_own_buffers; /* the latest to be used comes first */

/* The window system's basic functions, which serve any context. NULL if none is current. */
static const acgl_driver *acgl_system_driver(void) {
    acgl_per_thread *thread = &acgl_thread;
    if (!acgl_context()) return NULL;
    if (thread->basics_are_for != thread->system.context) {
        bool is_loaded = acgl_load_basics(&thread->basics, thread->system.load);
        thread->basics_are_for = is_loaded ? thread->system.context : NULL;
    }
    return thread->basics_are_for ? &thread->basics : NULL;
}

/* Takes a context's buffers out of the list. They keep their order. */
static accumgl_buffer *acgl_take_buffers(void *context) {
    accumgl_buffer *taken = NULL, **end = &taken;
    acgl_lock();
    accumgl_buffer **link;
    for (link = &acgl_own_buffers; *link;) {
        accumgl_buffer *buffer = *link;
        if (buffer->context != context) {
            link = &buffer->next;
            continue;
        }
        *link = buffer->next;
        *end = buffer;
        end = &buffer->next;
    }
    acgl_unlock();
    *end = NULL;
    return taken;
}

static void acgl_put_back(accumgl_buffer *buffers) {
    if (!buffers) return;
    accumgl_buffer *last = buffers;
    while (last->next) last = last->next;
    acgl_lock();
    last->next = acgl_own_buffers;
    acgl_own_buffers = buffers;
    acgl_unlock();
}

/* A new context may get the handle of a dead one. Contexts never share vertex arrays, so if ours is
 * missing, the context is a new one. A browser is slow to answer, and is asked once a picture. */
static bool acgl_is_alive(const accumgl_buffer *buffer) {
    const acgl_driver *gl = &buffer->gl;
    if (gl->is_web) return buffer->samples || gl->IsFramebuffer(buffer->sum.framebuffer);
    if (!gl->GetString(ACGL_VERSION)) return true; /* between glBegin and glEnd, nothing answers */
    if (!gl->Accum) return gl->IsVertexArray(buffer->vertex_array);
    acgl_driver now;
    return acgl_load_basics(&now, acgl_thread.system.load) && !acgl_has(&now, 32, 30, NULL);
}

/* The current context's buffers, for the caller to put back. */
static accumgl_buffer *acgl_take_living_buffers(void) {
    accumgl_buffer *buffers = acgl_take_buffers(acgl_thread.system.context());
    if (buffers && acgl_is_alive(buffers)) return buffers;
    if (buffers) acgl_take_error(); /* it was the dead context's */
    while (buffers) { /* their objects have gone with their context */
        accumgl_buffer *dead = buffers;
        buffers = dead->next;
        free(dead);
    }
    return NULL;
}

/* The buffer of the current context and drawable, made at first use. NULL on failure. */
static accumgl_buffer *acgl_own_buffer(void) {
    accumgl_buffer *buffers = acgl_take_living_buffers(), *latest = buffers;
    void *drawable = acgl_thread.system.drawable ? acgl_thread.system.drawable() : NULL;
    accumgl_buffer **link = &buffers;
    int kept;
    for (kept = 1; *link && (*link)->drawable != drawable && kept < ACGL_WINDOWS_KEPT; kept++)
        link = &(*link)->next;
    accumgl_buffer *buffer = *link;
    if (buffer) *link = buffer->next;
    float clear_value[4] = {0, 0, 0, 0}; /* which is the context's */
    if (latest) memcpy(clear_value, latest->clear_value, sizeof clear_value);
    int serial = acgl_thread.system.serial ? acgl_thread.system.serial() : 0;
    if (buffer && (buffer->drawable != drawable || buffer->serial != serial)) {
        acgl_delete_buffer(buffer);
        buffer = NULL;
    }
    if (!buffer) buffer = acgl_new_buffer(acgl_thread.system.load);
    if (buffer) {
        memcpy(buffer->clear_value, clear_value, sizeof clear_value);
        buffer->serial = serial;
        buffer->context = acgl_thread.system.context();
        buffer->drawable = drawable;
        buffer->next = buffers;
    }
    acgl_put_back(buffer ? buffer : buffers);
    return buffer;
}

static void acgl_delete_own_buffers(void) {
    acgl_lock();
    bool has_some = acgl_own_buffers != NULL;
    acgl_unlock();
    if (!has_some || !acgl_system_driver()) return;
    accumgl_buffer *buffers;
    for (buffers = acgl_take_living_buffers(); buffers;) {
        accumgl_buffer *unused = buffers;
        buffers = unused->next;
        acgl_delete_buffer(unused);
    }
}

/* The buffer for an accumulation call. If there can be none, that is said. */
static accumgl_buffer *acgl_buffer(const char *call) {
    acgl_thread.call = call;
    if (acgl_thread.current) return acgl_thread.current;
    const acgl_driver *gl = acgl_system_driver();
    accumgl_buffer *buffer = gl ? acgl_own_buffer() : NULL;
    const char *no_context = "no context is current on this thread; if one is, call accumgl_create";
    if (!buffer) acgl_refuse(gl, ACGL_INVALID_OPERATION, gl ? acgl_thread.message : no_context);
    return buffer;
}

/* The driver for any other call, or NULL. */
static const acgl_driver *acgl_any_driver(void) {
    return acgl_thread.current ? &acgl_thread.current->gl : acgl_system_driver();
}

/* ---- The rules of the operations ---- */

enum { ACGL_CLEAR = 0 }; /* beside glAccum's five */

static bool acgl_check_no_list(const acgl_driver *gl) {
    if (!gl->is_compatibility || !acgl_integer(gl, ACGL_LIST_INDEX)) return true;
    acgl_refuse(gl, ACGL_INVALID_OPERATION, "accumgl.h cannot go into a display list; call it outside the list");
    return false;
}

/* A sum that never restarts turns white. Most likely its glClear has gone to the driver. */
static void acgl_check_restarts(accumgl_buffer *buffer, unsigned operation) {
    bool restarts = operation == ACGL_CLEAR || operation == GL_LOAD || operation == GL_MULT;
    bool is_second_picture = operation == GL_ACCUM && buffer->has_shown_samples;
    if (is_second_picture && !acgl_thread.has_restarted_a_sum)
        fputs("accumgl: a second picture is added to the first, and no glClear(GL_ACCUM_BUFFER_BIT) has "
              "come here. If the program makes one, a loader such as glad or Qt's QOpenGLFunctions sends it "
              "to the driver: include accumgl.h after all other headers in that file\n", stderr);
    if (restarts || is_second_picture) acgl_thread.has_restarted_a_sum = true;
    if (operation == GL_RETURN && buffer->samples) buffer->has_shown_samples = true;
}

/* Whether an operation on that framebuffer has an effect. */
static bool acgl_takes_effect(const acgl_driver *gl, unsigned target, int framebuffer) {
    if (!acgl_check_no_list(gl)) return false;
    if (framebuffer || !gl->is_web) { /* a canvas is always complete */
        unsigned status = gl->CheckFramebufferStatus(target); /* 0 if that was itself an error */
        if (status && status != ACGL_FRAMEBUFFER_COMPLETE)
            acgl_set_error(gl, ACGL_INVALID_FRAMEBUFFER_OPERATION);
        if (status != ACGL_FRAMEBUFFER_COMPLETE) return false;
    }
    if (gl->IsEnabled(ACGL_RASTERIZER_DISCARD)) return false;
    return !gl->is_compatibility || acgl_integer(gl, ACGL_RENDER_MODE) == ACGL_RENDER;
}

/* What a query such as GL_READ_BUFFER selects. */
static acgl_color_buffer acgl_selected(accumgl_buffer *buffer, const acgl_state *old,
                                       unsigned target, int framebuffer, unsigned query) {
    const acgl_driver *gl = &buffer->gl;
    unsigned selected = (unsigned)acgl_integer(gl, query);
    if (framebuffer) return acgl_describe(gl, target, selected);
    if (!buffer->window.is_window) buffer->window = acgl_describe_window(gl, old);
    acgl_color_buffer color = buffer->window;
    if (!selected) color.attachment = 0;
    return color;
}

static bool acgl_check_no_integers(const acgl_driver *gl, acgl_color_buffer color) {
    bool has_integers = color.component_type == ACGL_INT || color.component_type == ACGL_UNSIGNED_INT;
    if (has_integers) acgl_set_error(gl, ACGL_INVALID_OPERATION);
    return !has_integers;
}

/* Checks the draw buffers for a RETURN. `first` is the first of them. */
static bool acgl_prepare_targets(accumgl_buffer *buffer, acgl_state *old, acgl_color_buffer first) {
    const acgl_driver *gl = &buffer->gl;
    bool has_srgb = first.is_srgb;
    if (!acgl_check_no_integers(gl, first)) return false;
    unsigned i;
    for (i = 1; i < (unsigned)gl->outputs && !first.is_window; i++) {
        acgl_color_buffer color = acgl_selected(buffer, old, ACGL_DRAW_FRAMEBUFFER,
                                                old->draw_framebuffer, ACGL_DRAW_BUFFER0 + i);
        if (!acgl_check_no_integers(gl, color)) return false;
        if (color.is_srgb) has_srgb = true;
    }
    /* Some drivers encode in a window that calls itself linear, though they do not decode it. */
    if (!has_srgb && gl->has_srgb_switch) acgl_disable(gl, old, ACGL_FRAMEBUFFER_SRGB, -1);
    return true;
}

static void acgl_carry_out(accumgl_buffer *buffer, acgl_state *old, unsigned operation, float value) {
    const acgl_driver *gl = &buffer->gl;
    bool reads = operation == GL_LOAD || operation == GL_ACCUM;
    unsigned target = reads ? ACGL_READ_FRAMEBUFFER : ACGL_DRAW_FRAMEBUFFER;
    int framebuffer = reads ? old->read_framebuffer : old->draw_framebuffer;
    if (!acgl_takes_effect(gl, target, framebuffer)) return;
    acgl_color_buffer color =
        acgl_selected(buffer, old, target, framebuffer, reads ? ACGL_READ_BUFFER : ACGL_DRAW_BUFFER0);
    if (reads && (!color.attachment || !acgl_check_no_integers(gl, color))) return;
    if (operation == GL_RETURN && !acgl_prepare_targets(buffer, old, color)) return;
    if (operation == ACGL_CLEAR) {
        buffer->samples = 0;
        buffer->is_mid_picture = false;
    }

    bool is_scissored = gl->IsEnabled(ACGL_SCISSOR_TEST);
    if (is_scissored) acgl_disable_scissor(gl, old);
    acgl_size size = buffer->context ? acgl_follow(buffer, old, operation, target, color) : buffer->size;
    if (size.width && !reads && operation != GL_RETURN) size = buffer->size;
    acgl_box box = acgl_whole(size);
    if (is_scissored) box = acgl_within(acgl_get_box(gl, ACGL_SCISSOR_BOX), size);
    if (operation == GL_RETURN) buffer->is_mid_picture = false;
    if (box.width < 1 || box.height < 1) return;
    if (reads) buffer->is_mid_picture = true;
    acgl_check_restarts(buffer, operation);

    switch (operation) {
    case ACGL_CLEAR: acgl_fill(buffer, old, box, buffer->clear_value); break;
    case GL_ADD: acgl_add(buffer, old, box, value); break;
    case GL_MULT: acgl_multiply(buffer, old, box, value); break;
    case GL_ACCUM: acgl_sample(buffer, old, color, box, value); break;
    case GL_LOAD:
        acgl_fill(buffer, old, box, acgl_zeros);
        acgl_sample(buffer, old, color, box, value);
        break;
    case GL_RETURN:
        acgl_check_viewport(buffer);
        acgl_return(buffer, old, box, value);
        buffer->samples = 0;
        break;
    }
}

static void acgl_operate(accumgl_buffer *buffer, unsigned operation, float value) {
    acgl_state old;
    acgl_save_state(&buffer->gl, &old);
    acgl_carry_out(buffer, &old, operation, value);
    acgl_restore_state(&buffer->gl, &old);
}

/* ---- The public functions ---- */

ACGL_PUBLIC void accumgl_accum(unsigned operation, float value) {
    accumgl_buffer *buffer = acgl_buffer("glAccum");
    if (!buffer) return;
    if (operation < GL_ACCUM || operation > GL_ADD) acgl_set_error(&buffer->gl, ACGL_INVALID_ENUM);
    else if (buffer->gl.Accum) buffer->gl.Accum(operation, value);
    else acgl_operate(buffer, operation, value);
}

ACGL_PUBLIC void accumgl_clear_accum(float red, float green, float blue, float alpha) {
    accumgl_buffer *buffer = acgl_buffer("glClearAccum");
    if (!buffer || !acgl_check_no_list(&buffer->gl)) return;
    if (buffer->gl.ClearAccum) buffer->gl.ClearAccum(red, green, blue, alpha);
    float color[] = {red, green, blue, alpha};
    int i;
    for (i = 0; i < 4; i++) {
        if (!(color[i] >= -1)) color[i] = -1; /* NaN too */
        buffer->clear_value[i] = color[i] > 1 ? 1 : color[i];
    }
}

ACGL_PUBLIC void accumgl_clear(unsigned mask) {
    accumgl_buffer *buffer = mask & GL_ACCUM_BUFFER_BIT ? acgl_buffer("glClear(GL_ACCUM_BUFFER_BIT)") : NULL;
    const acgl_driver *gl = buffer ? &buffer->gl : acgl_any_driver();
    if (!gl) return;
    if (gl->Accum) {
        gl->Clear(mask);
        return;
    }
    const unsigned valid = ACGL_COLOR_BUFFER_BIT | ACGL_DEPTH_BUFFER_BIT | ACGL_STENCIL_BUFFER_BIT;
    unsigned others = mask & ~(unsigned)GL_ACCUM_BUFFER_BIT;
    if (others || !mask) gl->Clear(others);
    if (others & ~valid) return; /* the driver has set the error */
    if (buffer) acgl_operate(buffer, ACGL_CLEAR, 0);
}

ACGL_PUBLIC unsigned accumgl_get_error(void) {
    const acgl_driver *gl = acgl_any_driver();
    acgl_lock();
    bool some_wait = acgl_errors != NULL;
    acgl_unlock();
    if (some_wait && acgl_system_driver()) acgl_put_back(acgl_take_living_buffers());
    unsigned kept = acgl_take_error();
    unsigned drivers = gl ? gl->GetError() : 0;
    return kept ? kept : drivers;
}

/* The buffer that answers a query, or NULL if the driver does. */
static const accumgl_buffer *acgl_answering(unsigned name) {
    const accumgl_buffer *buffer = ACGL_IS_OUR_QUERY(name) ? acgl_buffer("a query of the accumulation buffer") : NULL;
    return buffer && !buffer->gl.Accum ? buffer : NULL;
}

ACGL_PUBLIC void accumgl_get_integerv(unsigned name, int *values) {
    const accumgl_buffer *buffer = acgl_answering(name);
    const acgl_driver *gl = acgl_any_driver();
    int i;
    if (buffer && name == GL_ACCUM_CLEAR_VALUE)
        for (i = 0; i < 4; i++) values[i] = (int)((double)buffer->clear_value[i] * 2147483647);
    else if (buffer) *values = buffer->format->bits[0];
    else if (gl) gl->GetIntegerv(name, values);
}

ACGL_PUBLIC void accumgl_get_floatv(unsigned name, float *values) {
    const accumgl_buffer *buffer = acgl_answering(name);
    const acgl_driver *gl = acgl_any_driver();
    if (buffer && name == GL_ACCUM_CLEAR_VALUE) memcpy(values, buffer->clear_value, sizeof buffer->clear_value);
    else if (buffer) *values = (float)buffer->format->bits[0];
    else if (gl) gl->GetFloatv(name, values);
}

ACGL_PUBLIC bool accumgl_resize(accumgl_buffer *buffer, int width, int height) {
    acgl_thread.message[0] = '\0';
    if (!buffer) return ACGL_FAIL("the buffer is NULL: check what accumgl_create returned");
    const acgl_driver *gl = &buffer->gl;
    acgl_size size = {width, height};
    if (gl->Accum || (buffer->size.width && acgl_same_size(size, buffer->size))) return true;
    if (!acgl_check_not_lost(gl)) return false;
    acgl_state old;
    acgl_save_state(gl, &old);
    bool is_resized = acgl_resize(buffer, &old, size, false);
    acgl_restore_state(gl, &old);
    return is_resized;
}

ACGL_PUBLIC accumgl_buffer *accumgl_create(accumgl_loader load, int width, int height) {
    if (!load) {
        (void)ACGL_FAIL("the loader is NULL: pass one such as glfwGetProcAddress");
        return NULL;
    }
#if defined(ACGL_REPLACES_OPENGL)
    if (acgl_context()) load = acgl_thread.system.load; /* the program's might find our own glClear */
#elif defined(_WIN32)
    if (acgl_find_wgl()) load = acgl_native_load; /* many of its loaders lack OpenGL 1.1 */
#endif
    acgl_delete_own_buffers();
    accumgl_buffer *buffer = acgl_new_buffer(load);
    if (!buffer) return NULL;
    if (!accumgl_resize(buffer, width, height)) {
        acgl_delete_buffer(buffer);
        return NULL;
    }
    acgl_thread.current = buffer;
    return buffer;
}

ACGL_PUBLIC void accumgl_destroy(accumgl_buffer *buffer) {
    if (acgl_thread.current == buffer) acgl_thread.current = NULL;
    if (buffer) acgl_delete_buffer(buffer);
}

ACGL_PUBLIC void accumgl_make_current(accumgl_buffer *buffer) {
    acgl_thread.current = buffer;
}

ACGL_PUBLIC accumgl_buffer *accumgl_current(void) {
    return acgl_thread.current;
}

ACGL_PUBLIC const char *accumgl_error(void) {
    return acgl_thread.message;
}

#endif /* ACCUMGL_IMPLEMENTATION */
