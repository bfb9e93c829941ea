/* Old programs name their globals freely, and old CMake files export them with -rdynamic. */
#include <GLFW/glfw3.h>

int printf(const char *format, ...);
int fflush(void *stream);

float time = 7, log = 8;

int main(void) {
    glfwInit();
    GLFWwindow *window = glfwCreateWindow(8, 8, "", 0, 0);
    glfwMakeContextCurrent(window);
    for (unsigned char pixel[4];; glfwSwapBuffers(window)) {
        glClear(GL_ACCUM_BUFFER_BIT);
        glAccum(GL_ADD, 0.2f);
        glAccum(GL_RETURN, 1);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%d %g %g\n", pixel[0], time, log);
        fflush(0);
    }
}
