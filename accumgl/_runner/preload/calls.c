/* Accumulation, its queries, and the calls that end a frame. */
#include "shim.h"

#include <stdio.h>

enum {
    GL_ACCUM_BUFFER_BIT = 0x0200,
    GL_LIST_INDEX = 0x0B33,
    GL_ACCUM_CLEAR_VALUE = 0x0B80,
    GL_ACCUM_RED_BITS = 0x0D58,
    GL_ACCUM_ALPHA_BITS = 0x0D5B,
    GL_VERSION = 0x1F02,
};

void glAccum(GLenum op, float value) {
    note_accumulation();
    if (!PYTHON_HANDLES("glAccum", op, value)) DRIVER(glAccum)(op, value);
}

void glClearAccum(float red, float green, float blue, float alpha) {
    if (!PYTHON_HANDLES("glClearAccum", red, green, blue, alpha))
        DRIVER(glClearAccum)(red, green, blue, alpha);
}

void glClear(GLenum mask) {
    bool accumulates = mask & GL_ACCUM_BUFFER_BIT;
    if (accumulates) note_accumulation();
    if ((accumulates || counts_frames) && PYTHON_HANDLES("glClear", mask)) return;
    DRIVER(glClear)(mask);
}

static bool has_current_context(const char *getter) {
    void *(*get_current)(void) = find_exported(getter);
    return get_current && get_current();
}

/* Toolkits ask for the bits of every window, and that must not start an interpreter. */
bool context_has_our_buffer(void) {
    const char *(*get_string)(GLenum) = find_gl("glGetString");
    const char *version = get_string && !thread.in_python ? get_string(GL_VERSION) : NULL;
    int major, minor;
    if (!version || sscanf(version, "%d.%d", &major, &minor) != 2 || 10 * major + minor < 33) return false;
    /* Any other context, such as OSMesa's, keeps the driver's buffer. This check comes late because
     * it is slow when one of the two libraries is not loaded. */
    return (has_current_context("glXGetCurrentContext") || has_current_context("eglGetCurrentContext")) &&
           python_is_usable();
}

/* How many values we have for a query, or 0 if it is the driver's. */
static int our_values(GLenum name, double values[4]) {
    if (name >= GL_ACCUM_RED_BITS && name <= GL_ACCUM_ALPHA_BITS) {
        values[0] = ACCUM_BITS;
        return context_has_our_buffer();
    }
    values[0] = name;
    if (name == GL_LIST_INDEX) { /* the driver would give the name of a hidden piece */
        values[0] = thread.list;
        return thread.list && !thread.in_primitive && !thread.in_python;
    }
    if (name == GL_ACCUM_CLEAR_VALUE && python_handles("glGet", values, NULL)) return 4;
    return 0;
}

/* An integer query maps a colour to the whole range of int32. */
#define GETTER(function, type, convert)                        \
    void function(GLenum name, type *result) {                 \
        double values[4];                                      \
        int count = our_values(name, values);                  \
        if (!count) DRIVER(function)(name, result);            \
        for (int i = 0; i < count; i++) result[i] = (convert); \
    }

GETTER(glGetBooleanv, unsigned char, values[i] != 0)
GETTER(glGetIntegerv, int, values[i] * (count == 4 ? INT32_MAX : 1))
GETTER(glGetInteger64v, int64_t, values[i] * (count == 4 ? INT32_MAX : 1))
GETTER(glGetFloatv, float, values[i])
GETTER(glGetDoublev, double, values[i])

/* Python must know, because EGL may give the handle to the next surface. */
unsigned eglDestroySurface(void *display, void *surface) {
    if (python_is_attached())
        python_handles("eglDestroySurface", (double[4]){0}, (void *[]){display, surface});
    return DRIVER(eglDestroySurface)(display, surface);
}

static void report_event(const char *event) {
    if (counts_frames && !thread.in_primitive) PYTHON_HANDLES(event, 0);
}

/* Open Inventor draws to the front buffer and selects the back one again before it flushes. */
void glDrawBuffer(GLenum buffer) {
    DRIVER(glDrawBuffer)(buffer);
    if (counts_frames && !thread.in_primitive && !thread.list) PYTHON_HANDLES("glDrawBuffer", buffer);
}

void glFlush(void) {
    DRIVER(glFlush)();
    report_event("flush");
}

void glFinish(void) {
    DRIVER(glFinish)();
    report_event("flush");
}

static void report_swap(void) {
    if (!thread.next_swap_is_blank) report_event("swap");
    thread.next_swap_is_blank = false;
}

void glXSwapBuffers(void *display, unsigned long window) {
    report_swap();
    DRIVER(glXSwapBuffers)(display, window);
}

unsigned eglSwapBuffers(void *display, void *surface) {
    report_swap();
    return DRIVER(eglSwapBuffers)(display, surface);
}

unsigned eglSwapBuffersWithDamageKHR(void *display, void *surface, const int *boxes, int count) {
    report_swap();
    return DRIVER(eglSwapBuffersWithDamageKHR)(display, surface, boxes, count);
}

unsigned eglSwapBuffersWithDamageEXT(void *display, void *surface, const int *boxes, int count) {
    report_swap();
    return DRIVER(eglSwapBuffersWithDamageEXT)(display, surface, boxes, count);
}
