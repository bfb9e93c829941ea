/* Joining the program's own Python, or starting one. It needs no Python headers: the few
 * functions are found by name. */
#include "shim.h"

#include <dlfcn.h>
#include <link.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum outcome { FOR_DRIVER, HANDLED, INTERRUPTED };
typedef enum outcome Bridge(const char *name, double *numbers, const void *memory, struct thread *);

bool python_sees_calls;

static char *libpython, *executable, *start_file, *settings;
static void *python; /* the library, once we use one */
static Bridge *_Atomic bridge;
static const char *failure; /* why Python can never be used in this process */
static bool started_python;
static int (*is_initialized)(void);

#define PY(result, name, ...) ((result(*)(__VA_ARGS__))real_dlsym(python, #name))

static char *setting(const char *name) {
    const char *value = getenv(name);
    return value ? strdup(value) : NULL;
}

/* Read at load time, because the program may change its environment later. */
__attribute__((constructor)) static void read_settings(void) {
    libpython = setting("ACCUMGL_LIBPYTHON");
    executable = setting("ACCUMGL_PYTHON");
    start_file = setting("ACCUMGL_START");
    settings = setting("ACCUMGL_SETTINGS");
    if (!executable || !start_file || !settings) failure = "this program was not started by accumgl run";
}

/* bridge.py calls this. */
EXPORT void accumgl_attach(Bridge *function) {
    bridge = function;
}

static int find_libpython(struct dl_phdr_info *library, size_t size, void *result) {
    (void)size;
    const char *file = strrchr(library->dlpi_name, '/');
    if (file && !strncmp(file, "/libpython", strlen("/libpython"))) *(const char **)result = library->dlpi_name;
    return 0;
}

/* The Python that the program has brought, if any. A second one beside it would crash. */
static void *hosts_python(void) {
    const char *path = NULL;
    if (real_dlsym(RTLD_DEFAULT, "Py_IsInitialized")) return dlopen(NULL, RTLD_LAZY);
    dlerror();
    dl_iterate_phdr(find_libpython, &path);
    return path ? dlopen(path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
}

static const char *unusable_reason(void *host) {
    const char *(*version)(void) = real_dlsym(host, "Py_GetVersion");
    int (*started)(void) = real_dlsym(host, "Py_IsInitialized");
    int major = 0, minor = 0;
    if (version) sscanf(version(), "%d.%d", &major, &minor);
    if (!started || 100 * major + minor < 310) return "the program's own Python is older than 3.10";
    return started() ? NULL : "the program's own Python is not running";
}

bool python_is_attached(void) {
    return bridge != NULL;
}

bool python_is_usable(void) {
    if (bridge || failure) return !failure;
    void *host = hosts_python();
    return host ? !unusable_reason(host) : libpython != NULL;
}

static void on_finalize(void) {
    bridge = NULL;
    failure = "the program has finalised its own Python";
}

/* Runs start.py, which attaches the bridge. */
static void run_start_file(void) {
    enum { PY_FILE_INPUT = 257 };
    void (*release)(void *) = PY(void, Py_DecRef, void *);
    FILE *file = fopen(start_file, "re");
    if (!file) return;
    void *names = PY(void *, PyDict_New, void)();
    void *text = PY(void *, PyUnicode_FromString, const char *)(settings);
    PY(int, PyDict_SetItemString, void *, const char *, void *)(names, "SETTINGS_FROM_C", text);
    void *result = PY(void *, PyRun_FileExFlags, FILE *, const char *, int, void *, void *, int, void *)(
        file, start_file, PY_FILE_INPUT, names, names, true, NULL);
    if (!result) PY(void, PyErr_PrintEx, int)(0);
    release(result);
    release(text);
    release(names);
}

static void connect_bridge(void) {
    /* A script has attached its own, and another thread may have had the GIL first. */
    if (!bridge) run_start_file();
    if (!bridge) failure = "accumgl could not be imported";
    is_initialized = PY(int, Py_IsInitialized, void);
}

static void join_python(void) {
    int state = PY(int, PyGILState_Ensure, void)();
    connect_bridge();
    PY(int, Py_AtExit, void (*)(void))(on_finalize);
    PY(void, PyGILState_Release, int)(state);
}

/* Start our own Python. It is isolated from the program's environment, and never finalised. */
static void start_python(void) {
    static const char *const flags[] = {"Py_IsolatedFlag", "Py_IgnoreEnvironmentFlag",
                                        "Py_NoSiteFlag", "Py_UTF8Mode"};
    started_python = true;
    python = libpython ? open_for_python(libpython, RTLD_NOW | RTLD_GLOBAL) : NULL;
    if (!python) {
        failure = "libpython could not be loaded (see `accumgl info`)";
        return;
    }
    for (size_t i = 0; i < COUNT(flags); i++) {
        int *flag = real_dlsym(python, flags[i]);
        if (flag) *flag = 1;
    }
    /* Python takes SIGINT even when told not to, and sets the locale. */
    struct sigaction interrupt;
    sigaction(SIGINT, NULL, &interrupt);
    char *locale = strdup(setlocale(LC_CTYPE, NULL));
    void *name = PY(void *, Py_DecodeLocale, const char *, void *)(executable, NULL);
    PY(void, Py_SetProgramName, void *)(name);
    PY(void, Py_InitializeEx, int)(0);
    PY(void *, PyImport_ImportModule, const char *)("_signal");
    sigaction(SIGINT, &interrupt, NULL);
    setlocale(LC_CTYPE, locale);
    free(locale);
    connect_bridge();
    PY(void *, PyEval_SaveThread, void)();
}

/* Returns why there is no bridge, if there is none. */
static const char *find_bridge(void) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    sigset_t all, mask;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask); /* threads that Python starts inherit this mask */
    pthread_mutex_lock(&lock);
    void *host = NULL;
    if (!is_initialized && !failure) {
        host = hosts_python();
        if (!host) start_python();
    }
    pthread_mutex_unlock(&lock);
    const char *reason = host ? unusable_reason(host) : NULL;
    if (host && !reason) { /* outside the lock: a thread may wait for it holding the GIL */
        python = host;
        join_python();
    }
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return reason ? reason : failure;
}

static const char *reason_for_no_python(void) {
    const char *reason = bridge && is_initialized ? NULL : find_bridge();
    if (!reason && !is_initialized()) return "the program is finalising its own Python";
    return reason;
}

/* Other calls come only to be counted, as when a toolkit closes its window at exit. */
static bool accumulates(const char *name) {
    return strstr(name, "Accum") != NULL;
}

/* The clock asks: our own Python keeps the real time. */
EXPORT bool accumgl_in_python(bool caller_is_interpreter) {
    return thread.in_python || (started_python && caller_is_interpreter);
}

/* Our Python is never finalised, and LeakSanitizer would report all of its memory. */
__attribute__((weak, visibility("default"))) void __lsan_disable(void), __lsan_enable(void);

bool python_handles(const char *name, double numbers[4], const void *memory) {
    static bool has_printed;
    if (thread.in_python) return false;
    thread.in_python = true;
    if (__lsan_disable) __lsan_disable();
    const char *reason = reason_for_no_python();
    enum outcome outcome = reason ? FOR_DRIVER : bridge(name, numbers, memory, &thread);
    if (__lsan_enable) __lsan_enable();
    thread.in_python = false;
    python_sees_calls |= thread.lists_matter;
    if (outcome == INTERRUPTED) PY(void, PyErr_SetInterrupt, void)(); /* it is the host's Ctrl-C */
    bool has_run = is_initialized != NULL;
    if (reason && !has_printed && (accumulates(name) || !has_run)) {
        print_message("%s, so the driver keeps glAccum", reason);
        has_printed = true;
    }
    return outcome != FOR_DRIVER;
}
