/* Ending the program from outside its own code, without losing its output. */
#include "shim.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

/* exit() does not destroy a local std::ofstream, so we keep a list of libstdc++'s open files. */
#define FILEBUF(member) "_ZNSt13basic_filebufIcSt11char_traitsIcEE" member
#define OPEN FILEBUF("4openEPKcSt13_Ios_Openmode")
#define CLOSE FILEBUF("5closeEv")
#define SYNC FILEBUF("4syncEv")

enum { MAX_FILES = 256, SECONDS_TO_EXIT = 3, SECONDS_FOR_LEAK_CHECK = 60 };
static void *_Atomic open_files[MAX_FILES];

/* The stream's table of virtual functions lies in a library that has a libstdc++, or needs one. */
static void *find_cpp(void *file, const char *name) {
    void *address = real_dlsym(RTLD_NEXT, name);
    Dl_info info;
    if (address || !dladdr(*(void **)file, &info)) return address;
    return real_dlsym(dlopen(info.dli_fname, RTLD_LAZY | RTLD_NOLOAD), name);
}

static void replace_file(void *old, void *new) {
    for (size_t i = 0; counts_frames && i < MAX_FILES; i++) {
        void *expected = old;
        if (atomic_compare_exchange_strong(&open_files[i], &expected, new)) return;
    }
}

/* Only a call that asks for this version comes here. A library with a libstdc++ linked into it asks
 * for none, and so keeps its own. */
__asm__(".symver filebuf_open, " OPEN "@GLIBCXX_3.4");
__asm__(".symver filebuf_close, " CLOSE "@GLIBCXX_3.4");

EXPORT void *filebuf_open(void *file, const char *name, int mode) {
    void *opened = ((__typeof__(&filebuf_open))find_cpp(file, OPEN))(file, name, mode);
    if (opened) replace_file(NULL, file);
    return opened;
}

/* The destructor calls this too. */
EXPORT void *filebuf_close(void *file) {
    replace_file(file, NULL);
    return ((__typeof__(&filebuf_close))find_cpp(file, CLOSE))(file);
}

static int exit_status;

static void give_up(int signal) {
    (void)signal;
    _exit(exit_status);
}

static void stand_still(int signal) {
    (void)signal;
    for (;;) pause();
}

/* Or it would go on in its event loop, while the exit handlers take its toolkit apart. */
static void halt_main_thread(void) {
    if (syscall(SYS_gettid) == getpid()) return;
    signal(SIGURG, stand_still);
    syscall(SYS_tgkill, getpid(), getpid(), SIGURG);
}

/* `_runner/inside/embedded.py` calls this. */
EXPORT void accumgl_exit(int status) {
    /* The program did not expect to end here, so its destructors may crash or wait for ever. */
    static const int signals[] = {SIGABRT, SIGSEGV, SIGBUS, SIGALRM};
    sigset_t unblocked;
    sigemptyset(&unblocked);
    exit_status = status;
    for (size_t i = 0; i < COUNT(signals); i++) {
        signal(signals[i], give_up);
        sigaddset(&unblocked, signals[i]);
    }
    pthread_sigmask(SIG_UNBLOCK, &unblocked, NULL);
    alarm(real_dlsym(RTLD_DEFAULT, "__lsan_disable") ? SECONDS_FOR_LEAK_CHECK : SECONDS_TO_EXIT);

    halt_main_thread();
    thread.in_python = true; /* OpenGL calls in destructors go straight to the driver */
    for (size_t i = 0; i < MAX_FILES; i++) {
        void *file = open_files[i];
        if (file) ((int (*)(void *))find_cpp(file, SYNC))(file);
    }
    exit(status); /* which writes gcov's data, and runs LeakSanitizer */
}
