/* Gives our functions to programs that look names up, with dlsym or a GetProcAddress. */
#include "shim.h"

#include <dlfcn.h>

#define ADDRESS(result, name, ...) (void *)name,
static void *const ours[] = {HOOKS(ADDRESS)};

/* GLFW clears each new window and swaps it once, which must not count as a frame. It is often
 * linked statically, so we recognise it by its look-ups: glGetString, and then only glClear. */
static __thread bool after_get_string;

static void note_lookup(const char *name) {
    if (thread.in_python || !counts_frames || !after_prefix(name, "gl") || name[2] == 'X') return;
    thread.next_swap_is_blank = after_get_string && equal(name, "glClear");
    after_get_string = after_prefix(name, "glGetString");
}

static void *ours_if_hooked(const char *name, void *address) {
    note_lookup(name);
    enum hook hook = address && !thread.in_python ? hook_named(name) : HOOK_COUNT;
    return hook < HOOK_COUNT ? ours[hook] : address;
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

/* For _host/driver.py: our own calls go straight to the driver, also outside `python_handles`. */
EXPORT void *accumgl_driver_function(void *(*get_address)(const char *), const char *name) {
    bool was_in_python = thread.in_python;
    thread.in_python = true;
    void *address = get_address(name);
    thread.in_python = was_in_python;
    return address;
}

static void *hooked_dlsym(void *library, const char *name) {
    enum hook hook = hook_named(name);
    void *address = real_dlsym(library, name);
    if (address == ours[hook]) {
        /* A program that asks whether OpenGL is loaded must not take us for it. */
        return find_exported(name) ? address : real_dlsym(RTLD_NEXT, name);
    }
    bool shared = address && is_system_gl(name, address);
    if (address) dlerror();
    return shared ? ours[hook] : address;
}

/* Kivy looks its clock up in libc by name, which would bypass the repeatable one. */
__attribute__((weak, visibility("default"))) int64_t accumgl_clock_now(void);

static bool is_repeatable_clock(const char *name) {
    static const char *const names[] = {"clock_gettime", "gettimeofday", "nanosleep", "usleep"};
    for (size_t i = 0; accumgl_clock_now && i < COUNT(names); i++)
        if (equal(name, names[i])) return true;
    return false;
}

/* libc works out RTLD_NEXT from the return address. A tail call keeps that in the program. */
#ifdef __clang__
#define JUMPS
#define JUMP __attribute__((musttail)) return
#else
#define JUMPS __attribute__((optimize("O2", "optimize-sibling-calls")))
#define JUMP return
#endif

EXPORT JUMPS void *dlsym(void *library, const char *name) {
    note_lookup(name);
    if (library != RTLD_NEXT && library != RTLD_DEFAULT) give_back_own_gl(library);
    if (library != RTLD_NEXT && is_repeatable_clock(name)) library = RTLD_DEFAULT;
    bool hooked = library != RTLD_NEXT && !thread.in_python && hook_named(name) < HOOK_COUNT;
    JUMP(hooked ? hooked_dlsym : libc_dlsym())(library, name);
}
