/* Starts as AddressSanitizer does: it calls dlsym before its replacements of libc's string
 * functions work, and its allocator reads the clock. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int ready;

int strncmp(const char *a, const char *b, size_t count) {
    if (!ready) abort();
    for (; count && *a && *a == *b; count--) a++, b++;
    return count ? (unsigned char)*a - (unsigned char)*b : 0;
}

int strcmp(const char *a, const char *b) { return strncmp(a, b, 1 << 30); }

void __libc_free(void *memory);

void free(void *memory) {
    static __thread int depth;
    if (depth++) abort();
    clock_gettime(CLOCK_MONOTONIC, &(struct timespec){0});
    __libc_free(memory);
    depth--;
}

/* The second look-up frees the message of the first. */
static void start(void) { ready = !dlsym(RTLD_DEFAULT, "missing") && dlsym(RTLD_NEXT, "puts"); }

__attribute__((used, section(".preinit_array"))) static void (*const before_libraries)(void) = start;

int main(void) { puts(ready ? "started" : "found nothing"); }
