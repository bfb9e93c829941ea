/* GLFW, which is linked to no OpenGL, with its own loader, dlsym or glXGetProcAddress. */
#include <GLFW/glfw3.h>
#include <dlfcn.h>

static void *find(const char *name) {
#if defined(DLSYM)
    return dlsym(dlopen("libGL.so.1", RTLD_LAZY | RTLD_LOCAL), name);
#elif defined(GLX)
    void *(*loader)(const char *) = dlsym(dlopen("libGL.so.1", RTLD_LAZY), "glXGetProcAddress");
    return loader(name);
#else
    return (void *)glfwGetProcAddress(name);
#endif
}

#define CALL(name) ((__typeof__(&name))find(#name))
#include "bars.h"

int main(int argc, char **argv) {
    read_options(argc, argv);
    glfwInit();
#ifdef EGL
    glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
#endif
    for (int hint = GLFW_ACCUM_RED_BITS; hint <= GLFW_ACCUM_ALPHA_BITS; hint++) glfwWindowHint(hint, 16);
    glfwWindowHint(GLFW_SAMPLES, samples);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, core ? 3 : 1);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, core ? GLFW_OPENGL_CORE_PROFILE : GLFW_OPENGL_ANY_PROFILE);
    GLFWwindow *window = glfwCreateWindow(WIDTH, HEIGHT, "bars", NULL, NULL);
    glfwMakeContextCurrent(window);
    for (;;) step(), glfwSwapBuffers(window);
}
