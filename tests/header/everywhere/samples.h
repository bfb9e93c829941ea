/* Two pictures that are 102 if CLEAR reaches the buffer, and else 102 and 204. */
#include <stdio.h>

static void two_pictures(void) {
    unsigned char pixel[4];
    int picture, step;
    for (picture = 0; picture < 2; picture++) {
        CLEAR(GL_ACCUM_BUFFER_BIT);
        for (step = 0; step < 2; step++) {
            glClearColor(step ? 0.6f : 0.2f, 0, 0, 1);
            CLEAR(GL_COLOR_BUFFER_BIT);
            ACCUM(GL_ACCUM, 0.5f);
        }
        glAccum(GL_RETURN, 1);
        glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%d\n", pixel[0]);
    }
}
