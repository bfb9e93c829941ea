/* Averages 0.2 and 0.6 in a page, twice, drawing as old code does. Each time it must print 102.
 *
 * -DLEGACY draws with glBegin and with a vertex buffer, and otherwise it draws from client arrays.
 * With the argument `egl`, the context is asked for as SDL2 does by default.
 */
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <emscripten.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <string.h>

#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"

static const float corners[] = {-1, -1, 3, -1, -1, 3};

#ifdef LEGACY
/* The emulation ignores a later glColor when it draws from a buffer, so the colours are in it. */
static void prepare(void) {
    static const float vertices[2][3][6] = {
        {{-1, -1, 0.2f, 0, 0, 1}, {3, -1, 0.2f, 0, 0, 1}, {-1, 3, 0.2f, 0, 0, 1}},
        {{-1, -1, 0.6f, 0, 0, 1}, {3, -1, 0.6f, 0, 0, 1}, {-1, 3, 0.6f, 0, 0, 1}},
    };
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
}

static void draw(float red, int round) {
    if (round) {
        glEnableClientState(GL_VERTEX_ARRAY);
        glEnableClientState(GL_COLOR_ARRAY);
        glVertexPointer(2, GL_FLOAT, 24, NULL);
        glColorPointer(4, GL_FLOAT, 24, (void *)8);
        glDrawArrays(GL_TRIANGLES, red > 0.5f ? 3 : 0, 3);
        return;
    }
    GLint buffer;
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) glColor3f(red, 0, 0), glVertex2f(corners[2 * i], corners[2 * i + 1]);
    glEnd();
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
}
#else
static GLuint program;

static void attach(GLenum stage, const char *source) {
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static void prepare(void) {
    program = glCreateProgram();
    attach(GL_VERTEX_SHADER, "attribute vec4 corner; void main() { gl_Position = corner; }");
    attach(GL_FRAGMENT_SHADER, "uniform highp float red; void main() { gl_FragColor = vec4(red, 0, 0, 1); }");
    glLinkProgram(program);
    glUseProgram(program);
    glVertexAttribPointer(0, 2, GL_FLOAT, 0, 0, corners);
    glEnableVertexAttribArray(0);
}

static void draw(float red, int round) {
    (void)round;
    glUniform1f(glGetUniformLocation(program, "red"), red);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
#endif

static void open_context(int by_egl) {
    if (by_egl) {
        EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
        EGLConfig config;
        EGLint count, version[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
        eglInitialize(display, NULL, NULL);
        eglChooseConfig(display, (EGLint[]){EGL_ALPHA_SIZE, 0, EGL_NONE}, &config, 1, &count);
        EGLSurface surface = eglCreateWindowSurface(display, config, 0, NULL);
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, version));
        return;
    }
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &attributes));
#ifdef LEGACY
    EM_ASM(Module.useWebGL = true; GLImmediate.init());
#endif
}

int main(int count, char **arguments) {
    const char *mode = count > 1 ? arguments[1] : "";
    accumgl_loader load = (accumgl_loader)emscripten_webgl_get_proc_address;
    open_context(!strcmp(mode, "egl"));
    if (!strcmp(mode, "lost")) {
        EM_ASM(GLctx.getExtension("WEBGL_lose_context").loseContext());
        if (!accumgl_create(load, 8, 8)) puts(accumgl_error());
        return 0;
    }
    if (!strcmp(mode, "egl")) accumgl_create(load, 64, 64);
    prepare();
    for (int round = 0; round < 2; round++) {
        int side = round ? 64 : 16; /* the canvas grows */
        emscripten_set_canvas_element_size("#canvas", side, side);
        glViewport(0, 0, side, side);
        for (int step = 0; step < 32; step++) {
            glClear(GL_COLOR_BUFFER_BIT);
            draw(step % 2 ? 0.6f : 0.2f, round);
            EM_ASM(window.isCounting = $0, round && step > 23);
            glAccum(step ? GL_ACCUM : GL_LOAD, 1 / 32.0f);
            EM_ASM(window.isCounting = false);
        }
        glAccum(GL_RETURN, 1);
        unsigned char pixel[4];
        glReadPixels(side - 1, side - 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%d %u\n", pixel[0], glGetError());
    }
    return 0;
}
