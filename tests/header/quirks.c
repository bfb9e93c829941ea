/* Stands between accumgl.h and Mesa, with one quirk of another system: MACOS, MALI or WINDOWS. */
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

typedef void (*function)(void);
#define MESA(type, name) ((type)dlsym(dlopen("libGL.so.1", RTLD_NOW), name))
#define MESAS_OWN(name) MESA(function (*)(const char *), "glXGetProcAddress")(name)

#ifdef MACOS
void *CGLGetCurrentContext(void) {
    return glXGetCurrentContext();
}

/* Apple's driver clips a blit from beyond the window wrongly, so none may come from a window. */
void glBlitFramebuffer(int a, int b, int c, int d, int e, int f, int g, int h, unsigned i, unsigned j) {
    int source;
    glGetIntegerv(GL_READ_FRAMEBUFFER_BINDING, &source);
    if (source) MESA(PFNGLBLITFRAMEBUFFERPROC, "glBlitFramebuffer")(a, b, c, d, e, f, g, h, i, j);
}

#else
#ifdef MALI
static void get_integer(GLenum name, GLint *values) {
    glGetIntegerv(name == GL_CLIP_ORIGIN ? 0xBAD : name, values);
}
#endif

function glXGetProcAddressARB(const GLubyte *text) {
    const char *name = (const char *)text;
#ifdef MALI
    if (!strcmp(name, "glGetIntegerv")) return (function)get_integer;
#else
    static const char *const first_functions[] = {"glClear", "glGetError", "glEnable", "glViewport"};
    static const long none[] = {1, 2, 3, -1};
    for (int i = 0; i < 4; i++)
        if (!strcmp(name, first_functions[i])) return (function)none[i];
#endif
    return MESAS_OWN(name);
}

Display *uses_mesa(void) { /* or the linker would leave libGL out */
    return glXGetCurrentDisplay();
}
#endif
