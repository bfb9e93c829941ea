/* Depth of field and motion blur with glAccum, on a core profile or in a web page.
 *
 *     cc beads.c -I FOLDER -lglfw -lGL -lm -o beads
 *     emcc beads.c -I FOLDER -sUSE_GLFW=3 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 \
 *         -sSINGLE_FILE -o beads.html
 *
 * FOLDER holds accumgl.h. `python -c "import accumgl; print(accumgl.get_include())"` prints it.
 */
#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#define GLFW_INCLUDE_ES3
#define GLSL "#version 300 es\nprecision highp float;\n"
#else
#define GLFW_INCLUDE_GLCOREARB /* on Windows, include a loader such as glad instead */
#define GL_GLEXT_PROTOTYPES
#define GLSL "#version 150\n"
#endif
#include <GLFW/glfw3.h>
#include <math.h>
#include <stdio.h>

#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"

enum { SAMPLES = 32, BEADS = 900 };
static const float SHUTTER = 1 / 16.0f; /* seconds */
static const float APERTURE = 0.75f;    /* the diameter of the lens */

/* A sunflower's spiral of beads, and ten that circle above it. Each is a square, shaded as a ball. */
static const char vertex_shader[] = GLSL
    "uniform vec4 shot;\n" /* the point on the lens, the time, and the window's aspect */
    "out vec2 corner;\n"
    "flat out vec3 paint;\n"
    "void main() {\n"
    "    float n = float(gl_InstanceID), time = shot.z;\n"
    "    float radius = 0.42 * sqrt(max(n - 9.5, 0.0)), angle = 2.39996 * n + 0.03 * time;\n"
    "    float height = 0.45 * cos(0.9 * radius - 0.5 * time), size = 0.34;\n"
    "    paint = (0.5 + 0.45 * cos(0.3 * radius + vec3(5.9, 1.1, 2.5))) * (0.8 + 0.4 * height);\n"
    "    if (n < 10.0) {\n"
    "        radius = 2.9, angle = 0.62832 * n + 3.0 * time, height = 1.5, size = 0.24;\n"
    "        paint = vec3(1.6, 1.5, 1.3);\n"
    "    }\n"
    "    vec3 eye = vec3(radius * cos(angle), height - 0.5, radius * sin(angle));\n"
    "    eye.yz = mat2(0.866, 0.5, -0.5, 0.866) * eye.yz - vec2(0.0, 14.0);\n"
    "    corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;\n"
    "    eye.xy += size * corner;\n"
    /* Seen from a point on the lens, all moves except the plane at the focus. */
    "    const float focus = 13.4;\n"
    "    eye.xy -= shot.xy * (1.0 + eye.z / focus);\n"
    "    gl_Position = vec4(4.2 * eye.x / shot.w, 4.2 * eye.y, -1.02 * eye.z - 2.0, -eye.z);\n"
    "}\n";

static const char fragment_shader[] = GLSL
    "in vec2 corner;\n"
    "flat in vec3 paint;\n"
    "out vec4 color;\n"
    "void main() {\n"
    "    if (dot(corner, corner) > 1.0) discard;\n"
    "    vec3 normal = vec3(corner, sqrt(1.0 - dot(corner, corner)));\n"
    "    float light = max(dot(normal, vec3(-0.36, 0.66, 0.66)), 0.0);\n"
    "    float shine = smoothstep(0.965, 0.99, dot(normal, vec3(-0.24, 0.45, 0.86)));\n"
    "    float rim = 0.5 * pow(1.0 - normal.z, 2.0) * max(normal.y + 0.3, 0.0);\n"
    "    color = vec4(paint * (0.16 + 0.95 * light) + 0.85 * shine + rim * vec3(0.6, 0.8, 1), 1);\n"
    "}\n";

static GLFWwindow *window;
static GLuint program;

static void draw_frame(void) {
    int width, height;
    glfwGetFramebufferSize(window, &width, &height);
    glViewport(0, 0, width, height);
    double now = glfwGetTime();

    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < SAMPLES; i++) {
        float radius = APERTURE / 2 * sqrtf((i + 0.5f) / SAMPLES);
        float angle = 2.39996f * i; /* the golden angle spreads the points evenly over the lens */
        float time = now + SHUTTER * (i * 7 % SAMPLES) / SAMPLES;
        glUniform4f(glGetUniformLocation(program, "shot"), radius * cosf(angle),
                    radius * sinf(angle), time, (float)width / height);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, BEADS);
        glAccum(GL_ACCUM, 1.0f / SAMPLES); /* add this sample to the accumulation buffer */
    }
    glAccum(GL_RETURN, 1); /* copy the sum to the window */

    glfwSwapBuffers(window);
    glfwPollEvents();
}

static void attach_shader(GLenum stage, const char *source) {
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

int main(void) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, 1);
    window = glfwCreateWindow(960, 540, "beads", NULL, NULL);
    if (!window) {
        fputs("cannot open a window with OpenGL 3.2\n", stderr);
        return 1;
    }
    glfwMakeContextCurrent(window);

    program = glCreateProgram();
    attach_shader(GL_VERTEX_SHADER, vertex_shader);
    attach_shader(GL_FRAGMENT_SHADER, fragment_shader);
    glLinkProgram(program);
    glUseProgram(program);
    GLuint vertex_array;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glEnable(GL_DEPTH_TEST);
    glClearColor(0.02f, 0.02f, 0.05f, 1);

#ifdef __EMSCRIPTEN__
    emscripten_set_main_loop(draw_frame, 0, true);
#endif
    glfwSetInputMode(window, GLFW_STICKY_KEYS, 1); /* a short press of Escape counts too */
    while (!glfwWindowShouldClose(window) && !glfwGetKey(window, GLFW_KEY_ESCAPE)) draw_frame();
    glfwTerminate();
    return 0;
}
