/* A library that a script calls. It accumulates half of black and half of white. */
#include <GL/gl.h>

int grey(void) {
    unsigned char pixel[4];
    for (int step = 0; step < 2; step++) {
        glClearColor(step, step, step, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glAccum(step ? GL_ACCUM : GL_LOAD, 0.5f);
    }
    glAccum(GL_RETURN, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0];
}

int bits(void) {
    int result = 0;
    glGetIntegerv(GL_ACCUM_RED_BITS, &result);
    return result;
}
