/* bars.py for C. Each route defines CALL(name), its way to reach a GL function. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 128, HEIGHT = 64 };
static int core, samples;

static void read_options(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        core |= !strcmp(argv[i], "core");
        samples |= 4 * !strcmp(argv[i], "multisample");
    }
}

static void require(int truth, const char *what) {
    if (!truth) exit(fprintf(stderr, "wrong: %s\n", what));
}

static void step(void) {
    static int frame;
    GLint bits = 0, found = 0, profile = 0;
    CALL(glGetIntegerv)(GL_ACCUM_RED_BITS, &bits);
    CALL(glGetIntegerv)(GL_SAMPLES, &found);
    CALL(glGetIntegerv)(GL_CONTEXT_PROFILE_MASK, &profile);
    require(bits == 32 && found == samples && (profile == 1) == core, "the context");
    CALL(glClearColor)(0, 0, 0, 1);
    CALL(glClear)(GL_COLOR_BUFFER_BIT | (frame ? 0 : GL_ACCUM_BUFFER_BIT));
    CALL(glEnable)(GL_SCISSOR_TEST);
    CALL(glScissor)(8 * frame++, 0, 16, 48);
    CALL(glClearColor)(1, 0.6f, 0.2f, 1);
    CALL(glClear)(GL_COLOR_BUFFER_BIT);
    CALL(glDisable)(GL_SCISSOR_TEST);
    CALL(glAccum)(GL_MULT, 0.6f);
    CALL(glAccum)(GL_ACCUM, 0.4f);
    CALL(glAccum)(GL_RETURN, 1.5f);
    require(!CALL(glGetError)(), "glGetError");
}
