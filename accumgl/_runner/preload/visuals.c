/* Requests for accumulation bits. Each is passed on, because a context older than 3.3 needs the
 * driver's bits, and made again without them if it fails. */
#include "shim.h"

enum {
    GLX_USE_GL = 1,
    GLX_RGBA = 4,
    GLX_STEREO = 6,
    GLX_ACCUM_RED_SIZE = 14,
    GLX_ACCUM_ALPHA_SIZE = 17,
    WAFFLE_ACCUM_BUFFER = 0x0213,
    MAX_ATTRIBUTES = 256,
};

static bool bits_dropped;

static bool is_accum_size(int name) {
    return name >= GLX_ACCUM_RED_SIZE && name <= GLX_ACCUM_ALPHA_SIZE;
}

/* Copies a request with 0 for its accumulation bits. False if it asks for none.
 * In those of glXChooseVisual, `bare_flags`, some names have no value. */
static bool without_accumulation(const int *request, int copy[MAX_ATTRIBUTES], bool bare_flags) {
    bool asked = false;
    int length = 0;
    while (request && *request) {
        if (length > MAX_ATTRIBUTES - 3) return false;
        int name = *request++;
        copy[length++] = name;
        if (bare_flags && (name == GLX_USE_GL || (name >= GLX_RGBA && name <= GLX_STEREO))) continue;
        int value = *request++;
        bool drop = value > 0 && (is_accum_size(name) || name == WAFFLE_ACCUM_BUFFER);
        copy[length++] = drop ? 0 : value;
        asked |= drop;
    }
    copy[length] = 0;
    bits_dropped |= asked;
    return asked;
}

void *glXChooseVisual(void *display, int screen, const int *request) {
    int copy[MAX_ATTRIBUTES];
    void *visual = DRIVER(glXChooseVisual)(display, screen, request);
    if (visual || !without_accumulation(request, copy, true)) return visual;
    return DRIVER(glXChooseVisual)(display, screen, copy);
}

void *glXChooseFBConfig(void *display, int screen, const int *request, int *count) {
    int copy[MAX_ATTRIBUTES];
    void *configs = DRIVER(glXChooseFBConfig)(display, screen, request, count);
    if ((configs && *count) || !without_accumulation(request, copy, false)) return configs;
    return DRIVER(glXChooseFBConfig)(display, screen, copy, count);
}

/* Waffle refuses the request by itself on EGL. */
void *waffle_config_choose(void *display, const int *request) {
    int copy[MAX_ATTRIBUTES];
    void *config = DRIVER(waffle_config_choose)(display, request);
    if (config || !without_accumulation(request, copy, false)) return config;
    return DRIVER(waffle_config_choose)(display, copy);
}

/* Before there is a context, a toolkit that chooses for itself must see the driver's bits. */
static int with_our_bits(int error, int name, int *value) {
    if (error || !is_accum_size(name) || thread.in_primitive) return error;
    if (context_has_our_buffer() || (bits_dropped && !*value)) *value = ACCUM_BITS;
    return error;
}

int glXGetConfig(void *display, void *visual, int name, int *value) {
    return with_our_bits(DRIVER(glXGetConfig)(display, visual, name, value), name, value);
}

int glXGetFBConfigAttrib(void *display, void *config, int name, int *value) {
    return with_our_bits(DRIVER(glXGetFBConfigAttrib)(display, config, name, value), name, value);
}
