/* Which libraries keep the real time. */
#include "clock.h"

static const char *const drivers[] = {
    "/libGL.",  "/libGLX", "/libGLES",   "/libEGL",    "/libgallium", "_dri.so", "/libLLVM",
    "/libdrm",  "/libX11", "/libnvidia", "/libvulkan", "/libwayland", "/libxcb",
};

/* Certificates are checked against the real date. Python adds the libraries of those toolkits whose
 * timers it keeps itself. */
static const char *real_time_libraries[32] = {
    "/libasan", "/libssl", "/libcrypto", "/libgnutls", "/libmbed", "/libnss3", "/libnspr4", "/cryptography/",
};
static _Atomic size_t real_time_count = 8;

__thread bool runs_our_code;

void keep_real_time_in(const char *library) {
    if (real_time_count == COUNT(real_time_libraries)) return;
    real_time_libraries[real_time_count] = strdup(library);
    real_time_count++;
}

/* Not libc's own: a sanitizer reads the clock before its string functions work. */
static bool starts_with(const char *text, const char *start) {
    for (; *start; start++, text++)
        if (*text != *start) return false;
    return true;
}

static bool contains(const char *text, const char *part) {
    for (; *text; text++)
        if (starts_with(text, part)) return true;
    return false;
}

static bool mentions_any(const char *path, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (contains(path, names[i])) return true;
    return false;
}

static bool is_interpreter(const char *path) {
    const char *file = path;
    for (const char *letter = path; *letter; letter++)
        if (*letter == '/') file = letter + 1;
    if (starts_with(file, "python") || starts_with(file, "libpython")) return true;
    return contains(path, "/lib-dynload/");
}

static enum caller identify(void *address) {
    Dl_info info;
    if (!dladdr(address, &info) || !info.dli_fname) return PROGRAM;
    const char *path = info.dli_fname;
    if (mentions_any(path, drivers, COUNT(drivers))) return DRIVER;
    if (mentions_any(path, real_time_libraries, real_time_count)) return REAL_TIME;
    return is_interpreter(path) ? INTERPRETER : PROGRAM;
}

/* In the other library. It knows whether an interpreter is the program's or ours. */
__attribute__((weak)) EXPORT bool accumgl_in_python(bool caller_is_interpreter);

struct known_caller {
    void *address;
    size_t real_time_count;
    enum caller caller;
};

enum caller caller_at(void *address) {
    static __thread struct known_caller cache[61];
    struct known_caller *known = &cache[(uintptr_t)address % COUNT(cache)];
    if (known->address != address || known->real_time_count != real_time_count)
        *known = (struct known_caller){address, real_time_count, identify(address)};
    if (is_real(known->caller)) return known->caller;
    if (runs_our_code) return REAL_TIME;
    if (process_keeps_real_time()) return WAITING_FOR_OPENGL;
    if (accumgl_in_python && accumgl_in_python(known->caller == INTERPRETER)) return REAL_TIME;
    return known->caller;
}
