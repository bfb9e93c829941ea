/* accumgl.h: glAccum for OpenGL 3.2 and later, OpenGL ES 3.0 and WebGL 2. For C99 and C++.
 *
 * Copy this file into your project, and add three lines to the program:
 *
 *     #define ACCUMGL_IMPLEMENTATION    in one file only
 *     #include "accumgl.h"              in each file that accumulates, after OpenGL's header
 *
 *     accumgl_create((accumgl_loader)glfwGetProcAddress, width, height);    once there is a context
 *
 * From the #include on, glAccum, glClearAccum, glClear, glGetError, glGetIntegerv and glGetFloatv
 * are macros for the functions below. Define ACCUMGL_NO_MACROS to call those by their own names.
 *
 * A buffer belongs to the context that was current when it was made. Keep that context current
 * whenever you use the buffer. It does not follow the window: call accumgl_resize with the
 * framebuffer's size in pixels, in each frame if you like.
 *
 * The rules are those of OpenGL 2.1. With A for the buffer, and C for what glReadBuffer selects:
 *
 *     GL_LOAD  A = v C        GL_ADD   A = A + v      GL_RETURN  each draw buffer = v A
 *     GL_ACCUM A = A + v C    GL_MULT  A = v A        glClear    A = the value of glClearAccum
 *
 * The scissor box limits them all, and rasterizer discard suppresses them. The colour masks limit
 * RETURN. Framebuffer objects work like windows, and multisampled ones are resolved. An sRGB buffer
 * is decoded and encoded while GL_FRAMEBUFFER_SRGB is on, as it always is in plain OpenGL ES. A
 * holds 32-bit floats, which are never clamped. Where those cannot be drawn to, it holds half
 * floats, and GL_ACCUM_RED_BITS gives 16. Errors arrive through glGetError. All state is restored.
 *
 * Left out:
 *   - Display lists. Accumulating while one is compiled prints a message and is an error.
 *   - The checks for glBegin, and for a context that reads one drawable and draws to another.
 *   - glPushAttrib, glGetDoublev and glGetBooleanv, which know nothing of this buffer.
 *   - Hiding our passes from occlusion queries and conditional rendering. Do not accumulate inside
 *     those, or inside transform feedback before OpenGL 4.0.
 *   - Programs that bind texture or buffer names without generating them. They may hit ours.
 */
#ifndef ACCUMGL_H
#define ACCUMGL_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct accumgl_buffer accumgl_buffer;
typedef void (*accumgl_function)(void);
typedef accumgl_function (*accumgl_loader)(const char *name);

/* A new buffer of zeros, which becomes this thread's current one. NULL on failure. */
accumgl_buffer *accumgl_create(accumgl_loader load, int width, int height);
/* At a new size the buffer restarts from the clear value. On failure it stays as it was. */
bool accumgl_resize(accumgl_buffer *buffer, int width, int height);
/* Chooses the buffer for this thread. With several contexts, call it after each switch. */
void accumgl_make_current(accumgl_buffer *buffer);
accumgl_buffer *accumgl_current(void);
void accumgl_destroy(accumgl_buffer *buffer);
/* Why this thread's last accumgl_create or accumgl_resize failed, or "". */
const char *accumgl_error(void);

/* OpenGL's calls. They need a current buffer, and pass on to the driver what is not about it. */
void accumgl_accum(unsigned operation, float value);
void accumgl_clear_accum(float red, float green, float blue, float alpha);
void accumgl_clear(unsigned mask);
unsigned accumgl_get_error(void);
void accumgl_get_integerv(unsigned name, int *values);
void accumgl_get_floatv(unsigned name, float *values);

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

#ifndef ACCUMGL_NO_MACROS
#ifdef GL_COLOR_BUFFER_BIT
/* While there is no buffer, these reach the driver as the program did before. */
static inline void accumgl_clear_or_driver(unsigned mask) {
    if (accumgl_current()) accumgl_clear(mask);
    else glClear(mask & ~(unsigned)GL_ACCUM_BUFFER_BIT);
}
static inline unsigned accumgl_get_error_or_driver(void) {
    unsigned error = accumgl_get_error();
    return error ? error : glGetError();
}
static inline void accumgl_get_integerv_or_driver(unsigned name, int *values) {
    if (accumgl_current()) accumgl_get_integerv(name, values);
    else glGetIntegerv(name, values);
}
static inline void accumgl_get_floatv_or_driver(unsigned name, float *values) {
    if (accumgl_current()) accumgl_get_floatv(name, values);
    else glGetFloatv(name, values);
}
#undef glAccum
#undef glClearAccum
#undef glClear
#undef glGetError
#undef glGetIntegerv
#undef glGetFloatv
#define glAccum accumgl_accum
#define glClearAccum accumgl_clear_accum
#define glClear accumgl_clear_or_driver
#define glGetError accumgl_get_error_or_driver
#define glGetIntegerv accumgl_get_integerv_or_driver
#define glGetFloatv accumgl_get_floatv_or_driver
#else
/* A file that holds only the implementation needs no other header. One that accumulates does. */
#define glAccum(operation, value) (void)include_the_OpenGL_header_before_accumgl_h
#endif
#endif

#endif /* ACCUMGL_H */

#if defined(ACCUMGL_IMPLEMENTATION) && !defined(ACCUMGL_IMPLEMENTED)
#define ACCUMGL_IMPLEMENTED

/* Every operation is one pass that draws `keep * A + weight * C + bias`. C is a copy of the read
 * buffer. A pass cannot read the texture that it draws to, so A has a spare one. The program's
 * scissor test stays on throughout, and clips our passes and copies as it would its own. */

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define ACGL_CALL __stdcall
#else
#define ACGL_CALL
#endif
#ifdef _MSC_VER
#define ACGL_PER_THREAD __declspec(thread)
#else
#define ACGL_PER_THREAD __thread
#endif
#define ACGL_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* OpenGL's constants and functions, because the program's header may have none of them */

enum {
    ACGL_INVALID_ENUM = 0x0500, ACGL_INVALID_OPERATION = 0x0502,
    ACGL_INVALID_FRAMEBUFFER_OPERATION = 0x0506,
    ACGL_COLOR_BUFFER_BIT = 0x4000, ACGL_DEPTH_BUFFER_BIT = 0x100, ACGL_STENCIL_BUFFER_BIT = 0x400,

    ACGL_VERSION = 0x1F02, ACGL_EXTENSIONS = 0x1F03, ACGL_NUM_EXTENSIONS = 0x821D,
    ACGL_CONTEXT_FLAGS = 0x821E, ACGL_CONTEXT_PROFILE_MASK = 0x9126, ACGL_MAX_TEXTURE_SIZE = 0x0D33,
    ACGL_MAX_DRAW_BUFFERS = 0x8824, ACGL_LIST_INDEX = 0x0B33, ACGL_RENDER_MODE = 0x0C40,
    ACGL_RENDER = 0x1C00,

    ACGL_BLEND = 0x0BE2, ACGL_SCISSOR_TEST = 0x0C11, ACGL_SCISSOR_BOX = 0x0C10,
    ACGL_DITHER = 0x0BD0, ACGL_RASTERIZER_DISCARD = 0x8C89, ACGL_FRAMEBUFFER_SRGB = 0x8DB9,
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
    ACGL_FLOAT = 0x1406,

    ACGL_TEXTURE_2D = 0x0DE1, ACGL_TEXTURE_BINDING_2D = 0x8069, ACGL_TEXTURE0 = 0x84C0,
    ACGL_ACTIVE_TEXTURE = 0x84E0, ACGL_SAMPLER_BINDING = 0x8919, ACGL_NEAREST = 0x2600,
    ACGL_TEXTURE_MAG_FILTER = 0x2800, ACGL_TEXTURE_MIN_FILTER = 0x2801,
    ACGL_TEXTURE_WRAP_S = 0x2802, ACGL_TEXTURE_WRAP_T = 0x2803, ACGL_CLAMP_TO_EDGE = 0x812F,
    ACGL_PIXEL_UNPACK_BUFFER = 0x88EC, ACGL_PIXEL_UNPACK_BUFFER_BINDING = 0x88EF,
    ACGL_ARRAY_BUFFER = 0x8892, ACGL_ARRAY_BUFFER_BINDING = 0x8894, ACGL_STATIC_DRAW = 0x88E4,
    ACGL_VERTEX_ARRAY_BINDING = 0x85B5, ACGL_TRIANGLES = 0x0004, ACGL_CURRENT_PROGRAM = 0x8B8D,
    ACGL_FRAGMENT_SHADER = 0x8B30, ACGL_VERTEX_SHADER = 0x8B31, ACGL_LINK_STATUS = 0x8B82
};

#define ACGL_FUNCTIONS(F) \
    F(void, ActiveTexture, (unsigned)) \
    F(void, AttachShader, (unsigned, unsigned)) \
    F(void, BindAttribLocation, (unsigned, unsigned, const char *)) \
    F(void, BindBuffer, (unsigned, unsigned)) \
    F(void, BindFramebuffer, (unsigned, unsigned)) \
    F(void, BindTexture, (unsigned, unsigned)) \
    F(void, BindVertexArray, (unsigned)) \
    F(void, BlitFramebuffer, (int, int, int, int, int, int, int, int, unsigned, unsigned)) \
    F(void, BufferData, (unsigned, ptrdiff_t, const void *, unsigned)) \
    F(unsigned, CheckFramebufferStatus, (unsigned)) \
    F(void, Clear, (unsigned)) \
    F(void, ColorMask, (acgl_bool, acgl_bool, acgl_bool, acgl_bool)) \
    F(void, CompileShader, (unsigned)) \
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
    F(void, GenBuffers, (int, unsigned *)) \
    F(void, GenFramebuffers, (int, unsigned *)) \
    F(void, GenTextures, (int, unsigned *)) \
    F(void, GenVertexArrays, (int, unsigned *)) \
    F(void, GetBooleanv, (unsigned, acgl_bool *)) \
    F(unsigned, GetError, (void)) \
    F(void, GetFloatv, (unsigned, float *)) \
    F(void, GetFramebufferAttachmentParameteriv, (unsigned, unsigned, unsigned, int *)) \
    F(void, GetIntegerv, (unsigned, int *)) \
    F(void, GetProgramInfoLog, (unsigned, int, int *, char *)) \
    F(void, GetProgramiv, (unsigned, unsigned, int *)) \
    F(const char *, GetString, (unsigned)) \
    F(const char *, GetStringi, (unsigned, unsigned)) \
    F(int, GetUniformLocation, (unsigned, const char *)) \
    F(acgl_bool, IsEnabled, (unsigned)) \
    F(void, LinkProgram, (unsigned)) \
    F(void, ShaderSource, (unsigned, int, const char *const *, const int *)) \
    F(void, TexImage2D, (unsigned, int, int, int, int, int, unsigned, unsigned, const void *)) \
    F(void, TexParameteri, (unsigned, unsigned, int)) \
    F(void, Uniform1i, (int, int)) \
    F(void, Uniform4fv, (int, int, const float *)) \
    F(void, UseProgram, (unsigned)) \
    F(void, VertexAttribPointer, (unsigned, int, unsigned, acgl_bool, int, const void *)) \
    F(void, Viewport, (int, int, int, int))

/* These are NULL where the context lacks the state that they set. */
#define ACGL_OPTIONAL_FUNCTIONS(F) \
    F(void, BindSampler, (unsigned, unsigned)) \
    F(void, ClampColor, (unsigned, unsigned)) \
    F(void, ColorMaski, (unsigned, acgl_bool, acgl_bool, acgl_bool, acgl_bool)) \
    F(void, Disablei, (unsigned, unsigned)) \
    F(void, Enablei, (unsigned, unsigned)) \
    F(acgl_bool, IsEnabledi, (unsigned, unsigned)) \
    F(void, PauseTransformFeedback, (void)) \
    F(void, PolygonMode, (unsigned, unsigned)) \
    F(void, ResumeTransformFeedback, (void)) \
    F(void, ViewportIndexedf, (unsigned, float, float, float, float))

typedef unsigned char acgl_bool;
#define ACGL_TYPE(result, name, arguments) typedef result(ACGL_CALL *acgl_##name) arguments;
#define ACGL_MEMBER(result, name, arguments) acgl_##name name;
ACGL_FUNCTIONS(ACGL_TYPE)
ACGL_OPTIONAL_FUNCTIONS(ACGL_TYPE)

typedef struct {
    ACGL_FUNCTIONS(ACGL_MEMBER)
    ACGL_OPTIONAL_FUNCTIONS(ACGL_MEMBER)
    int version; /* such as 32 */
    bool is_es, is_compatibility, has_srgb_switch, has_sample_mask, has_clip_distances;
    int outputs; /* how many draw buffers a pass writes */
} acgl_driver;

/* The buffer */

typedef struct {
    int bits[4];
    int component_type, internal_format;
    unsigned layout, data_type;
} acgl_format;

/* Resolving a multisampled buffer needs a copy of the same format. Any other fits into A's. */
static const acgl_format acgl_formats[] = {
    {{32, 32, 32, 32}, ACGL_FLOAT, 0x8814, 0x1908, 0x1406},               /* RGBA32F */
    {{16, 16, 16, 16}, ACGL_FLOAT, 0x881A, 0x1908, 0x140B},               /* RGBA16F */
    {{11, 11, 10, 0}, ACGL_FLOAT, 0x8C3A, 0x1907, 0x1406},                /* R11F_G11F_B10F */
    {{8, 8, 8, 8}, ACGL_UNSIGNED_NORMALIZED, 0x8058, 0x1908, 0x1401},     /* RGBA8 */
    {{8, 8, 8, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8051, 0x1907, 0x1401},     /* RGB8 */
    {{8, 8, 0, 0}, ACGL_UNSIGNED_NORMALIZED, 0x822B, 0x8227, 0x1401},     /* RG8 */
    {{8, 0, 0, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8229, 0x1903, 0x1401},     /* R8 */
    {{10, 10, 10, 2}, ACGL_UNSIGNED_NORMALIZED, 0x8059, 0x1908, 0x8368},  /* RGB10_A2 */
    {{16, 16, 16, 16}, ACGL_UNSIGNED_NORMALIZED, 0x805B, 0x1908, 0x1403}, /* RGBA16 */
    {{5, 6, 5, 0}, ACGL_UNSIGNED_NORMALIZED, 0x8D62, 0x1907, 0x1401},     /* RGB565 */
    {{5, 5, 5, 1}, ACGL_UNSIGNED_NORMALIZED, 0x8057, 0x1908, 0x1401},     /* RGB5_A1 */
    {{4, 4, 4, 4}, ACGL_UNSIGNED_NORMALIZED, 0x8056, 0x1908, 0x1401},     /* RGBA4 */
};
static const acgl_format *const acgl_float = &acgl_formats[0];
static const acgl_format *const acgl_half_float = &acgl_formats[1];
static const acgl_format acgl_srgb = /* SRGB8_ALPHA8, which a shader reads decoded */
    {{8, 8, 8, 8}, ACGL_UNSIGNED_NORMALIZED, 0x8C43, 0x1908, 0x1401};

typedef struct {
    unsigned texture, framebuffer;
    const acgl_format *format;
} acgl_image;

typedef struct {
    float bias[4];
    float keep, weight;
} acgl_terms;

enum { ACGL_READS_A = 1, ACGL_READS_C = 2, ACGL_PROGRAMS = 4 };

struct accumgl_buffer {
    acgl_driver gl;
    int width, height;
    float clear_value[4];
    acgl_image sum, spare, copy; /* A, the next A, and C */
    unsigned vertex_array, vertex_buffer;
    unsigned programs[ACGL_PROGRAMS]; /* by what they read */
    int terms_locations[ACGL_PROGRAMS];
};

static ACGL_PER_THREAD accumgl_buffer *acgl_current;
static ACGL_PER_THREAD unsigned acgl_pending_error;
static ACGL_PER_THREAD char acgl_message[400];

/* Errors */

/* Takes the program's error out of the driver, so that the next one there is ours. */
static void acgl_keep_programs_error(const acgl_driver *gl) {
    unsigned error = gl->GetError();
    if (!acgl_pending_error) acgl_pending_error = error;
}

static void acgl_set_error(const acgl_driver *gl, unsigned error) {
    if (gl) acgl_keep_programs_error(gl);
    if (!acgl_pending_error) acgl_pending_error = error;
}

/* For a call that an old driver would have carried out. Few programs would look for the error. */
static void acgl_refuse(const char *call, const char *reason) {
    static ACGL_PER_THREAD const char *last_reason;
    if (reason != last_reason) fprintf(stderr, "accumgl: %s does nothing: %s\n", call, reason);
    last_reason = reason;
    acgl_set_error(acgl_current ? &acgl_current->gl : NULL, ACGL_INVALID_OPERATION);
}

static bool acgl_has_buffer(const char *call) {
    if (!acgl_current) acgl_refuse(call, "this thread has no buffer; see accumgl_create");
    return acgl_current != NULL;
}

#define ACGL_FAIL(...) (snprintf(acgl_message, sizeof acgl_message, __VA_ARGS__), false)

/* The driver */

static int acgl_integer(const acgl_driver *gl, unsigned name) {
    int value = 0;
    gl->GetIntegerv(name, &value);
    return value;
}

static bool acgl_has_extension(const acgl_driver *gl, const char *name) {
    for (int i = acgl_integer(gl, ACGL_NUM_EXTENSIONS) - 1; i >= 0; i--)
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

static bool acgl_load_driver(acgl_driver *gl, accumgl_loader load) {
    if (!load) return ACGL_FAIL("the loader is NULL: pass one such as glfwGetProcAddress");
    const char *version = ACGL_LOAD(GetString, "") ? gl->GetString(ACGL_VERSION) : NULL;
    if (!version) return ACGL_FAIL("no context is current: make one current first");
    const char *number = version + strcspn(version, "0123456789");
    gl->version = strlen(number) < 3 ? 0 : 10 * (number[0] - '0') + (number[2] - '0');
    gl->is_es = !strncmp(version, "OpenGL ES", 9);
    if (!acgl_has(gl, 32, 30, NULL))
        return ACGL_FAIL("the context is %.200s: ask for OpenGL 3.2, ES 3.0 or WebGL 2", version);
    ACGL_FUNCTIONS(ACGL_REQUIRE)
    acgl_keep_programs_error(gl);
    acgl_detect_features(gl, load);
    return true;
}

/* The program's state */

typedef struct {
    struct { unsigned name; int index; } disabled[40]; /* an index of -1 means all */
    int disabled_count;
    int read_framebuffer, draw_framebuffer, program, vertex_array, active_texture;
    int textures[2], samplers[2], polygon_modes[2], clamp;
    float viewport[4];
    acgl_bool mask[4];
    bool paused_feedback;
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

static void acgl_bind_texture(const acgl_driver *gl, unsigned unit, unsigned texture) {
    gl->ActiveTexture(ACGL_TEXTURE0 + unit);
    gl->BindTexture(ACGL_TEXTURE_2D, texture);
}

static void acgl_disable_switches(const acgl_driver *gl, acgl_state *old) {
    static const unsigned everywhere[] = {ACGL_DEPTH_TEST, ACGL_STENCIL_TEST, ACGL_CULL_FACE,
        ACGL_RASTERIZER_DISCARD, ACGL_SAMPLE_ALPHA_TO_COVERAGE, ACGL_SAMPLE_COVERAGE};
    static const unsigned desktop[] = {ACGL_COLOR_LOGIC_OP, ACGL_POLYGON_SMOOTH,
        ACGL_SAMPLE_ALPHA_TO_ONE, ACGL_PRIMITIVE_RESTART};
    for (int i = 0; i < ACGL_COUNT(everywhere); i++) acgl_disable(gl, old, everywhere[i], -1);
    for (int i = 0; i < gl->outputs; i++) acgl_disable(gl, old, ACGL_BLEND, i);
    if (gl->has_sample_mask) acgl_disable(gl, old, ACGL_SAMPLE_MASK, -1);
    if (gl->has_clip_distances)
        for (unsigned i = 0; i < 8; i++) acgl_disable(gl, old, ACGL_CLIP_DISTANCE0 + i, -1);
    if (!gl->is_es)
        for (int i = 0; i < ACGL_COUNT(desktop); i++) acgl_disable(gl, old, desktop[i], -1);
    if (gl->is_compatibility) {
        acgl_disable(gl, old, ACGL_ALPHA_TEST, -1);
        acgl_disable(gl, old, ACGL_POLYGON_STIPPLE, -1);
    }
}

/* Saves all that we change, and turns off all that could drop or change a fragment. */
static void acgl_save_state(const acgl_driver *gl, acgl_state *old) {
    memset(old, 0, sizeof *old);
    old->read_framebuffer = acgl_integer(gl, ACGL_READ_FRAMEBUFFER_BINDING);
    old->draw_framebuffer = acgl_integer(gl, ACGL_DRAW_FRAMEBUFFER_BINDING);
    old->program = acgl_integer(gl, ACGL_CURRENT_PROGRAM);
    old->vertex_array = acgl_integer(gl, ACGL_VERTEX_ARRAY_BINDING);
    old->active_texture = acgl_integer(gl, ACGL_ACTIVE_TEXTURE);
    gl->GetFloatv(ACGL_VIEWPORT, old->viewport);
    gl->GetBooleanv(ACGL_COLOR_WRITEMASK, old->mask);
    for (unsigned unit = 0; unit < 2; unit++) {
        gl->ActiveTexture(ACGL_TEXTURE0 + unit);
        old->textures[unit] = acgl_integer(gl, ACGL_TEXTURE_BINDING_2D);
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

static void acgl_restore_state(const acgl_driver *gl, const acgl_state *old) {
    gl->BindFramebuffer(ACGL_READ_FRAMEBUFFER, (unsigned)old->read_framebuffer);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, (unsigned)old->draw_framebuffer);
    gl->UseProgram((unsigned)old->program);
    gl->BindVertexArray((unsigned)old->vertex_array);
    acgl_set_viewport(gl, old->viewport);
    acgl_set_mask(gl, old->mask);
    for (unsigned unit = 0; unit < 2; unit++) {
        acgl_bind_texture(gl, unit, (unsigned)old->textures[unit]);
        if (old->samplers[unit]) gl->BindSampler(unit, (unsigned)old->samplers[unit]);
    }
    gl->ActiveTexture((unsigned)old->active_texture);
    for (int i = 0; i < old->disabled_count; i++) {
        if (old->disabled[i].index < 0) gl->Enable(old->disabled[i].name);
        else gl->Enablei(old->disabled[i].name, (unsigned)old->disabled[i].index);
    }
    if (gl->PolygonMode) acgl_set_polygon_modes(gl, old->polygon_modes[0], old->polygon_modes[1]);
    if (gl->ClampColor) gl->ClampColor(ACGL_CLAMP_FRAGMENT_COLOR, (unsigned)old->clamp);
    if (old->paused_feedback) gl->ResumeTransformFeedback();
}

/* Images and programs. From here on, all runs between saving and restoring the state. */

static void acgl_delete_image(const acgl_driver *gl, acgl_image *image) {
    gl->DeleteFramebuffers(1, &image->framebuffer);
    gl->DeleteTextures(1, &image->texture);
    memset(image, 0, sizeof *image);
}

/* Returns 0, or the error that says why it cannot be drawn to. */
static unsigned acgl_make_image(const acgl_driver *gl, acgl_image *image, const acgl_format *format,
                                int width, int height) {
    acgl_keep_programs_error(gl);
    unsigned unpack_buffer = (unsigned)acgl_integer(gl, ACGL_PIXEL_UNPACK_BUFFER_BINDING);
    image->format = format;
    gl->GenTextures(1, &image->texture);
    acgl_bind_texture(gl, 0, image->texture);
    gl->TexParameteri(ACGL_TEXTURE_2D, ACGL_TEXTURE_MIN_FILTER, ACGL_NEAREST);
    gl->TexParameteri(ACGL_TEXTURE_2D, ACGL_TEXTURE_MAG_FILTER, ACGL_NEAREST);
    gl->TexParameteri(ACGL_TEXTURE_2D, ACGL_TEXTURE_WRAP_S, ACGL_CLAMP_TO_EDGE);
    gl->TexParameteri(ACGL_TEXTURE_2D, ACGL_TEXTURE_WRAP_T, ACGL_CLAMP_TO_EDGE);
    gl->BindBuffer(ACGL_PIXEL_UNPACK_BUFFER, 0);
    gl->TexImage2D(ACGL_TEXTURE_2D, 0, format->internal_format, width, height, 0, format->layout,
                   format->data_type, NULL);
    gl->BindBuffer(ACGL_PIXEL_UNPACK_BUFFER, unpack_buffer);
    gl->GenFramebuffers(1, &image->framebuffer);
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, image->framebuffer);
    gl->FramebufferTexture2D(ACGL_DRAW_FRAMEBUFFER, ACGL_COLOR_ATTACHMENT0, ACGL_TEXTURE_2D,
                             image->texture, 0);
    unsigned error = gl->GetError();
    if (!error && gl->CheckFramebufferStatus(ACGL_DRAW_FRAMEBUFFER) != ACGL_FRAMEBUFFER_COMPLETE)
        error = ACGL_INVALID_FRAMEBUFFER_OPERATION;
    if (error) acgl_delete_image(gl, image);
    return error;
}

static const char acgl_vertex_shader[] =
    "in vec2 corner;\n"
    "uniform vec4 terms[2];\n"
    "flat out vec4 bias, factors;\n"
    "void main() {\n"
    "    bias = terms[0];\n"
    "    factors = terms[1];\n"
    "    gl_Position = vec4(corner, 0.5, 1.0);\n"
    "}\n";

static const char acgl_fragment_shader[] =
    "uniform sampler2D A, C;\n"
    "flat in vec4 bias, factors;\n" /* keep, weight, and the size of a texel */
    "out vec4 result[OUTPUTS];\n"
    "void main() {\n"
    "    vec2 here = gl_FragCoord.xy * factors.zw;\n"
    "    vec4 sum = bias;\n"
    "    if (READS_A) sum += factors.x * texture(A, here);\n"
    "    if (READS_C) sum += factors.y * texture(C, here);\n"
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

static bool acgl_make_program(accumgl_buffer *buffer, int reads) {
    const acgl_driver *gl = &buffer->gl;
    const char *es = "300 es\nprecision highp float;\nprecision highp sampler2D;";
    char text[256];
    snprintf(text, sizeof text,
             "#version %s\n#define OUTPUTS %d\n#define READS_A bool(%d)\n#define READS_C bool(%d)\n",
             gl->is_es ? es : "150", gl->outputs, reads & ACGL_READS_A, reads & ACGL_READS_C);
    unsigned program = gl->CreateProgram();
    buffer->programs[reads] = program;
    acgl_attach_shader(gl, program, ACGL_VERTEX_SHADER, text, acgl_vertex_shader);
    acgl_attach_shader(gl, program, ACGL_FRAGMENT_SHADER, text, acgl_fragment_shader);
    gl->BindAttribLocation(program, 0, "corner");
    gl->LinkProgram(program);
    int is_linked = 0;
    gl->GetProgramiv(program, ACGL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        gl->GetProgramInfoLog(program, (int)sizeof text, NULL, text);
        return ACGL_FAIL("the driver refuses our shaders; please report this: %s", text);
    }
    gl->UseProgram(program);
    gl->Uniform1i(gl->GetUniformLocation(program, "C"), 1);
    buffer->terms_locations[reads] = gl->GetUniformLocation(program, "terms");
    return true;
}

static void acgl_make_triangle(accumgl_buffer *buffer) {
    static const float corners[] = {-1, -1, 3, -1, -1, 3}; /* it covers the viewport */
    const acgl_driver *gl = &buffer->gl;
    unsigned array_buffer = (unsigned)acgl_integer(gl, ACGL_ARRAY_BUFFER_BINDING);
    gl->GenVertexArrays(1, &buffer->vertex_array);
    gl->BindVertexArray(buffer->vertex_array);
    gl->GenBuffers(1, &buffer->vertex_buffer);
    gl->BindBuffer(ACGL_ARRAY_BUFFER, buffer->vertex_buffer);
    gl->BufferData(ACGL_ARRAY_BUFFER, (ptrdiff_t)sizeof corners, corners, ACGL_STATIC_DRAW);
    gl->VertexAttribPointer(0, 2, ACGL_FLOAT, 0, 0, NULL);
    gl->EnableVertexAttribArray(0);
    gl->BindBuffer(ACGL_ARRAY_BUFFER, array_buffer);
}

/* Passes */

/* Draws the terms into the bound framebuffer. An input whose factor is 0 is not read, so that a
 * NaN in it is lost. */
static void acgl_draw(const accumgl_buffer *buffer, acgl_terms terms) {
    const acgl_driver *gl = &buffer->gl;
    int reads = (terms.keep != 0 ? ACGL_READS_A : 0) | (terms.weight != 0 ? ACGL_READS_C : 0);
    float viewport[] = {0, 0, (float)buffer->width, (float)buffer->height};
    float values[] = {terms.bias[0], terms.bias[1], terms.bias[2], terms.bias[3],
                      terms.keep, terms.weight, 1 / viewport[2], 1 / viewport[3]};
    acgl_bind_texture(gl, 0, reads & ACGL_READS_A ? buffer->sum.texture : 0);
    acgl_bind_texture(gl, 1, reads & ACGL_READS_C ? buffer->copy.texture : 0);
    acgl_set_viewport(gl, viewport);
    gl->UseProgram(buffer->programs[reads]);
    gl->Uniform4fv(buffer->terms_locations[reads], 2, values);
    gl->BindVertexArray(buffer->vertex_array);
    gl->DrawArrays(ACGL_TRIANGLES, 0, 3);
}

static void acgl_copy_to(const accumgl_buffer *buffer, const acgl_image *target) {
    const acgl_driver *gl = &buffer->gl;
    int width = buffer->width, height = buffer->height;
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, target->framebuffer);
    gl->BlitFramebuffer(0, 0, width, height, 0, 0, width, height, ACGL_COLOR_BUFFER_BIT,
                        ACGL_NEAREST);
}

static bool acgl_is_scissored(const accumgl_buffer *buffer) {
    if (!buffer->gl.IsEnabled(ACGL_SCISSOR_TEST)) return false;
    int box[4];
    buffer->gl.GetIntegerv(ACGL_SCISSOR_BOX, box);
    return box[0] || box[1] || box[2] < buffer->width || box[3] < buffer->height;
}

/* Makes the terms the new A. */
static void acgl_update(accumgl_buffer *buffer, acgl_state *old, acgl_terms terms) {
    static const acgl_bool all_channels[] = {1, 1, 1, 1};
    const acgl_driver *gl = &buffer->gl;
    acgl_set_mask(gl, all_channels);
    acgl_disable(gl, old, ACGL_DITHER, -1);
    acgl_image target = terms.keep != 0 ? buffer->spare : buffer->sum;
    gl->BindFramebuffer(ACGL_DRAW_FRAMEBUFFER, target.framebuffer);
    acgl_draw(buffer, terms);
    if (terms.keep == 0) return;
    if (acgl_is_scissored(buffer)) { /* the spare texture is right only inside the box */
        gl->BindFramebuffer(ACGL_READ_FRAMEBUFFER, target.framebuffer);
        acgl_copy_to(buffer, &buffer->sum);
    } else {
        buffer->spare = buffer->sum;
        buffer->sum = target;
    }
}

static void acgl_fill(accumgl_buffer *buffer, acgl_state *old) {
    acgl_terms terms = {{0, 0, 0, 0}, 0, 0};
    memcpy(terms.bias, buffer->clear_value, sizeof terms.bias);
    acgl_update(buffer, old, terms);
}

/* The program's framebuffers */

static int acgl_parameter(const acgl_driver *gl, unsigned target, unsigned attachment,
                          unsigned name) {
    int value = 0;
    gl->GetFramebufferAttachmentParameteriv(target, attachment, name, &value);
    return value;
}

/* The attachment that a query such as GL_READ_BUFFER selects, or 0 if there is none. */
static unsigned acgl_selected(const acgl_driver *gl, unsigned target, unsigned query) {
    unsigned selected = (unsigned)acgl_integer(gl, query);
    if (!selected) return 0;
    if (selected >= ACGL_COLOR_ATTACHMENT0)
        return acgl_parameter(gl, target, selected, ACGL_ATTACHMENT_OBJECT_TYPE) ? selected : 0;
    if (gl->is_es) return ACGL_BACK;
    bool has_back = acgl_parameter(gl, target, ACGL_BACK_LEFT, ACGL_ATTACHMENT_OBJECT_TYPE);
    return has_back ? ACGL_BACK_LEFT : ACGL_FRONT_LEFT; /* a window's buffers are all alike */
}

static bool acgl_check_complete(const acgl_driver *gl, unsigned target) {
    unsigned status = gl->CheckFramebufferStatus(target); /* 0 if that was itself an error */
    if (status && status != ACGL_FRAMEBUFFER_COMPLETE)
        acgl_set_error(gl, ACGL_INVALID_FRAMEBUFFER_OPERATION);
    return status == ACGL_FRAMEBUFFER_COMPLETE;
}

static bool acgl_check_no_integers(const acgl_driver *gl, unsigned target, unsigned attachment) {
    int type = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_COMPONENT_TYPE);
    bool has_integers = type == ACGL_INT || type == ACGL_UNSIGNED_INT;
    if (has_integers) acgl_set_error(gl, ACGL_INVALID_OPERATION);
    return !has_integers;
}

static bool acgl_is_srgb(const acgl_driver *gl, unsigned target, unsigned attachment) {
    return acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_COLOR_ENCODING) == ACGL_SRGB;
}

static const acgl_format *acgl_format_for_copy(const accumgl_buffer *buffer, unsigned attachment) {
    const acgl_driver *gl = &buffer->gl;
    const unsigned target = ACGL_READ_FRAMEBUFFER;
    bool converts = !gl->has_srgb_switch || gl->IsEnabled(ACGL_FRAMEBUFFER_SRGB);
    if (converts && acgl_is_srgb(gl, target, attachment)) return &acgl_srgb;
    int type = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_COMPONENT_TYPE);
    int bits[4];
    for (unsigned i = 0; i < 4; i++)
        bits[i] = acgl_parameter(gl, target, attachment, ACGL_ATTACHMENT_RED_SIZE + i);
    for (int i = 0; i < ACGL_COUNT(acgl_formats); i++) {
        const acgl_format *format = &acgl_formats[i];
        if (format->component_type == type && !memcmp(format->bits, bits, sizeof bits))
            return format;
    }
    return buffer->sum.format;
}

/* The operations */

static void acgl_sample(accumgl_buffer *buffer, acgl_state *old, float keep, float weight) {
    const acgl_driver *gl = &buffer->gl;
    unsigned attachment = acgl_selected(gl, ACGL_READ_FRAMEBUFFER, ACGL_READ_BUFFER);
    if (!attachment || !acgl_check_no_integers(gl, ACGL_READ_FRAMEBUFFER, attachment)) return;
    const acgl_format *format = acgl_format_for_copy(buffer, attachment);
    if (format != buffer->copy.format) {
        acgl_delete_image(gl, &buffer->copy);
        unsigned error = acgl_make_image(gl, &buffer->copy, format, buffer->width, buffer->height);
        if (error) {
            acgl_set_error(gl, error);
            return;
        }
    }
    if (format != &acgl_srgb && gl->has_srgb_switch)
        acgl_disable(gl, old, ACGL_FRAMEBUFFER_SRGB, -1);
    acgl_copy_to(buffer, &buffer->copy);
    acgl_terms terms = {{0, 0, 0, 0}, keep, weight};
    acgl_update(buffer, old, terms);
}

static void acgl_return(accumgl_buffer *buffer, acgl_state *old, float value) {
    const acgl_driver *gl = &buffer->gl;
    bool has_srgb = false;
    for (unsigned i = 0; i < (unsigned)gl->outputs; i++) {
        unsigned attachment = acgl_selected(gl, ACGL_DRAW_FRAMEBUFFER, ACGL_DRAW_BUFFER0 + i);
        if (!attachment) continue;
        if (!acgl_check_no_integers(gl, ACGL_DRAW_FRAMEBUFFER, attachment)) return;
        if (acgl_is_srgb(gl, ACGL_DRAW_FRAMEBUFFER, attachment)) has_srgb = true;
    }
    /* Some drivers encode in a window that calls itself linear, though they do not decode it. */
    if (!has_srgb && gl->has_srgb_switch) acgl_disable(gl, old, ACGL_FRAMEBUFFER_SRGB, -1);
    acgl_terms terms = {{0, 0, 0, 0}, value, 0};
    acgl_draw(buffer, terms);
}

/* Whether an operation on that framebuffer has an effect. */
static bool acgl_takes_effect(const acgl_driver *gl, const char *call, unsigned target) {
    if (gl->is_compatibility && acgl_integer(gl, ACGL_LIST_INDEX)) {
        acgl_refuse(call, "accumgl.h cannot go into a display list; call it outside the list");
        return false;
    }
    if (!acgl_check_complete(gl, target) || gl->IsEnabled(ACGL_RASTERIZER_DISCARD)) return false;
    return !gl->is_compatibility || acgl_integer(gl, ACGL_RENDER_MODE) == ACGL_RENDER;
}

void accumgl_accum(unsigned operation, float value) {
    if (operation < GL_ACCUM || operation > GL_ADD) {
        acgl_set_error(acgl_current ? &acgl_current->gl : NULL, ACGL_INVALID_ENUM);
        return;
    }
    if (!acgl_has_buffer("glAccum")) return;
    accumgl_buffer *buffer = acgl_current;
    bool reads = operation == GL_LOAD || operation == GL_ACCUM;
    unsigned target = reads ? ACGL_READ_FRAMEBUFFER : ACGL_DRAW_FRAMEBUFFER;
    if (!acgl_takes_effect(&buffer->gl, "glAccum", target)) return;
    acgl_terms added = {{value, value, value, value}, 1, 0};
    acgl_terms multiplied = {{0, 0, 0, 0}, value, 0};
    acgl_state old;
    acgl_save_state(&buffer->gl, &old);
    switch (operation) {
    case GL_LOAD: acgl_sample(buffer, &old, 0, value); break;
    case GL_ACCUM: acgl_sample(buffer, &old, 1, value); break;
    case GL_ADD: acgl_update(buffer, &old, added); break;
    case GL_MULT: acgl_update(buffer, &old, multiplied); break;
    case GL_RETURN: acgl_return(buffer, &old, value); break;
    }
    acgl_restore_state(&buffer->gl, &old);
}

void accumgl_clear_accum(float red, float green, float blue, float alpha) {
    if (!acgl_has_buffer("glClearAccum")) return;
    float color[] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++) {
        if (!(color[i] >= -1)) color[i] = -1; /* NaN too */
        acgl_current->clear_value[i] = color[i] > 1 ? 1 : color[i];
    }
}

void accumgl_clear(unsigned mask) {
    if (!acgl_has_buffer("glClear")) return;
    const acgl_driver *gl = &acgl_current->gl;
    const unsigned valid = ACGL_COLOR_BUFFER_BIT | ACGL_DEPTH_BUFFER_BIT | ACGL_STENCIL_BUFFER_BIT;
    unsigned others = mask & ~(unsigned)GL_ACCUM_BUFFER_BIT;
    if (others || !mask) gl->Clear(others);
    if (others & ~valid) return; /* the driver has set the error */
    if (!(mask & GL_ACCUM_BUFFER_BIT)) return;
    if (!acgl_takes_effect(gl, "glClear", ACGL_DRAW_FRAMEBUFFER)) return;
    acgl_state old;
    acgl_save_state(gl, &old);
    acgl_fill(acgl_current, &old);
    acgl_restore_state(gl, &old);
}

/* Queries */

unsigned accumgl_get_error(void) {
    if (acgl_current) acgl_keep_programs_error(&acgl_current->gl);
    unsigned error = acgl_pending_error;
    acgl_pending_error = 0;
    return error;
}

static bool acgl_asks_for_bits(unsigned name) {
    return name >= GL_ACCUM_RED_BITS && name <= GL_ACCUM_ALPHA_BITS;
}

void accumgl_get_integerv(unsigned name, int *values) {
    if (!acgl_has_buffer("glGetIntegerv")) return;
    if (acgl_asks_for_bits(name)) {
        *values = acgl_current->sum.format->bits[0];
    } else if (name == GL_ACCUM_CLEAR_VALUE) {
        for (int i = 0; i < 4; i++)
            values[i] = (int)((double)acgl_current->clear_value[i] * 2147483647);
    } else {
        acgl_current->gl.GetIntegerv(name, values);
    }
}

void accumgl_get_floatv(unsigned name, float *values) {
    if (!acgl_has_buffer("glGetFloatv")) return;
    if (acgl_asks_for_bits(name)) *values = (float)acgl_current->sum.format->bits[0];
    else if (name != GL_ACCUM_CLEAR_VALUE) acgl_current->gl.GetFloatv(name, values);
    else memcpy(values, acgl_current->clear_value, sizeof acgl_current->clear_value);
}

/* Making and ending a buffer */

/* A tiny image tells what can be drawn to, so that a lack of memory never costs precision. */
static bool acgl_choose_format(accumgl_buffer *buffer) {
    if (!acgl_make_image(&buffer->gl, &buffer->sum, acgl_float, 1, 1)) return true;
    if (!acgl_make_image(&buffer->gl, &buffer->sum, acgl_half_float, 1, 1)) return true;
    return ACGL_FAIL("this device cannot draw to float textures: it needs EXT_color_buffer_float "
                     "or EXT_color_buffer_half_float, which WebGL must enable first");
}

static bool acgl_prepare(accumgl_buffer *buffer) {
    acgl_state old;
    acgl_save_state(&buffer->gl, &old);
    acgl_make_triangle(buffer);
    bool is_ready = acgl_choose_format(buffer);
    for (int reads = 0; is_ready && reads < ACGL_PROGRAMS; reads++)
        is_ready = acgl_make_program(buffer, reads);
    acgl_restore_state(&buffer->gl, &old);
    return is_ready;
}

static void acgl_delete_images(accumgl_buffer *buffer) {
    acgl_delete_image(&buffer->gl, &buffer->sum);
    acgl_delete_image(&buffer->gl, &buffer->spare);
    acgl_delete_image(&buffer->gl, &buffer->copy);
}

static bool acgl_allocate(accumgl_buffer *buffer, int width, int height) {
    const acgl_driver *gl = &buffer->gl;
    acgl_image sum, spare;
    if (acgl_make_image(gl, &sum, buffer->sum.format, width, height)) return false;
    if (acgl_make_image(gl, &spare, sum.format, width, height)) {
        acgl_delete_image(gl, &sum);
        return false;
    }
    acgl_delete_images(buffer);
    buffer->sum = sum;
    buffer->spare = spare;
    buffer->width = width;
    buffer->height = height;
    return true;
}

bool accumgl_resize(accumgl_buffer *buffer, int width, int height) {
    acgl_message[0] = '\0';
    if (!buffer) return ACGL_FAIL("the buffer is NULL: check what accumgl_create returned");
    const acgl_driver *gl = &buffer->gl;
    int largest = acgl_integer(gl, ACGL_MAX_TEXTURE_SIZE);
    if (width < 1 || height < 1 || width > largest || height > largest)
        return ACGL_FAIL("the size is %dx%d: each side must be 1 to %d", width, height, largest);
    if (width == buffer->width && height == buffer->height) return true;
    acgl_state old;
    acgl_save_state(gl, &old);
    acgl_disable(gl, &old, ACGL_SCISSOR_TEST, gl->ViewportIndexedf ? 0 : -1);
    bool has_room = acgl_allocate(buffer, width, height);
    if (has_room) acgl_fill(buffer, &old);
    acgl_restore_state(gl, &old);
    return has_room || ACGL_FAIL("there is no memory for %dx%d: use a smaller size", width, height);
}

accumgl_buffer *accumgl_create(accumgl_loader load, int width, int height) {
    acgl_driver gl;
    memset(&gl, 0, sizeof gl);
    if (!acgl_load_driver(&gl, load)) return NULL;
    accumgl_buffer *buffer = (accumgl_buffer *)calloc(1, sizeof *buffer);
    if (!buffer) {
        (void)ACGL_FAIL("the program is out of memory");
        return NULL;
    }
    buffer->gl = gl;
    if (!acgl_prepare(buffer) || !accumgl_resize(buffer, width, height)) {
        accumgl_destroy(buffer);
        return NULL;
    }
    acgl_current = buffer;
    return buffer;
}

void accumgl_destroy(accumgl_buffer *buffer) {
    if (!buffer) return;
    const acgl_driver *gl = &buffer->gl;
    acgl_delete_images(buffer);
    for (int reads = 0; reads < ACGL_PROGRAMS; reads++) gl->DeleteProgram(buffer->programs[reads]);
    gl->DeleteVertexArrays(1, &buffer->vertex_array);
    gl->DeleteBuffers(1, &buffer->vertex_buffer);
    if (acgl_current == buffer) acgl_current = NULL;
    free(buffer);
}

void accumgl_make_current(accumgl_buffer *buffer) {
    acgl_current = buffer;
}

accumgl_buffer *accumgl_current(void) {
    return acgl_current;
}

const char *accumgl_error(void) {
    return acgl_message;
}

#endif /* ACCUMGL_IMPLEMENTATION */
