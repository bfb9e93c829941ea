/* Plays a file of steps through accumgl.h, and counts the pictures that differ from the model's.
 *
 *     replay FILE [core | forward | compatibility | es] [multisample] [no-alpha] [automatic]
 *
 * With `automatic` it leaves accumgl_create out.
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
    enum { DRAW, NOTHING, CLEAR, BLIT, SWAP, OTHER_FRAMEBUFFER } between;
    int operation; /* 0 for a clear */
    float value[4];
    int box[4], mask[4];
    unsigned char source[PIXEL_BYTES], expected[PIXEL_BYTES];
};

static GLuint other_framebuffer;
static int samples, channels;

#define CALL(type, name) ((type)find(#name))

static void bind_to(GLenum target, GLuint framebuffer) {
    CALL(PFNGLBINDFRAMEBUFFERPROC, glBindFramebuffer)(target, framebuffer);
}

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
           "out vec2 here; void main() {"
           "here = vec2(2 * (gl_VertexID & 1), gl_VertexID & 2); gl_Position = vec4(2.0 * here - 1.0, 0, 1); }");
    attach(program, GL_FRAGMENT_SHADER, version,
           "uniform highp sampler2D image; in vec2 here; out vec4 color;"
           "void main() { color = texture(image, here); }");
    CALL(PFNGLLINKPROGRAMPROC, glLinkProgram)(program);
    CALL(PFNGLUSEPROGRAMPROC, glUseProgram)(program);
    GLuint name;
    CALL(PFNGLGENVERTEXARRAYSPROC, glGenVertexArrays)(1, &name);
    CALL(PFNGLBINDVERTEXARRAYPROC, glBindVertexArray)(name);
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glDisable(GL_DITHER);
    CALL(PFNGLGENRENDERBUFFERSPROC, glGenRenderbuffers)(1, &name);
    CALL(PFNGLBINDRENDERBUFFERPROC, glBindRenderbuffer)(GL_RENDERBUFFER, name);
    CALL(PFNGLRENDERBUFFERSTORAGEPROC, glRenderbufferStorage)(GL_RENDERBUFFER, GL_RGBA8, WIDTH, HEIGHT);
    CALL(PFNGLGENFRAMEBUFFERSPROC, glGenFramebuffers)(1, &other_framebuffer);
    bind_to(GL_FRAMEBUFFER, other_framebuffer);
    CALL(PFNGLFRAMEBUFFERRENDERBUFFERPROC, glFramebufferRenderbuffer)
        (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
    bind_to(GL_FRAMEBUFFER, 0);
}

static void do_what_comes_between(const struct step *step) {
    const unsigned char *color = step->source;
    if (step->between == NOTHING) return;
    if (step->between == SWAP) swap();
    if (step->between == SWAP || step->between == CLEAR) {
        glClearColor(color[0] / 255.0f, color[1] / 255.0f, color[2] / 255.0f, color[3] / 255.0f);
        glClear(GL_COLOR_BUFFER_BIT);
        return;
    }
    bool blits = step->between == BLIT && !samples; /* ES cannot blit into a multisampled window */
    if (blits || step->between == OTHER_FRAMEBUFFER) bind_to(GL_FRAMEBUFFER, other_framebuffer);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, step->source);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    bind_to(GL_DRAW_FRAMEBUFFER, 0);
    if (blits)
        CALL(PFNGLBLITFRAMEBUFFERPROC, glBlitFramebuffer)
            (0, 0, WIDTH, HEIGHT, 0, 0, WIDTH, HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    bind_to(GL_READ_FRAMEBUFFER, 0);
}

static bool plays_right(const struct step *step) {
    glDisable(GL_SCISSOR_TEST);
    glColorMask(1, 1, 1, 1);
    do_what_comes_between(step);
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
        if (i % 4 < channels && abs(screen[i] - step->expected[i]) > 1) return false;
    return true;
}

static bool has(char **arguments, const char *word) {
    while (*arguments && strcmp(*arguments, word)) arguments++;
    return *arguments != NULL;
}

int main(int count, char **arguments) {
    channels = has(arguments, "no-alpha") ? 3 : 4;
    open_context(count > 2 ? arguments[2] : "core", has(arguments, "multisample") ? 4 : 0, channels == 4);
    const char *version = (const char *)glGetString(GL_VERSION);
    glGetIntegerv(GL_SAMPLES, &samples);
    prepare_painting(strstr(version, "OpenGL ES"));
    if (!has(arguments, "automatic")) {
        accumgl_buffer *buffer = accumgl_create(LOADER, 2 * WIDTH, 1);
        if (!buffer || !accumgl_resize(buffer, WIDTH, HEIGHT)) {
            printf("no buffer: %s\n", accumgl_error());
            return 0;
        }
    }
    FILE *file = fopen(count > 1 ? arguments[1] : "steps", "rb");
    int steps = 0, wrong = 0, bits = 0;
    for (struct step step; fread(&step, sizeof step, 1, file); steps++) wrong += !plays_right(&step);
    fclose(file);
    glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
    accumgl_destroy(accumgl_current());
    printf("%s\n%d steps, %d wrong, %d bits, %d samples, error %u\n", version, steps, wrong, bits,
           samples, glGetError());
    return 0;
}
