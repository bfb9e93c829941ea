/* Each frame keeps the driver busy, while another thread counts milliseconds. */
#include <GLFW/glfw3.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static atomic_int ticks;

static void *tick(void *unused) {
    for (;; ticks++) usleep(1000);
    return unused;
}

int main(void) {
    glfwInit();
    GLFWwindow *window = glfwCreateWindow(640, 480, "", NULL, NULL);
    glfwMakeContextCurrent(window);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    pthread_t thread;
    pthread_create(&thread, NULL, tick, NULL);
    for (;; glfwSwapBuffers(window)) {
        for (int i = 0; i < 200; i++) glRectf(-1, -1, 1, 1);
        glFinish();
        printf("%d\n", ticks);
        fflush(stdout);
    }
}
