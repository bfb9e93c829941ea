/* The main file of test_compiling.py's program, which puts a loader's call in place of one word. */
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <stdio.h>
#include "accumgl.h"
int accumulate(void);
int main(void) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
#ifdef GL_ES_VERSION_3_0
#ifndef GL_VERSION_1_1
    glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
#endif
#endif
    glfwMakeContextCurrent(glfwCreateWindow(8, 8, "", NULL, NULL));
    START
    GLint before = 0;
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glGetIntegerv(GL_MAJOR_VERSION, &before);
    accumgl_buffer *buffer = accumgl_create((accumgl_loader)glfwGetProcAddress, 8, 8);
    int red = accumulate();
    accumgl_destroy(buffer);
    printf("%d %d %u", before >= 3, red, glGetError());
    return 0;
}
