/* Depth of field and motion blur with glAccum, on a core profile or in a web page.
 *
 *     cc beads.c -I FOLDER -lglfw -lGL -lm -o beads
 *     emcc beads.c -I FOLDER -sUSE_GLFW=3 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 \
 *         -sSINGLE_FILE --shell-file beads_page.html -o beads.html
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

/* The camera looks down at a point above the middle of the spiral. Angles are in degrees. */
static const float TARGET_HEIGHT = 0.5f, DISTANCE = 14, PITCH = 30, FIELD_OF_VIEW = 27;
static const float NEAREST = 1, FARTHEST = 100;
static const float FOCUS = 13.4f;    /* the distance that is sharp */
static const float APERTURE = 0.75f; /* the diameter of the lens */
static const float DEGREE = 3.14159265f / 180;

/* A sunflower's spiral of beads, and ten that circle above it. Each is a square, shaded as a ball. */
static const char vertex_shader[] = GLSL
    "uniform mat4 view, projection;\n"
    "uniform float time;\n"
    "out vec2 corner;\n"
    "flat out vec3 paint;\n"
    "void main() {\n"
    "    float n = float(gl_InstanceID);\n"
    "    float radius = 0.42 * sqrt(max(n - 9.5, 0.0)), angle = 2.39996 * n + 0.03 * time;\n"
    "    float height = 0.45 * cos(0.9 * radius - 0.5 * time), size = 0.34;\n"
    "    paint = (0.5 + 0.45 * cos(0.3 * radius + vec3(5.9, 1.1, 2.5))) * (0.8 + 0.4 * height);\n"
    "    if (n < 10.0) {\n"
    "        radius = 2.9, angle = 0.62832 * n + 3.0 * time, height = 1.5, size = 0.24;\n"
    "        paint = vec3(1.6, 1.5, 1.3);\n"
    "    }\n"
    "    vec4 middle = view * vec4(radius * cos(angle), height, radius * sin(angle), 1.0);\n"
    "    corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;\n"
    "    gl_Position = projection * (middle + vec4(size * corner, 0.0, 0.0));\n"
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

/* The view from a point of the lens, moved by a part of a pixel. The plane at FOCUS stays still. */
static void set_camera(const float lens[2], const float jitter[2], int width, int height) {
    float cosine = cosf(PITCH * DEGREE), sine = sinf(PITCH * DEGREE);
    const float view[4][4] = { /* column by column */
        {1, 0, 0, 0},
        {0, cosine, sine, 0},
        {0, -sine, cosine, 0},
        {-lens[0], -lens[1] - cosine * TARGET_HEIGHT, -DISTANCE - sine * TARGET_HEIGHT, 1},
    };
    float zoom_y = 1 / tanf(FIELD_OF_VIEW * DEGREE / 2), zoom_x = zoom_y * height / width;
    float shift_x = zoom_x * lens[0] / FOCUS + 2 * jitter[0] / width;
    float shift_y = zoom_y * lens[1] / FOCUS + 2 * jitter[1] / height;
    const float projection[4][4] = {
        {zoom_x, 0, 0, 0},
        {0, zoom_y, 0, 0},
        {-shift_x, -shift_y, (FARTHEST + NEAREST) / (NEAREST - FARTHEST), -1},
        {0, 0, 2 * FARTHEST * NEAREST / (NEAREST - FARTHEST), 0},
    };
    glUniformMatrix4fv(glGetUniformLocation(program, "view"), 1, GL_FALSE, view[0]);
    glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE, projection[0]);
}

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
        float lens[2] = {radius * cosf(angle), radius * sinf(angle)};
        /* The R2 sequence spreads the samples over a pixel, which smooths the edges in focus. */
        float jitter[2] = {remainderf(0.7548777f * i, 1), remainderf(0.5698403f * i, 1)};
        set_camera(lens, jitter, width, height);
        glUniform1f(glGetUniformLocation(program, "time"), time);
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
