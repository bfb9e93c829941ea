/* Finding the driver's functions, and the state that every other file uses. */
#include "shim.h"

#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define NAME(result, name, ...) #name,
const char *const hook_names[] = {HOOKS(NAME)};

/* AddressSanitizer replaces libc's string functions, and calls dlsym before the replacements
 * work. So we compare names ourselves. Returns what follows the prefix, or NULL. */
const char *after_prefix(const char *name, const char *prefix) {
    while (*prefix)
        if (*name++ != *prefix++) return NULL;
    return name;
}

bool equal(const char *name, const char *other) {
    const char *rest = after_prefix(name, other);
    return rest && !*rest;
}

enum hook hook_named(const char *name) {
    enum hook hook = 0;
    while (hook < HOOK_COUNT && !equal(name, hook_names[hook])) hook++;
    return hook;
}

__thread struct thread thread;
bool counts_frames;

__attribute__((constructor)) static void read_settings(void) {
    counts_frames = getenv("ACCUMGL_RUNNER") != NULL;
}

void print_message(const char *format, ...) {
    char line[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    dprintf(2, "accumgl: %s\n", line);
}

/* The first four share libglvnd's dispatch table. The others have functions of their own. */
static const char *const libraries[] = {
    "libGL.so.1",     "libOpenGL.so.0",   "libGLX.so.0",    "libEGL.so.1",
    "libGLESv2.so.2", "libwaffle-1.so.0", "libOSMesa.so.8",
};
enum { SHARED_LIBRARIES = 4 };

void *drivers[HOOK_COUNT];

Lookup *libc_dlsym(void) {
    static Lookup *found;
    /* The newest, and then the first of each kind of processor. */
    static const char *const versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.27",
                                           "GLIBC_2.36", "GLIBC_2.2",   "GLIBC_2.3"};
    for (size_t i = 0; !found && i < COUNT(versions); i++)
        found = (Lookup *)dlvsym(RTLD_NEXT, "dlsym", versions[i]);
    return found;
}

void *real_dlsym(void *library, const char *name) {
    /* Not a tail call: RTLD_NEXT is to count from this library. */
    void *volatile address = libc_dlsym()(library, name);
    return address;
}

/* RTLD_NEXT misses a library that was opened with RTLD_LOCAL. */
static void *find_in(size_t library, const char *name) {
    void *handle = dlopen(libraries[library], RTLD_LAZY | RTLD_NOLOAD);
    void *address = handle ? real_dlsym(handle, name) : NULL;
    if (handle && !address) dlclose(handle); /* it stays open if we keep an address in it */
    return address;
}

void *find_exported(const char *name) {
    void *address = real_dlsym(RTLD_NEXT, name);
    for (size_t i = 0; !address && i < COUNT(libraries); i++) address = find_in(i, name);
    dlerror();
    return address;
}

/* False for a GL library that the program brings along, such as ANGLE. */
bool is_system_gl(const char *name, void *address) {
    for (size_t i = 0; i < SHARED_LIBRARIES; i++)
        if (find_in(i, name) == address) return true;
    return false;
}

void *find_gl(const char *name) {
    static const char *const loaders[] = {"glXGetProcAddressARB", "eglGetProcAddress"};
    void *address = find_exported(name);
    for (size_t i = 0; !address && i < COUNT(loaders); i++) {
        void *(*loader)(const char *) = find_exported(loaders[i]);
        if (loader) address = loader(name);
    }
    return address;
}

void *find_driver(enum hook hook) {
    drivers[hook] = find_gl(hook_names[hook]);
    if (!drivers[hook]) {
        print_message("%s was called, but no OpenGL library is loaded", hook_names[hook]);
        exit(127); /* as the dynamic linker would */
    }
    return drivers[hook];
}
