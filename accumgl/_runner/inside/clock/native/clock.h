/* The clock of --repeatable: a library of its own, preloaded only then.
 *
 * The model: the program runs on a machine that takes no time. The clock stands still while any
 * thread works, and a wait inside the driver is work. When all threads wait, the clock jumps to the
 * earliest deadline, and that one thread wakes. A frame is a wait of the thread that presents it,
 * until a time that Python chooses.
 *
 * A wait really blocks, so whatever would end it still does: an event, a lock, a signal. A helper
 * thread moves the clock and ends the waits that are due. Times are in nanoseconds.
 *
 *   readings.c   the calls that tell the time
 *   sleeps.c     the calls that only let time pass
 *   files.c      poll, select and epoll
 *   conditions.c condition variables and futexes
 *   locks.c      every other call with a timeout, and the kernel's timers
 *   runner.c     what Python calls
 *   waits.c      the beginning and the end of a wait
 *   helper.c     decides when the clock moves
 *   callers.c    which libraries keep the real time
 *   children.c   which processes do, and where the clock starts
 *   system.c     the real clock, and what the kernel says about our threads
 */
#pragma once

#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#pragma GCC visibility push(default)
#include <dlfcn.h>
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
#pragma GCC visibility pop

#define EXPORT __attribute__((visibility("default")))
#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef int64_t Time;
#define MICROSECOND ((Time)1000)
#define MILLISECOND (1000 * MICROSECOND)
#define SECOND (1000 * MILLISECOND)
#define FOREVER (INT64_MAX / 4)

/* The fallback clock in Python has the same values, and a test holds the two together. */
#define EPOCH (946728000 * SECOND)
#define LONGEST_TURN (10 * SECOND)         /* then the clock goes on without a busy thread */
#define LONGEST_BLOCK (2 * SECOND)         /* then it goes on without a blocked frame thread */
#define LONGEST_LIMITER (50 * MILLISECOND) /* a longer sleep does more than limit the frame rate */
#define READINGS 20000                     /* so many with no wait mean that a thread is spinning */
#define READINGS_ONCE_SEEN 200

/* libc's function of that name. */
#define REAL(name) REAL_VERSION(name, NULL)

/* The same for a function whose versions differ. Before glibc 2.36, dlsym finds the oldest. */
#define REAL_VERSION(name, version)                       \
    ({                                                    \
        static __typeof__(&name) found;                   \
        if (!found) found = find_in_libc(#name, version); \
        found;                                            \
    })

/* system.c */

void *find_in_libc(const char *name, const char *version);
long system_call(long number, long a, long b, long c, long d, long e, long f);
pid_t this_thread(void);
int read_real_clock(clockid_t clock, struct timespec *result);
Time real_time(clockid_t clock);
bool is_valid(const struct timespec *time);
Time from_timespec(const struct timespec *time);
struct timespec to_timespec(Time time);
sigset_t block_signals(void); /* returns the thread's mask */
void restore_signals(const sigset_t *mask);

enum { TASK_TEXT = 128 };
void read_task(pid_t thread, const char *file, char text[TASK_TEXT]);
bool is_running(pid_t thread);
bool is_on_futex(pid_t thread);
bool has_child(void);
pid_t find_other_thread(bool (*matches)(pid_t));

/* children.c */

bool process_keeps_real_time(void);
void start_clock(bool nothing_was_read);
void note_real_reading(clockid_t clock, Time time);
Time start_of(clockid_t clock);

/* callers.c */

enum caller {
    PROGRAM,
    INTERPRETER, /* the program's own Python */
    REAL_TIME,   /* a library that keeps the real time, or accumgl's own code */
    WAITING_FOR_OPENGL, /* the program, in a process that keeps the real time so far */
    DRIVER,      /* keeps the real time too, and its waits are work */
};
enum caller caller_at(void *address);
#define CALLER caller_at(__builtin_return_address(0))

static inline bool is_real(enum caller caller) {
    return caller >= REAL_TIME;
}

void keep_real_time_in(const char *library);
extern __thread bool runs_our_code;

/* waits.c */

enum kind {
    SLEEP,
    FILES,     /* for a file to be ready */
    CONDITION, /* for a condition variable or a futex */
    ATTEMPTS,  /* for anything else: the thread tries again whenever it is woken */
};

struct wait {
    enum kind kind;
    Time deadline;
    /* In real time. What a timeout waits for needs a while to arrive, or it would always expire. */
    Time not_before;
    Time not_before_if_external; /* in case something outside the process can end the wait */
    int alarm;                   /* an eventfd that wakes the thread, or -1 */
    void *object;                /* or else the condition or futex that `wake` signals */
    void (*wake)(void *object);
};

enum state { WORKING, WAITING, BEING_WOKEN, DUE };

/* A thread that has presented a frame or waited on our clock. */
struct thread {
    _Atomic pid_t id; /* 0 if the slot is free */
    _Atomic enum state state;
    _Atomic int driver_waits;   /* how many it is in */
    _Atomic bool was_signalled; /* the program has signalled the object of its wait */
    _Atomic bool was_disturbed; /* we have, to end another thread's wait */
    struct wait wait;
    Time due_since; /* in real time */
};

enum { MAX_THREADS = 1024 };
extern struct thread threads[MAX_THREADS];
extern _Atomic int thread_count; /* of the slots that have ever been used */
extern __thread struct thread *self;
#define EACH_THREAD(name) (struct thread *name = threads; name < threads + thread_count; name++)

extern _Atomic Time now;
extern _Atomic Time first_frame; /* in real time, and 0 until then */
extern _Atomic pid_t frame_thread;
extern _Atomic int frames_at_one_time;
extern _Atomic bool has_waited; /* the frame thread, between two frames */
extern bool serves_script;      /* this process is a Python script that accumgl started */
extern __thread bool files_are_internal;

/* A signal handler may wait inside a wait, so each remembers the one that it interrupts. */
struct scope {
    Time start;
    enum state outer_state;
    struct wait outer;
};
struct scope begin_wait(struct wait wait, enum caller caller);
void end_wait(struct scope *scope);
bool is_due(void);
Time next_deadline(void); /* of any thread, or FOREVER */
void become_frame_thread(void);

/* The thread waits until the end of the block, even if it is cancelled. */
#define WAITING_FOR(caller, ...)                              \
    __attribute__((cleanup(end_wait))) struct scope scope = \
        begin_wait((struct wait){__VA_ARGS__}, caller)

bool begin_driver_wait(enum caller caller);
void end_driver_wait(bool *has_begun);

/* If the driver is the caller, the clock stands still until the end of the block. */
#define WORKING_IF_DRIVER(caller) \
    __attribute__((cleanup(end_driver_wait))) bool is_driver = begin_driver_wait(caller)

/* helper.c */

void notify_helper(bool needs_it);
void forget_helper(void);
bool advance_if_alone(Time until);
void expect_waits_of(pid_t thread);
extern pid_t listener; /* accumgl's own thread in a script */

/* readings.c */

extern _Atomic bool was_read;
extern __thread int readings;
Time read_clock(void);
Time deadline_on(clockid_t clock, const struct timespec *time);
Time deadline_at(const struct timespec *time);
Time deadline_after(const struct timespec *length);
struct timespec time_left(Time deadline);
struct timespec real_deadline(const struct timespec *time);

/* sleeps.c */

extern _Atomic bool may_skip_limiter;
int sleep_until(Time deadline, enum caller caller);
int sleep_for(Time length, struct timespec *remaining, enum caller caller);

/* files.c */

int wait_for_files(struct pollfd *files, nfds_t count, Time deadline, const sigset_t *mask,
                   enum caller caller);
