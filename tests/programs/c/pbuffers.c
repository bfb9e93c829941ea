/* Each of several pbuffers adds 0.2 to a buffer that must start at zero. It prints 51 for each. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdio.h>

int main(void) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                       EGL_RED_SIZE, 8, EGL_NONE};
    EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE}, count;
    EGLConfig config;
    eglInitialize(display, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(display, wanted, &config, 1, &count);
    EGLContext context = eglCreateContext(display, config, NULL, NULL);
    for (int round = 0; round < 12; round++) {
        unsigned char pixel[4];
        EGLSurface surface = eglCreatePbufferSurface(display, config, size);
        eglMakeCurrent(display, surface, surface, context);
        glAccum(GL_ADD, 0.1f);
        glAccum(GL_ADD, 0.1f);
        glAccum(GL_RETURN, 1);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%d\n", pixel[0]);
        eglMakeCurrent(display, NULL, NULL, NULL);
        eglDestroySurface(display, surface);
    }
}
