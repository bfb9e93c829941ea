/* The real clock, and what the kernel says about our threads. */
#include "clock.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/wait.h>

void *find_in_libc(const char *name, const char *version) {
    /* Processors that glibc gained later have only one version. */
    void *volatile address = version ? dlvsym(RTLD_NEXT, name, version) : NULL;
    if (!address) address = dlsym(RTLD_NEXT, name); /* no tail call: RTLD_NEXT counts from here */
    return address;
}

/* Allocators read the clock and use futexes, and dlsym would call them again from inside. */
long system_call(long number, long a, long b, long c, long d, long e, long f) {
#ifdef __x86_64__
    register long r10 __asm__("r10") = d;
    register long r8 __asm__("r8") = e;
    register long r9 __asm__("r9") = f;
    long result;
    __asm__ volatile("syscall"
                     : "=a"(result)
                     : "a"(number), "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9)
                     : "rcx", "r11", "memory");
    if (result >= 0 || result < -4095) return result;
    errno = -result;
    return -1;
#else
    return REAL(syscall)(number, a, b, c, d, e, f);
#endif
}

pid_t this_thread(void) {
    return system_call(SYS_gettid, 0, 0, 0, 0, 0, 0);
}

int read_real_clock(clockid_t clock, struct timespec *result) {
    return system_call(SYS_clock_gettime, clock, (long)result, 0, 0, 0, 0);
}

Time real_time(clockid_t clock) {
    struct timespec time = {0, 0};
    read_real_clock(clock, &time);
    return from_timespec(&time);
}

bool is_valid(const struct timespec *time) {
    return time && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < SECOND;
}

Time from_timespec(const struct timespec *time) {
    if (time->tv_sec >= FOREVER / SECOND) return FOREVER;
    return time->tv_sec * SECOND + time->tv_nsec;
}

struct timespec to_timespec(Time time) {
    return (struct timespec){time / SECOND, time % SECOND};
}

sigset_t block_signals(void) {
    sigset_t all, mask;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask);
    return mask;
}

void restore_signals(const sigset_t *mask) {
    pthread_sigmask(SIG_SETMASK, mask, NULL);
}

void read_task(pid_t thread, const char *file, char text[TASK_TEXT]) {
    snprintf(text, TASK_TEXT, "/proc/self/task/%d/%s", thread, file);
    int descriptor = open(text, O_RDONLY | O_CLOEXEC);
    text[0] = 0;
    if (descriptor < 0) return;
    ssize_t length = read(descriptor, text, TASK_TEXT - 1);
    if (length > 0) text[length] = 0;
    close(descriptor);
}

/* The kernel marks a thread as running as soon as another wakes it, so no hand-over is missed. */
bool is_running(pid_t thread) {
    char text[TASK_TEXT];
    read_task(thread, "stat", text);
    const char *name_end = strrchr(text, ')');
    return name_end && (name_end[2] == 'R' || name_end[2] == 'D');
}

bool is_on_futex(pid_t thread) {
    char text[TASK_TEXT];
    read_task(thread, "syscall", text);
    return atoi(text) == SYS_futex;
}

bool has_child(void) {
    siginfo_t child;
    return !waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT);
}

pid_t find_other_thread(bool (*matches)(pid_t)) {
    DIR *tasks = opendir("/proc/self/task");
    if (!tasks) return 0;
    pid_t own = this_thread();
    pid_t found = 0;
    for (struct dirent *task; !found && (task = readdir(tasks));) {
        pid_t thread = atoi(task->d_name);
        if (thread && thread != own && matches(thread)) found = thread;
    }
    closedir(tasks);
    return found;
}
