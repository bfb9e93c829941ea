/* A window of Windows that grows. It knows nothing of accumgl, and prints 102 twice. */
#include <stdio.h>
#include <string.h>

#include "context.h"

int main(void) {
    open_context("compatibility", 0, 1);
    for (int side = 16; side <= 64; side *= 4) {
        SetWindowPos(WindowFromDC(wglGetCurrentDC()), NULL, 0, 0, side, side, SWP_NOZORDER);
        swap();
        for (int step = 0; step < 2; step++) {
            glClearColor(step ? 0.6f : 0.2f, 0, 0, 1);
            glClear(GL_COLOR_BUFFER_BIT);
            glAccum(step ? GL_ACCUM : GL_LOAD, 0.5f);
        }
        glAccum(GL_RETURN, 1);
        unsigned char pixel[4];
        GLint bits;
        glReadPixels(side - 1, side - 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
        printf("%d %d\n", pixel[0], bits);
    }
    return 0;
}
