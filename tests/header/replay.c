/* Plays a file of steps through accumgl.h, and counts the pictures that differ from the model's.
 *
 *     replay FILE [core | forward | compatibility | es] [multisample]
 *
 * The same source builds for Linux, for Windows and for a web page.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "context.h"

#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"

enum { PIXEL_BYTES = 4 * WIDTH * HEIGHT };

/* `STEP` in building.py. */
struct step {
    int operation; /* 0 for a clear */
    float value[4];
    int box[4], mask[4];
    unsigned char source[PIXEL_BYTES], expected[PIXEL_BYTES];
};

#define CALL(type, name) ((type)find(#name))

static void attach(GLuint program, GLenum stage, const char *version, const char *body) {
    const char *sources[] = {version, body};
    GLuint shader = CALL(PFNGLCREATESHADERPROC, glCreateShader)(stage);
    CALL(PFNGLSHADERSOURCEPROC, glShaderSource)(shader, 2, sources, NULL);
    CALL(PFNGLCOMPILESHADERPROC, glCompileShader)(shader);
    CALL(PFNGLATTACHSHADERPROC, glAttachShader)(program, shader);
}

/* This state is set once, so every later picture also shows that it has been restored. */
static void prepare_painting(bool is_es) {
    const char *version = is_es ? "#version 300 es\nprecision highp float;\n" : "#version 150\n";
    GLuint program = CALL(PFNGLCREATEPROGRAMPROC, glCreateProgram)();
    attach(program, GL_VERTEX_SHADER, version,
           "void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }");
    attach(program, GL_FRAGMENT_SHADER, version,
           "uniform highp sampler2D image; out vec4 color;"
           "void main() { color = texelFetch(image, ivec2(gl_FragCoord.xy), 0); }");
    CALL(PFNGLLINKPROGRAMPROC, glLinkProgram)(program);
    CALL(PFNGLUSEPROGRAMPROC, glUseProgram)(program);
    GLuint name;
    CALL(PFNGLGENVERTEXARRAYSPROC, glGenVertexArrays)(1, &name);
    CALL(PFNGLBINDVERTEXARRAYPROC, glBindVertexArray)(name);
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glDisable(GL_DITHER);
}

static bool plays_right(const struct step *step) {
    glDisable(GL_SCISSOR_TEST);
    glColorMask(1, 1, 1, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, step->source);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glColorMask(step->mask[0], step->mask[1], step->mask[2], step->mask[3]);
    if (step->box[2] >= 0) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(step->box[0], step->box[1], step->box[2], step->box[3]);
    }
    if (step->operation) {
        glAccum(step->operation, step->value[0]);
    } else {
        glClearAccum(step->value[0], step->value[1], step->value[2], step->value[3]);
        glClear(GL_ACCUM_BUFFER_BIT);
    }
    if (step->operation != GL_RETURN) return true;
    unsigned char screen[PIXEL_BYTES];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, screen);
    for (int i = 0; i < PIXEL_BYTES; i++)
        if (abs(screen[i] - step->expected[i]) > 1) return false;
    return true;
}

int main(int count, char **arguments) {
    open_context(count > 2 ? arguments[2] : "core", count > 3 ? 4 : 0);
    const char *version = (const char *)glGetString(GL_VERSION);
    prepare_painting(strstr(version, "OpenGL ES"));
    accumgl_buffer *buffer = accumgl_create(find, 2 * WIDTH, 1);
    if (!buffer || !accumgl_resize(buffer, WIDTH, HEIGHT)) {
        printf("no buffer: %s\n", accumgl_error());
        return 0;
    }
    FILE *file = fopen(count > 1 ? arguments[1] : "steps", "rb");
    int steps = 0, wrong = 0, bits, samples;
    for (struct step step; fread(&step, sizeof step, 1, file); steps++) wrong += !plays_right(&step);
    fclose(file);
    glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
    glGetIntegerv(GL_SAMPLES, &samples);
    accumgl_destroy(buffer);
    printf("%s\n%d steps, %d wrong, %d bits, %d samples, error %u\n", version, steps, wrong, bits,
           samples, glGetError());
    return 0;
}
