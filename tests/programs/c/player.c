/* Makes the calls that its standard input names, in an 8x6 window: `Accum 256 0.5`. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#define IS(word) (!strcmp(name, word))

int main(void) {
    static char line[2000], name[20];
    static GLubyte pixels[4 * 64 * 64];
    int width = 8, height = 6;
    glfwInit();
    GLFWwindow *window = glfwCreateWindow(width, height, "", NULL, NULL);
    glfwMakeContextCurrent(window);
    while (fgets(line, sizeof line, stdin)) {
        double a = 0, b = 0, c = 0, d = 0;
        GLfloat values[4] = {0};
        sscanf(line, "%19s %lf %lf %lf %lf", name, &a, &b, &c, &d);
        if IS("Accum") glAccum(a, b);
        else if IS("Clear") glClear(a);
        else if IS("ClearAccum") glClearAccum(a, b, c, d);
        else if IS("Enable") glEnable(a);
        else if IS("Disable") glDisable(a);
        else if IS("Scissor") glScissor(a, b, c, d);
        else if IS("ColorMask") glColorMask(a, b, c, d);
        else if IS("DrawBuffer") glDrawBuffer(a);
        else if IS("Flush") glFlush();
        else if IS("swap") glfwSwapBuffers(window);
        else if IS("Begin") glBegin(a);
        else if IS("End") glEnd();
        else if IS("Vertex") glVertex2d(a, b);
        else if IS("NewList") glNewList(a, b);
        else if IS("EndList") glEndList();
        else if IS("CallList") glCallList(a);
        else if IS("CallLists") glCallLists(2, GL_2_BYTES, (GLubyte[]){0, a, 0, b});
        else if IS("DeleteLists") glDeleteLists(a, b);
        else if IS("PushAttrib") glPushAttrib(a);
        else if IS("PopAttrib") glPopAttrib();
        else if IS("GenLists") printf("%u\n", glGenLists(a));
        else if IS("GetError") printf("%u\n", glGetError());
        else if IS("Get") glGetFloatv(a, values), printf("%g\n", values[0]);
        else if IS("cover") glColor3d(a, 0, 0), glRectf(-1, -1, 1, 1);
        else if IS("python") printf("%d\n", !!dlsym(RTLD_DEFAULT, "Py_IsInitialized"));
        else if IS("show") {
            for (int i = 0; i < 4 * width * height; i++) sscanf(line + 5 + 2 * i, "%2hhx", pixels + i);
            glWindowPos2i(0, 0);
            glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        } else if (IS("read") || IS("red")) {
            glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
            for (int i = 0; IS("read") && i < 4 * width * height; i++) printf("%02x", pixels[i]);
            IS("red") ? printf("%d\n", pixels[4 * width * height - 4]) : puts("");
        } else if IS("resize") {
            glfwSetWindowSize(window, a, b);
            while (width != a) glfwPollEvents(), glfwGetFramebufferSize(window, &width, &height);
            glfwSwapBuffers(window);
        } else return fprintf(stderr, "unknown: %s", line);
        fflush(stdout);
    }
}
