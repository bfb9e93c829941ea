/* bars.h in windows that change: `drawables [egl] [resize | two | shared | again] [multisample]`.
 * It knows nothing of accumgl, asks for no accumulation bits, and prints a row of each picture. */
#include <GLFW/glfw3.h>

#define CALL(name) name
#include "bars.h"
#include "rows.h"

static char **words;

static int has(const char *word) {
    for (char **each = words; *each; each++)
        if (!strcmp(*each, word)) return 1;
    return 0;
}

static void draw(GLFWwindow *window, int frames) {
    int width, height;
    glfwMakeContextCurrent(window);
    glfwGetFramebufferSize(window, &width, &height);
    while (frames--) {
        step();
        print_row(width);
        glfwSwapBuffers(window);
    }
}

static GLFWwindow *open_window(int width, GLFWwindow *share) {
    return glfwCreateWindow(width, HEIGHT, "bars", NULL, share);
}

/* The viewport stays as it was, so only the window system knows. */
static void resize(GLFWwindow *window, int width) {
    glfwSetWindowSize(window, width, HEIGHT);
    for (int now = 0; now != width; glfwGetFramebufferSize(window, &now, NULL)) glfwPollEvents();
    glfwSwapBuffers(window);
}

int main(int argc, char **argv) {
    words = argv;
    read_options(argc, argv);
    glfwInit();
    if (has("egl")) glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
    glfwWindowHint(GLFW_SAMPLES, samples);
    GLFWwindow *window = open_window(48, NULL);
    draw(window, 3);
    if (has("resize")) {
        resize(window, WIDTH), draw(window, 4);
        resize(window, 96), draw(window, 3);
    }
    if (has("two") || has("shared")) {
        GLFWwindow *second = open_window(WIDTH, has("shared") ? window : NULL);
        for (int turn = 0; turn < 3; turn++) draw(second, 1), draw(window, 1);
    }
    for (int turn = 0; has("again") && turn < 6; turn++) { /* handles are then reused */
        glfwDestroyWindow(window);
        draw(window = open_window(WIDTH, NULL), 2);
    }
}
