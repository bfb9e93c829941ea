/* The benchmark's compiled worker. It answers the requests of worker.py.
 *
 * With -DHEADER it accumulates through accumgl.h, and with -DFIXED_SIZE it calls accumgl_create too.
 * With -DNO_ALPHA its window has no alpha. With -DBACK_TO_BACK a frame is as in host_worker.py. */

#include <GLFW/glfw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int width, height;

#ifdef HEADER
#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"
#endif

static void draw(int index) {
    glClearColor(index % 16 / 15.0f, 0.4f, 1 - index % 4 / 5.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void prepare(void) {
    draw(5);
    glAccum(GL_LOAD, 0.5f);
    glAccum(GL_RETURN, 1);
    glAccum(GL_RETURN, 1);
    glFinish();
}

/* With no samples, it is a frame of a trail. */
static double frame(int samples) {
    double start = glfwGetTime();
    if (samples) {
        glClear(GL_ACCUM_BUFFER_BIT);
        for (int index = 0; index < samples; index++) {
            draw(index);
            glAccum(GL_ACCUM, 1.0f / samples);
        }
    } else {
        draw(9);
        glAccum(GL_MULT, 0.9f);
        glAccum(GL_ACCUM, 0.1f);
    }
    glAccum(GL_RETURN, 1);
#ifndef BACK_TO_BACK
    glFinish();
#endif
    return glfwGetTime() - start;
}

static void print_picture(void) {
    unsigned char *pixels = malloc(4 * width * height);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int y = 0; y < height; y += height / 32) {
        for (int x = 0; x < width; x += width / 32) {
            unsigned char *pixel = pixels + 4 * (x + y * width);
            printf("%c%d,%d,%d", x || y ? ',' : '[', pixel[0], pixel[1], pixel[2]);
        }
    }
    puts("]");
    free(pixels);
}

/* In bytes. getrusage would include the peak of the parent process. */
static long peak_memory(void) {
    char line[256];
    long kibibytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &kibibytes);
    if (status) fclose(status);
    return 1024 * kibibytes;
}

int main(int count, char **arguments) {
    if (count != 3 || !glfwInit()) return 1;
    for (int hint = GLFW_ACCUM_RED_BITS; hint <= GLFW_ACCUM_ALPHA_BITS; hint++)
        glfwWindowHint(hint, 16);
#ifdef NO_ALPHA
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
#endif
    GLFWwindow *window = glfwCreateWindow(atoi(arguments[1]), atoi(arguments[2]), "", NULL, NULL);
    glfwMakeContextCurrent(window);
    glfwGetFramebufferSize(window, &width, &height);
#ifdef FIXED_SIZE
    if (!accumgl_create(glfwGetProcAddress, width, height)) return 1;
#endif
    for (char request[99]; fgets(request, sizeof request, stdin); fflush(stdout)) {
        char *number = strpbrk(request, "123456789");
        if (strstr(request, "picture")) {
            print_picture();
        } else if (strstr(request, "frame")) {
#ifndef BACK_TO_BACK
            if (!strstr(request, "first")) prepare();
#endif
            printf("%g\n", frame(number ? atoi(number) : 0));
        } else {
            printf("%ld\n", peak_memory());
        }
    }
    return 0;
}
