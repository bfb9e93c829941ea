/* The clock of --repeatable for compiled programs: a library of its own, preloaded only then.
 *
 * The model is that of _runner/scheduler.py. Time stands still while any thread runs. When all of
 * them wait, it jumps to the earliest deadline, and that one thread wakes. A frame is a wait of the
 * thread that presents it, until a time that Python chooses. Times are in nanoseconds.
 */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#pragma GCC visibility push(default)
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

typedef int64_t Time;
#define MICROSECOND ((Time)1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)
#define EPOCH (946728000 * SECOND) /* as in schedule.py */
#define FOREVER (INT64_MAX / 4)
#define COUNT(array) (sizeof(array) / sizeof *(array))

#define SLICE (200 * MICROSECOND)          /* of real time, between looks at the clock */
#define LONGEST_TURN (2 * SECOND)          /* after which time goes on without a running thread */
#define LOCKED_FOR (20 * MILLISECOND)      /* after which a frame thread on a lock is blocked */
#define WINDOW_OPENING (300 * MILLISECOND) /* after the first frame, while events still arrive */
#define LONGEST_LIMITER (50 * MILLISECOND)
enum { READINGS = 20000, READINGS_ONCE_SEEN = 200, MAX_THREADS = 256 };

/* libc's function of that name. */
#define REAL(name)                                   \
    ({                                               \
        static __typeof__(&name) found;              \
        if (!found) found = dlsym(RTLD_NEXT, #name); \
        found;                                       \
    })

static struct wait {
    _Atomic pid_t thread; /* 0 if the slot is free */
    _Atomic bool is_active, is_due;
    Time deadline, not_before; /* the second is in real time */
    pthread_cond_t *condition;
    bool is_timeout;
} waits[MAX_THREADS];

static _Atomic Time now, first_frame; /* the second is in real time, and 0 until then */
static _Atomic pid_t frame_thread;
static _Atomic int frames_at_one_time;
static _Atomic bool has_waited, was_read, may_skip;
static pthread_mutex_t advancing = PTHREAD_MUTEX_INITIALIZER;
static pthread_once_t helper_once = PTHREAD_ONCE_INIT;
static __thread int readings, allowed_readings = READINGS;

static pid_t this_thread(void) {
    return syscall(SYS_gettid);
}

static Time from_timespec(const struct timespec *time) {
    return time->tv_sec >= FOREVER / SECOND ? FOREVER : time->tv_sec * SECOND + time->tv_nsec;
}

static struct timespec to_timespec(Time time) {
    return (struct timespec){time / SECOND, time % SECOND};
}

/* Not through REAL: allocators read the clock, and dlsym would call them again from inside. */
static int read_real_clock(clockid_t clock, struct timespec *result) {
    return syscall(SYS_clock_gettime, clock, result);
}

static Time real_time(clockid_t clock) {
    struct timespec time;
    read_real_clock(clock, &time);
    return from_timespec(&time);
}

static Time start_of(clockid_t clock) {
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_TAI ? EPOCH : SECOND;
}

/* Who keeps the real time */

__attribute__((weak)) bool accumgl_in_python(const char *calling_library);

static bool keeps_real_time(void *caller) {
    static const char *const names[] = {"/libGL.", "/libGLX", "/libGLES", "/libEGL", "/libgallium", "_dri.so",
        "/libLLVM", "/libdrm", "/libnvidia", "/libvulkan", "/libX11", "/libxcb", "/libwayland", "/libasan"};
    static __thread struct { void *caller; const char *library; bool is_real; } cache[64];
    __typeof__(&*cache) entry = &cache[(uintptr_t)caller % COUNT(cache)];
    if (entry->caller != caller) {
        Dl_info info;
        const char *library = dladdr(caller, &info) && info.dli_fname ? info.dli_fname : "";
        *entry = (__typeof__(*cache)){caller, strstr(library, "libpython") ? "libpython" : "", false};
        for (size_t i = 0; i < COUNT(names); i++) entry->is_real |= strstr(library, names[i]) != NULL;
    }
    return entry->is_real || (accumgl_in_python && accumgl_in_python(entry->library));
}

#define IS_REAL keeps_real_time(__builtin_return_address(0))

/* Moving the clock */

static void read_task(pid_t thread, const char *file, char text[128]) {
    snprintf(text, 128, "/proc/self/task/%d/%s", thread, file);
    int descriptor = open(text, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, 127);
    text[length > 0 ? length : 0] = 0;
    if (descriptor >= 0) close(descriptor);
}

static bool is_running(pid_t thread) {
    char text[128];
    read_task(thread, "stat", text);
    const char *state = strrchr(text, ')');
    return state && (state[2] == 'R' || state[2] == 'D');
}

static pid_t busy_threads[MAX_THREADS]; /* which time no longer waits for, by their low bits */

/* The kernel marks a thread as running as soon as another wakes it, so no hand-over is missed. */
static pid_t running_thread(void) {
    pid_t found = 0, self = this_thread();
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; tasks && !found && (task = readdir(tasks));) {
        pid_t thread = atoi(task->d_name);
        if (thread && thread != self && busy_threads[thread % MAX_THREADS] != thread && is_running(thread))
            found = thread;
    }
    if (tasks) closedir(tasks);
    return found;
}

/* The frame thread is in no wait of ours. It may be joining a thread, or waiting for the driver. */
static bool frame_thread_is_blocked(void) {
    static char seen[128];
    static Time since;
    char text[128];
    read_task(frame_thread, "schedstat", text); /* which changes whenever the thread has run */
    if (strcmp(text, seen) || is_running(frame_thread)) since = real_time(CLOCK_MONOTONIC);
    strcpy(seen, text);
    read_task(frame_thread, "syscall", text);
    return real_time(CLOCK_MONOTONIC) - since > (atoi(text) == SYS_futex ? LOCKED_FOR : LONGEST_TURN);
}

/* The wait to end next, or NULL while a thread that was woken has not yet run. */
static struct wait *earliest_wait(struct wait **frame_wait) {
    struct wait *first = NULL;
    for (struct wait *wait = waits; wait < waits + MAX_THREADS; wait++) {
        if (!wait->is_active) continue;
        if (wait->is_due) return NULL;
        if (wait->thread == frame_thread) *frame_wait = wait;
        /* Of those with one deadline, the frame thread comes last, and sees what the others did. */
        bool wins_tie = first && wait->deadline == first->deadline &&
            (first == *frame_wait || (wait != *frame_wait && wait->thread < first->thread));
        if (!first || wait->deadline < first->deadline || wins_tie) first = wait;
    }
    return first;
}

static void advance(void) {
    static Time turn_began;
    if (pthread_mutex_trylock(&advancing)) return;
    struct wait *frame_wait = NULL, *first = earliest_wait(&frame_wait);
    Time real = real_time(CLOCK_MONOTONIC);
    bool is_ready = first && first->deadline < FOREVER && (frame_wait || frame_thread_is_blocked());
    /* A background timeout must not hold up frames, but otherwise it gets some real time. */
    if (is_ready && (!frame_wait || frame_wait->is_timeout || !first_frame)) is_ready = real >= first->not_before;
    pid_t running = is_ready ? running_thread() ?: running_thread() : 0;
    if (!running || !frame_wait || !turn_began) turn_began = running ? real : 0;
    if (running && real > turn_began + LONGEST_TURN) {
        dprintf(2, "accumgl: a thread runs without waiting, so the clock goes on without it: "
                   "what it computes may differ from run to run\n");
        busy_threads[running % MAX_THREADS] = running;
        turn_began = 0;
    }
    if (is_ready && !running && first == earliest_wait(&frame_wait)) {
        if (first->deadline > now) now = first->deadline;
        first->is_due = true;
        if (first->condition) pthread_cond_broadcast(first->condition);
    }
    pthread_mutex_unlock(&advancing);
}

static struct wait *begin_wait(Time deadline, bool is_timeout, pthread_cond_t *condition) {
    pid_t self = this_thread();
    struct wait *wait = waits;
    for (pid_t free = 0; !atomic_compare_exchange_strong(&wait->thread, &free, self); free = 0)
        wait = waits + (wait - waits + 1) % MAX_THREADS;
    /* Before the first frame this may be a wrapper script, or a window that is opening, so waits
     * take their real time. Later, what a timeout waits for gets a fiftieth of it to arrive. */
    Time real = real_time(CLOCK_MONOTONIC), length = deadline > now ? deadline - now : 0;
    wait->not_before = real + (!first_frame ? length : is_timeout ? length / 50 : 0);
    if (is_timeout && wait->not_before < first_frame + WINDOW_OPENING && length)
        wait->not_before = first_frame + WINDOW_OPENING;
    wait->deadline = deadline, wait->is_timeout = is_timeout, wait->condition = condition;
    wait->is_due = false;
    wait->is_active = true;
    busy_threads[self % MAX_THREADS] = readings = 0;
    return wait;
}

static void end_wait(void *argument) {
    struct wait *wait = argument;
    wait->is_active = false;
    if (wait->condition) { /* `advance` may be about to signal it */
        while (pthread_mutex_trylock(&advancing)) sched_yield();
        pthread_mutex_unlock(&advancing);
    }
    wait->thread = 0;
}

static void note_wait_since(Time start) {
    if (now == start || this_thread() != frame_thread) return;
    has_waited |= first_frame != 0;
    frames_at_one_time = 0;
}

/* Repeats `attempt`, a real wait for `slice`, until it gives a result other than 0 or time is up. */
#define WAIT(deadline, is_timeout, attempt)                                       \
    ({                                                                            \
        int result = 0, error = errno;                                            \
        Time start = now;                                                         \
        struct timespec slice = {0, 0};                                           \
        struct wait *wait = begin_wait(deadline, is_timeout, NULL);               \
        pthread_cleanup_push(end_wait, wait);                                     \
        while (!(result = (attempt)) && (advance(), errno = error, !wait->is_due)) \
            slice = to_timespec(SLICE);                                           \
        pthread_cleanup_pop(true);                                                \
        note_wait_since(start);                                                   \
        result;                                                                   \
    })

static int sleep_until(Time deadline) {
    return WAIT(deadline, false, slice.tv_nsec ? REAL(nanosleep)(&slice, NULL) : 0);
}

/* A program that reads the clock and sleeps briefly after a frame is limiting its rate. */
static int sleep_for(Time length, struct timespec *remaining) {
    static Time last_limiter; /* one that aims at deadlines asks for more each time */
    if (may_skip && length && this_thread() == frame_thread) {
        last_limiter = was_read && length <= last_limiter + LONGEST_LIMITER ? length : 0;
        may_skip = was_read = false;
        length -= last_limiter;
    }
    Time deadline = now + length;
    int result = sleep_until(deadline);
    if (result && remaining) *remaining = to_timespec(deadline > now ? deadline - now : 0);
    return result;
}

static Time read_clock(clockid_t clock) {
    was_read = true;
    if (++readings > allowed_readings) { /* the thread is waiting in a loop */
        sleep_until(now + MILLISECOND);
        readings = allowed_readings = READINGS_ONCE_SEEN;
    }
    /* Programs divide by the time between two frames, so that must never be 0. */
    return start_of(clock) + now + frames_at_one_time * MICROSECOND;
}

/* For embedded.py */

Time accumgl_clock_now(void) {
    return now;
}

bool accumgl_clock_has_waited(void) {
    bool result = has_waited;
    has_waited = false;
    return result;
}

void accumgl_clock_end_frame(Time until) {
    int count = until == now ? frames_at_one_time + 1 : 0;
    frame_thread = this_thread();
    if (!first_frame) first_frame = real_time(CLOCK_MONOTONIC);
    while (sleep_until(until)) continue;
    has_waited = false;
    frames_at_one_time = count;
    may_skip = getenv("ACCUMGL_SKIP_LIMITERS");
}

/* A timer that is faster than the samples never gets to wait, so look for one in the executable. */
static int find_timers(struct dl_phdr_info *program, size_t size, void *unused) {
    static const char *const names[] = {"glutTimerFunc", "QTimer"};
    (void)size, (void)unused;
    for (const ElfW(Phdr) *part = program->dlpi_phdr; part < program->dlpi_phdr + program->dlpi_phnum; part++)
        for (size_t i = 0; part->p_type == PT_LOAD && !part->p_offset && i < COUNT(names); i++)
            has_waited |= !!memmem((void *)(program->dlpi_addr + part->p_vaddr), part->p_filesz, names[i], strlen(names[i]));
    return 1; /* the executable comes first */
}

static void start_process(void) {
    memset(waits, 0, sizeof waits);
    advancing = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    helper_once = (pthread_once_t)PTHREAD_ONCE_INIT;
    frame_thread = this_thread();
    first_frame = 0;
}

__attribute__((constructor)) static void start_library(void) {
    frame_thread = this_thread();
    pthread_atfork(NULL, NULL, start_process);
    dl_iterate_phdr(find_timers, NULL);
}

/* Clocks */

int clock_gettime(clockid_t clock, struct timespec *result) {
    int error = read_real_clock(clock, result);
    if (!error && !IS_REAL) *result = to_timespec(read_clock(clock));
    return error;
}

int get_time_of_day(struct timeval *result, void *zone) __asm__("gettimeofday"); /* may get NULL */
int get_time_of_day(struct timeval *result, void *zone) {
    int error = syscall(SYS_gettimeofday, result, zone);
    if (error || !result || IS_REAL) return error;
    Time time = read_clock(CLOCK_REALTIME);
    *result = (struct timeval){time / SECOND, time % SECOND / MICROSECOND};
    return 0;
}

/* A time that comes from this clock would put the whole machine back to its starting date. */
int clock_settime(clockid_t which, const struct timespec *time) {
    (void)which, (void)time;
    return errno = EPERM, -1;
}

int settimeofday(const struct timeval *time, const struct timezone *zone) {
    (void)time, (void)zone;
    return errno = EPERM, -1;
}

time_t time(time_t *result) {
    time_t seconds = (IS_REAL ? real_time(CLOCK_REALTIME) : read_clock(CLOCK_REALTIME)) / SECOND;
    return result ? *result = seconds : seconds;
}

int timespec_get(struct timespec *result, int base) {
    if (IS_REAL || base != TIME_UTC) return REAL(timespec_get)(result, base);
    *result = to_timespec(read_clock(CLOCK_REALTIME));
    return base;
}

clock_t clock(void) {
    return IS_REAL ? REAL(clock)() : read_clock(CLOCK_MONOTONIC) / (SECOND / CLOCKS_PER_SEC);
}

/* Sleeps */

static bool is_valid(const struct timespec *time) {
    return time && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < SECOND;
}

int nanosleep(const struct timespec *length, struct timespec *remaining) {
    if (IS_REAL || !is_valid(length)) return REAL(nanosleep)(length, remaining);
    return sleep_for(from_timespec(length), remaining);
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *remaining) {
    if (IS_REAL || !is_valid(time)) return REAL(clock_nanosleep)(clock, flags, time, remaining);
    if (flags & TIMER_ABSTIME) return sleep_until(from_timespec(time) - start_of(clock)) ? EINTR : 0;
    return sleep_for(from_timespec(time), remaining) ? EINTR : 0;
}

int usleep(useconds_t length) {
    return IS_REAL ? REAL(usleep)(length) : sleep_for(length * MICROSECOND, NULL);
}

unsigned sleep(unsigned seconds) {
    struct timespec remaining = {0, 0};
    if (IS_REAL) return REAL(sleep)(seconds);
    sleep_for(seconds * SECOND, &remaining);
    return remaining.tv_sec;
}

/* Waiting for files. With no timeout, it tells other threads that this one is waiting. */

static Time deadline_after(const struct timespec *timeout) {
    return timeout ? now + from_timespec(timeout) : FOREVER;
}

static int wait_in_poll(struct pollfd *files, nfds_t count, const struct timespec *timeout, const sigset_t *mask) {
    if (timeout && (!is_valid(timeout) || !from_timespec(timeout))) return REAL(ppoll)(files, count, timeout, mask);
    return WAIT(deadline_after(timeout), count > 0, REAL(ppoll)(files, count, &slice, mask));
}

static int poll_milliseconds(struct pollfd *files, nfds_t count, int milliseconds) {
    struct timespec timeout = to_timespec(milliseconds * MILLISECOND);
    return wait_in_poll(files, count, milliseconds < 0 ? NULL : &timeout, NULL);
}

int poll(struct pollfd *files, nfds_t count, int milliseconds) {
    return IS_REAL ? REAL(poll)(files, count, milliseconds) : poll_milliseconds(files, count, milliseconds);
}

int ppoll(struct pollfd *files, nfds_t count, const struct timespec *timeout, const sigset_t *mask) {
    return IS_REAL ? REAL(ppoll)(files, count, timeout, mask) : wait_in_poll(files, count, timeout, mask);
}

/* What those two become under _FORTIFY_SOURCE. Their last argument is of no use here. */
int __poll_chk(struct pollfd *files, nfds_t count, int milliseconds) __attribute__((alias("poll")));
int __ppoll_chk(struct pollfd *, nfds_t, const struct timespec *, const sigset_t *) __attribute__((alias("ppoll")));

int epoll_wait(int epoll, struct epoll_event *events, int count, int milliseconds) {
    if (IS_REAL) return REAL(epoll_wait)(epoll, events, count, milliseconds);
    int ready = poll_milliseconds(&(struct pollfd){epoll, POLLIN, 0}, 1, milliseconds);
    return ready > 0 ? REAL(epoll_wait)(epoll, events, count, 0) : ready;
}

static int wait_in_select(int count, fd_set *sets[3], const struct timespec *timeout, const sigset_t *mask) {
    if (count < 0 || count > FD_SETSIZE || (timeout && (!is_valid(timeout) || !from_timespec(timeout))))
        return REAL(pselect)(count, sets[0], sets[1], sets[2], timeout, mask);
    if (!count && timeout) return sleep_for(from_timespec(timeout), NULL); /* an old way to sleep */
    fd_set asked[3];
    size_t size = (count + NFDBITS - 1) / NFDBITS * sizeof(fd_mask);
    for (int i = 0; i < 3; i++)
        if (sets[i]) memcpy(&asked[i], sets[i], size);
    return WAIT(deadline_after(timeout), true, ({
        for (int i = 0; i < 3; i++)
            if (sets[i]) memcpy(sets[i], &asked[i], size);
        REAL(pselect)(count, sets[0], sets[1], sets[2], &slice, mask);
    }));
}

int select(int count, fd_set *read, fd_set *write, fd_set *except, struct timeval *timeout) {
    if (IS_REAL) return REAL(select)(count, read, write, except, timeout);
    struct timespec length = to_timespec(timeout ? timeout->tv_sec * SECOND + timeout->tv_usec * MICROSECOND : 0);
    int result = wait_in_select(count, (fd_set *[]){read, write, except}, timeout ? &length : NULL, NULL);
    if (timeout && !result) *timeout = (struct timeval){0, 0};
    return result;
}

int pselect(int count, fd_set *read, fd_set *write, fd_set *except, const struct timespec *timeout, const sigset_t *mask) {
    if (IS_REAL) return REAL(pselect)(count, read, write, except, timeout, mask);
    return wait_in_select(count, (fd_set *[]){read, write, except}, timeout, mask);
}

/* Waiting for threads. Their deadlines are absolute, on either of two clocks. */

static Time deadline_at(const struct timespec *time) {
    Time deadline = from_timespec(time);
    return deadline == FOREVER ? FOREVER : deadline - (deadline > EPOCH / 2 ? EPOCH : SECOND);
}

static int wait_for_semaphore(sem_t *semaphore, const struct timespec *time) {
    int result = WAIT(deadline_at(time), true, ({
        struct timespec end = to_timespec(real_time(CLOCK_REALTIME) + slice.tv_nsec);
        REAL(sem_timedwait)(semaphore, &end) == 0 ? 1 : errno == ETIMEDOUT ? 0 : -1;
    }));
    if (!result) errno = ETIMEDOUT;
    return result > 0 ? 0 : -1;
}

int sem_timedwait(sem_t *semaphore, const struct timespec *time) {
    return IS_REAL ? REAL(sem_timedwait)(semaphore, time) : wait_for_semaphore(semaphore, time);
}

/* A wait on a condition cannot be cut into slices without losing signals. So it blocks, and a
 * helper thread moves the clock and signals the condition. */
static void *keep_advancing(void *unused) {
    for (struct timespec slice = to_timespec(2 * SLICE);; advance()) REAL(nanosleep)(&slice, NULL);
    return unused;
}

static void start_helper(void) {
    sigset_t all, mask;
    pthread_t helper;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask);
    if (!pthread_create(&helper, NULL, keep_advancing, NULL)) pthread_detach(helper);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

static int wait_on_condition(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *time) {
    pthread_once(&helper_once, start_helper);
    Time start = now;
    int result;
    struct wait *wait = begin_wait(deadline_at(time), true, condition);
    pthread_cleanup_push(end_wait, wait);
    result = pthread_cond_wait(condition, mutex) ?: wait->is_due ? ETIMEDOUT : 0;
    pthread_cleanup_pop(true);
    note_wait_since(start);
    return result;
}

int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *time) {
    return IS_REAL ? REAL(pthread_cond_timedwait)(condition, mutex, time) : wait_on_condition(condition, mutex, time);
}

#ifdef __GLIBC__
int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock, const struct timespec *time) {
    if (IS_REAL) return REAL(pthread_cond_clockwait)(condition, mutex, clock, time);
    return wait_on_condition(condition, mutex, time);
}

int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *time) {
    return IS_REAL ? REAL(sem_clockwait)(semaphore, clock, time) : wait_for_semaphore(semaphore, time);
}
#endif
