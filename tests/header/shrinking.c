/* A window that shrinks, in a program whose loader has variables with OpenGL's names. */
#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <stdio.h>

#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"

void (*glUseProgram)(unsigned);

int main(void) {
    dlopen(QUIRKS, RTLD_NOW);
    glfwInit();
    GLFWwindow *window = glfwCreateWindow(64, 64, "", NULL, NULL);
    glfwMakeContextCurrent(window);
    for (int side = 64; side >= 16; side /= 4) {
        unsigned char pixel[4];
        glfwSetWindowSize(window, side, side);
        glfwPollEvents();
        glfwSwapBuffers(window);
        glViewport(0, 0, side, side);
        for (int step = 0; step < 2; step++) {
            glClearColor(step ? 0.6f : 0.2f, 0, 0, 1);
            glClear(GL_COLOR_BUFFER_BIT);
            glAccum(step ? GL_ACCUM : GL_LOAD, 0.5f);
        }
        glAccum(GL_RETURN, 1);
        glReadPixels(2, 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%d %u\n", pixel[0], glGetError());
    }
}
