/* LOAD and RETURN on sRGB framebuffers, with the conversion off, on ANGLE's software renderer. */
#include <EGL/egl.h>
#include <GLES3/gl3.h>
#include <stdio.h>

#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"

enum { PLATFORM_ANGLE = 0x3202, TYPE = 0x3203, VULKAN = 0x3450, DEVICE = 0x3209, SWIFTSHADER = 0x3487 };
enum { FRAMEBUFFER_SRGB = 0x8DB9 };

static void bind_new(GLenum format, int samples) {
    GLuint framebuffer, color;
    glGenRenderbuffers(1, &color);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, 4, 4);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
}

int main(void) {
    EGLAttrib software[] = {TYPE, VULKAN, DEVICE, SWIFTSHADER, EGL_NONE};
    EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(PLATFORM_ANGLE, NULL, software);
    eglInitialize(display, NULL, NULL);
    eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, version));
    puts((const char *)glGetString(GL_RENDERER));
    glDisable(FRAMEBUFFER_SRGB);
    for (int samples = 0; samples <= 4; samples += 4) {
        unsigned char pixel[4];
        bind_new(GL_SRGB8_ALPHA8, samples);
        glClearColor(0.4f, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        for (int step = 0; step < 4; step++) glAccum(step ? GL_ACCUM : GL_LOAD, 0.25f);
        bind_new(GL_RGBA8, 0);
        glAccum(GL_RETURN, 1);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%d %u\n", pixel[0], glGetError() + glIsEnabled(FRAMEBUFFER_SRGB));
    }
}
