#include <GL/gl.h>

#include "egl.h"
#define CALL(name) ((__typeof__(&name))eglGetProcAddress(#name))
#include "bars.h"

int main(int argc, char **argv) {
    read_options(argc, argv);
    open_context(WIDTH, HEIGHT, samples, core);
    for (;;) step(), eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
}
