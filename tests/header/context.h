/* A small window for replay.c on each system, and `find` for its functions. */
enum { WIDTH = 8, HEIGHT = 6 };
typedef void (*function)(void);

#if defined(__EMSCRIPTEN__)
#include <GL/gl.h>
#include <emscripten/html5.h>

#define LOADER find
#define swap() (void)0 /* the browser does */

static function find(const char *name) {
    return (function)emscripten_webgl_get_proc_address(name);
}

static void open_context(const char *profile, int samples, int has_alpha) {
    (void)profile;
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    attributes.alpha = has_alpha;
    attributes.antialias = samples > 0;
    emscripten_set_canvas_element_size("#canvas", WIDTH, HEIGHT);
    emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &attributes));
}

#elif defined(_WIN32)
#include <windows.h>

#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/wglext.h>

#define LOADER (accumgl_loader)(function)wglGetProcAddress /* which lacks OpenGL 1.1 */
#define swap() SwapBuffers(wglGetCurrentDC())

static function find(const char *name) {
    PROC address = wglGetProcAddress(name);
    if (!address) address = GetProcAddress(GetModuleHandleA("opengl32"), name);
    return (function)address;
}

static void open_context(const char *profile, int samples, int has_alpha) {
    (void)samples;
    HWND window = CreateWindowA("STATIC", "", WS_POPUP | WS_VISIBLE, 0, 0, WIDTH, HEIGHT, 0, 0, 0, 0);
    HDC device = GetDC(window);
    PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format, .nVersion = 1, .cColorBits = 32};
    format.cAlphaBits = has_alpha ? 8 : 0;
    format.cDepthBits = 24;
    format.dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER;
    SetPixelFormat(device, ChoosePixelFormat(device, &format), &format);
    wglMakeCurrent(device, wglCreateContext(device));
    if (strcmp(profile, "core")) return;
    int attributes[] = {WGL_CONTEXT_MAJOR_VERSION_ARB, 3, WGL_CONTEXT_MINOR_VERSION_ARB, 2, 0};
    PFNWGLCREATECONTEXTATTRIBSARBPROC create =
        (PFNWGLCREATECONTEXTATTRIBSARBPROC)find("wglCreateContextAttribsARB");
    wglMakeCurrent(device, create(device, NULL, attributes));
}

#else
#include <GLFW/glfw3.h>

#define find glfwGetProcAddress
#define LOADER find
#define swap() glfwSwapBuffers(glfwGetCurrentContext())

static void open_context(const char *profile, int samples, int has_alpha) {
    glfwInit();
    atexit(glfwTerminate);
    glfwWindowHint(GLFW_SAMPLES, samples);
    glfwWindowHint(GLFW_ALPHA_BITS, has_alpha ? 8 : 0);
    if (!strcmp(profile, "es")) {
        glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    } else if (strcmp(profile, "compatibility")) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, !strcmp(profile, "forward"));
    }
    glfwMakeContextCurrent(glfwCreateWindow(WIDTH, HEIGHT, "", NULL, NULL));
}
#endif
