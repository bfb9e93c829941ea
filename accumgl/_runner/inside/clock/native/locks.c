/* Every other call with a timeout, and the kernel's timers.
 *
 * What these calls wait for stays available until it is taken. So the thread makes attempts that
 * take no time, and sleeps between them.
 */
#include "clock.h"

#include <sys/eventfd.h>
#pragma GCC visibility push(default)
#include <aio.h>
#include <mqueue.h>
#include <semaphore.h>
#include <sys/sem.h>
#include <sys/timerfd.h>
#include <threads.h>
#pragma GCC visibility pop

/* As a timeout it takes no time, and as a deadline it is long past. */
static const struct timespec no_time = {0, 0};

/* A handler that ran during an attempt would not end the wait, so signals come only between. */
struct attempts {
    sigset_t mask;    /* the thread's own */
    sigset_t between; /* the one for the pauses */
    bool is_interruptible;
    Time pause;
};

static struct attempts begin_attempts(bool is_interruptible) {
    sigset_t mask = block_signals();
    return (struct attempts){mask, mask, is_interruptible, .pause = 20 * MICROSECOND};
}

/* The signals that a thread waits for must not go to a handler. */
static struct attempts begin_attempts_at(const sigset_t *wanted) {
    struct attempts attempts = begin_attempts(true);
    sigorset(&attempts.between, &attempts.mask, wanted);
    return attempts;
}

static void end_attempts(struct attempts *attempts) {
    restore_signals(&attempts->mask);
}

/* Returns 0 if there is to be another attempt, or else the error that ends the wait. */
static int pause_between(struct attempts *attempts) {
    if (is_due()) return ETIMEDOUT;
    struct pollfd alarm = {self->wait.alarm, POLLIN, 0};
    struct timespec pause = to_timespec(attempts->pause);
    if (attempts->pause < MILLISECOND) attempts->pause *= 2;
    int ready = REAL(ppoll)(&alarm, 1, &pause, &attempts->between);
    eventfd_t count;
    if (ready > 0) eventfd_read(alarm.fd, &count);
    return ready < 0 && attempts->is_interruptible ? EINTR : 0;
}

/* Repeats `attempt` while it gives ETIMEDOUT, until the deadline. The result is an error number. */
#define REPEAT(attempt, deadline_, caller, attempts_)                                  \
    ({                                                                                 \
        int error = (attempt);                                                         \
        if (error == ETIMEDOUT) {                                                      \
            __attribute__((cleanup(end_attempts))) struct attempts attempts = attempts_; \
            WAITING_FOR(caller, .kind = ATTEMPTS, .deadline = deadline_);              \
            while (!(error = pause_between(&attempts)) && (error = (attempt)) == ETIMEDOUT) \
                continue;                                                              \
        }                                                                              \
        error;                                                                         \
    })

/* Locks and threads. They return an error number, and a signal does not end them. */

#define TIMED(name, parameters, deadline, ...)                                          \
    int name parameters {                                                               \
        enum caller caller = CALLER;                                                    \
        WORKING_IF_DRIVER(caller);                                                      \
        if (is_real(caller) || !is_valid(time)) return REAL(name)(__VA_ARGS__, time);   \
        return REPEAT(REAL(name)(__VA_ARGS__, &no_time), deadline, caller, begin_attempts(false)); \
    }

#define TIME const struct timespec *time
#define ON_CALENDAR deadline_on(CLOCK_REALTIME, time)
#define ON_CLOCK deadline_on(clock, time)

TIMED(pthread_mutex_timedlock, (pthread_mutex_t *lock, TIME), ON_CALENDAR, lock)
TIMED(pthread_rwlock_timedrdlock, (pthread_rwlock_t *lock, TIME), ON_CALENDAR, lock)
TIMED(pthread_rwlock_timedwrlock, (pthread_rwlock_t *lock, TIME), ON_CALENDAR, lock)
TIMED(pthread_timedjoin_np, (pthread_t thread, void **result, TIME), ON_CALENDAR, thread, result)
#if __GLIBC_PREREQ(2, 30)
TIMED(pthread_mutex_clocklock, (pthread_mutex_t *lock, clockid_t clock, TIME), ON_CLOCK, lock, clock)
TIMED(pthread_rwlock_clockrdlock, (pthread_rwlock_t *lock, clockid_t clock, TIME), ON_CLOCK, lock, clock)
TIMED(pthread_rwlock_clockwrlock, (pthread_rwlock_t *lock, clockid_t clock, TIME), ON_CLOCK, lock, clock)
#endif
#if __GLIBC_PREREQ(2, 31)
TIMED(pthread_clockjoin_np, (pthread_t thread, void **result, clockid_t clock, TIME), ON_CLOCK,
      thread, result, clock)
#endif

int mtx_timedlock(mtx_t *mutex, TIME) {
    enum caller caller = CALLER;
    WORKING_IF_DRIVER(caller);
    if (is_real(caller) || !is_valid(time)) return REAL(mtx_timedlock)(mutex, time);
    int failure = REPEAT(REAL(pthread_mutex_timedlock)((pthread_mutex_t *)mutex, &no_time),
                         ON_CALENDAR, caller, begin_attempts(false));
    if (failure == ETIMEDOUT) return thrd_timedout;
    return failure ? thrd_error : thrd_success;
}

/* These return -1 and set errno, to `expired` at the deadline. A signal ends them. */

static int error_of(long result, int expired) {
    if (result >= 0) return 0;
    return errno == expired ? ETIMEDOUT : errno;
}

static long result_of(long result, int error, int expired) {
    if (!error) return result;
    errno = error == ETIMEDOUT ? expired : error;
    return -1;
}

#define INTERRUPTIBLE(type, name, parameters, deadline, expired, ...)                  \
    type name parameters {                                                             \
        enum caller caller = CALLER;                                                   \
        WORKING_IF_DRIVER(caller);                                                     \
        if (is_real(caller) || !is_valid(time)) return REAL(name)(__VA_ARGS__, time);  \
        long result;                                                                   \
        int failure = REPEAT(error_of(result = REAL(name)(__VA_ARGS__, &no_time), expired), \
                             deadline, caller, begin_attempts(true));                  \
        return result_of(result, failure, expired);                                    \
    }

#define AFTER deadline_after(time)

INTERRUPTIBLE(int, sem_timedwait, (sem_t *semaphore, TIME), ON_CALENDAR, ETIMEDOUT, semaphore)
#if __GLIBC_PREREQ(2, 30)
INTERRUPTIBLE(int, sem_clockwait, (sem_t *semaphore, clockid_t clock, TIME), ON_CLOCK, ETIMEDOUT,
              semaphore, clock)
#endif
INTERRUPTIBLE(int, semtimedop, (int set, struct sembuf *operations, size_t count, TIME), AFTER,
              EAGAIN, set, operations, count)
INTERRUPTIBLE(int, mq_timedsend, (mqd_t queue, const char *text, size_t size, unsigned priority, TIME),
              ON_CALENDAR, ETIMEDOUT, queue, text, size, priority)
INTERRUPTIBLE(ssize_t, mq_timedreceive, (mqd_t queue, char *text, size_t size, unsigned *priority, TIME),
              ON_CALENDAR, ETIMEDOUT, queue, text, size, priority)
INTERRUPTIBLE(int, aio_suspend, (const struct aiocb *const requests[], int count, TIME), AFTER,
              EAGAIN, requests, count)

int sigtimedwait(const sigset_t *wanted, siginfo_t *details, TIME) {
    enum caller caller = CALLER;
    if (is_real(caller) || !is_valid(time) || !from_timespec(time))
        return REAL(sigtimedwait)(wanted, details, time);
    long result;
    int failure = REPEAT(error_of(result = REAL(sigtimedwait)(wanted, details, &no_time), EAGAIN),
                         AFTER, caller, begin_attempts_at(wanted));
    return result_of(result, failure, EAGAIN);
}

/* Python's locks. The clock then need not find out by itself that the frame thread is blocked. */
int sem_wait(sem_t *semaphore) {
    enum caller caller = self ? CALLER : PROGRAM;
    WORKING_IF_DRIVER(caller);
    if (caller != INTERPRETER || self->id != frame_thread) return REAL(sem_wait)(semaphore);
    if (!sem_trywait(semaphore)) return 0;
    WAITING_FOR(caller, .kind = CONDITION, .deadline = FOREVER);
    return REAL(sem_wait)(semaphore);
}

/* The kernel's timers keep the real time. A deadline from our clock would expire at once. */

static struct itimerspec in_real_time(const struct itimerspec *timer) {
    struct itimerspec result = *timer;
    if (is_valid(&timer->it_value) && from_timespec(&timer->it_value))
        result.it_value = real_deadline(&timer->it_value);
    return result;
}

int timerfd_settime(int file, int flags, const struct itimerspec *timer, struct itimerspec *old) {
    if (!(flags & TFD_TIMER_ABSTIME) || is_real(CALLER)) return REAL(timerfd_settime)(file, flags, timer, old);
    struct itimerspec real = in_real_time(timer);
    return REAL(timerfd_settime)(file, flags, &real, old);
}

#define NEW_TIMERS "GLIBC_2.3.3"

static int set_timer(timer_t id, int flags, const struct itimerspec *timer, struct itimerspec *old,
                     enum caller caller) {
    __typeof__(&timer_settime) real_settime = REAL_VERSION(timer_settime, NEW_TIMERS);
    if (!(flags & TIMER_ABSTIME) || !timer || is_real(caller)) return real_settime(id, flags, timer, old);
    struct itimerspec real = in_real_time(timer);
    return real_settime(id, flags, &real, old);
}

#define SET_TIMER(name)                                                                        \
    EXPORT int name(timer_t id, int flags, const struct itimerspec *timer, struct itimerspec *old) { \
        return set_timer(id, flags, timer, old, CALLER);                                       \
    }

#ifdef __x86_64__ /* the oldest version, whose timers are numbers, is left to libc */
SET_TIMER(settime_in_librt)
SET_TIMER(settime_in_libc)
__asm__(".symver settime_in_librt, timer_settime@" NEW_TIMERS);
__asm__(".symver settime_in_libc, timer_settime@@GLIBC_2.34");
#else
SET_TIMER(timer_settime)
#endif
