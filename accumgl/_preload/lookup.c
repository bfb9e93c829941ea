/* The driver's functions, and ours in their place for programs that look names up. */
#include "shim.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ENTRY(result, name, ...) {#name, (void *)name},

static const struct {
    const char *name;
    void *ours;
} hooks[] = {HOOKS(ENTRY)};

/* The first four share one dispatch table. The others' functions are theirs alone. */
static const char *const libraries[] = {
    "libGL.so.1",     "libOpenGL.so.0",   "libGLX.so.0",    "libEGL.so.1",
    "libGLESv2.so.2", "libwaffle-1.so.0", "libOSMesa.so.8",
};
enum { SHARED_LIBRARIES = 4 };

void *drivers[HOOK_COUNT];

typedef void *Lookup(void *, const char *);

static Lookup *libc_dlsym(void) {
    static Lookup *found;
    static const char *const versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.27"};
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
    if (handle && !address) dlclose(handle); /* otherwise it must stay, for we keep the address */
    return address;
}

void *find_exported(const char *name) {
    void *address = real_dlsym(RTLD_NEXT, name);
    for (size_t i = 0; !address && i < COUNT(libraries); i++) address = find_in(i, name);
    dlerror();
    return address;
}

void *find_gl(const char *name) {
    void *address = find_exported(name), *(*loader)(const char *);
    if (!address && (loader = find_exported("glXGetProcAddressARB"))) address = loader(name);
    if (!address && (loader = find_exported("eglGetProcAddress"))) address = loader(name);
    return address;
}

void *find_driver(enum hook hook) {
    if (!(drivers[hook] = find_gl(hooks[hook].name))) {
        print_message("%s was called, but no OpenGL library is loaded", hooks[hook].name);
        exit(127); /* as the dynamic linker would */
    }
    return drivers[hook];
}

static enum hook hook_named(const char *name) {
    enum hook hook = 0;
    while (hook < HOOK_COUNT && strcmp(name, hooks[hook].name)) hook++;
    return hook;
}

/* GLFW, often linked statically, blanks each new window with a swap that is no frame. It gives
 * itself away by looking up glClear straight after glGetString, and nothing else. */
static __thread bool after_get_string, blanking;

static void note_lookup(const char *name) {
    if (thread.in_python || !counts_frames || strncmp(name, "gl", 2) || name[2] == 'X') return;
    blanking = after_get_string && !strcmp(name, "glClear");
    after_get_string = !strncmp(name, "glGetString", strlen("glGetString"));
}

bool swap_is_a_frame(void) {
    bool frame = !blanking;
    blanking = false;
    return frame;
}

static void *ours_if_hooked(const char *name, void *address) {
    note_lookup(name);
    enum hook hook = address && !thread.in_python ? hook_named(name) : HOOK_COUNT;
    return hook < HOOK_COUNT ? hooks[hook].ours : address;
}

void *glXGetProcAddress(const char *name) {
    return ours_if_hooked(name, DRIVER(glXGetProcAddress)(name));
}

void *glXGetProcAddressARB(const char *name) {
    return ours_if_hooked(name, DRIVER(glXGetProcAddressARB)(name));
}

void *eglGetProcAddress(const char *name) {
    return ours_if_hooked(name, DRIVER(eglGetProcAddress)(name));
}

static void *hooked_dlsym(void *library, const char *name) {
    enum hook hook = hook_named(name);
    bool shared = false;
    void *address = real_dlsym(library, name);
    if (address == hooks[hook].ours) {
        /* A program that asks whether OpenGL is loaded must not take us for it. */
        return find_exported(name) ? address : real_dlsym(RTLD_NEXT, name);
    }
    /* A GL that the program brings along, such as ANGLE, is none of our business. */
    for (size_t i = 0; address && !shared && i < SHARED_LIBRARIES; i++)
        shared = find_in(i, name) == address;
    if (address) dlerror();
    return shared ? hooks[hook].ours : address;
}

/* libc reads from the return address whose RTLD_NEXT is meant, so this must end in a jump. */
#ifdef __clang__
#define JUMPS
#define JUMP __attribute__((musttail)) return
#else
#define JUMPS __attribute__((optimize("O2", "optimize-sibling-calls")))
#define JUMP return
#endif

EXPORT JUMPS void *dlsym(void *library, const char *name) {
    note_lookup(name);
    bool hooked = library != RTLD_NEXT && !thread.in_python && hook_named(name) < HOOK_COUNT;
    JUMP(hooked ? hooked_dlsym : libc_dlsym())(library, name);
}
