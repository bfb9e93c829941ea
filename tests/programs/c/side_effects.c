/* What a program can notice. It prints 51 for each accumulation that works. */
#define _GNU_SOURCE
#include <GL/gl.h>
#include <dlfcn.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "egl.h"

#define IS(word) (!strcmp(argv[1], word))
#define PYTHON(name) ((int (*)())dlsym(python, name))

static void *accumulate(void *unused) {
    GLubyte pixel[4];
    open_context(2, 2, 0, 0);
    for (int i = 0; i < 100; i++) glAccum(GL_ADD, 0.002);
    glAccum(GL_RETURN, 1);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    dprintf(1, "%d\n", pixel[0]);
    return unused;
}

static void describe(void) {
    struct sigaction action;
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    for (int number = 1; number < 32; number++) {
        sigaction(number, NULL, &action);
        dprintf(1, "%c%d", action.sa_handler == SIG_DFL ? 'd' : 'x', sigismember(&mask, number));
    }
    dprintf(1, ",%s,%s\n", setlocale(LC_ALL, NULL), getenv("LC_CTYPE"));
}

int main(int argc, char **argv) {
    pthread_t threads[4];
    if IS("threads") {
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < 4; i++) pthread_create(threads + i, NULL, accumulate, NULL);
            for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
        }
    } else if IS("surroundings") {
        open_context(2, 2, 0, 0);
        describe(), accumulate(NULL), describe();
    } else if IS("forever") {
        for (accumulate(NULL);;) glAccum(GL_ADD, 0);
    } else if IS("fork") {
        accumulate(NULL);
        if (!fork()) execl(argv[0], argv[0], "once", NULL);
        wait(NULL);
        accumulate(NULL);
    } else if IS("next") { /* from here the next dlsym is the preloaded one, and from there libc's */
        dprintf(1, "%d\n", dlsym(RTLD_NEXT, "dlsym") == dlsym(RTLD_DEFAULT, "dlsym"));
    } else if IS("embed") {
        void *python = dlopen(argv[2], RTLD_NOW | RTLD_GLOBAL);
        for (int i = 3; i < argc; i++)
            strcmp(argv[i], "accumulate") ? (void)PYTHON(argv[i])() : (void)accumulate(NULL);
    } else {
        accumulate(NULL);
        for (int i = 2; i < argc; i++) dprintf(1, "%s\n", argv[i]);
        return argc - 2;
    }
}
