/* Condition variables and futexes.
 *
 * A signal that comes between two attempts would be lost. So the thread waits with no timeout, and
 * the helper signals the object when the wait is due. That wakes the object's other waiters too,
 * who go back to waiting unless the program has signalled it as well.
 */
#include "clock.h"

#include <linux/futex.h>
#include <stdarg.h>
#pragma GCC visibility push(default)
#include <threads.h>
#pragma GCC visibility pop

#define NEW_CONDITIONS "GLIBC_2.3.2"
#define OLD_CONDITIONS "GLIBC_2.2.5"

static void note_signal(void *object) {
    for EACH_THREAD(thread)
        if (thread->wait.object == object) thread->was_signalled = true;
}

static bool woke_for_another_thread(void) {
    return atomic_exchange(&self->was_disturbed, false) && !self->was_signalled && !is_due();
}

/* Conditions */

static void broadcast(void *condition) {
    REAL_VERSION(pthread_cond_broadcast, NEW_CONDITIONS)(condition);
}

static int wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, Time deadline,
                      enum caller caller) {
    WAITING_FOR(caller, .kind = CONDITION, .deadline = deadline, .object = condition, .wake = broadcast);
    int error;
    do error = REAL_VERSION(pthread_cond_wait, NEW_CONDITIONS)(condition, mutex);
    while (!error && woke_for_another_thread());
    if (error) return error;
    return is_due() && !self->was_signalled ? ETIMEDOUT : 0;
}

static int timed_wait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *time,
                      enum caller caller) {
    __typeof__(&pthread_cond_timedwait) real = REAL_VERSION(pthread_cond_timedwait, NEW_CONDITIONS);
    WORKING_IF_DRIVER(caller);
    if (is_real(caller) || !is_valid(time)) return real(condition, mutex, time);
    if (caller != INTERPRETER) return wait_until(condition, mutex, deadline_at(time), caller);
    /* Python is waiting for its global lock, and must ask the holder for it after a real while. */
    readings = 0;
    struct timespec deadline = real_deadline(time);
    if (!self || self->id != frame_thread) return real(condition, mutex, &deadline);
    WAITING_FOR(caller, .kind = CONDITION, .deadline = FOREVER); /* the holder may need the clock */
    return real(condition, mutex, &deadline);
}

EXPORT int new_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *time) {
    return timed_wait(condition, mutex, time, CALLER);
}

EXPORT int new_wait(pthread_cond_t *condition, pthread_mutex_t *mutex) {
    WORKING_IF_DRIVER(self ? CALLER : PROGRAM);
    return REAL_VERSION(pthread_cond_wait, NEW_CONDITIONS)(condition, mutex);
}

EXPORT int new_signal(pthread_cond_t *condition) {
    note_signal(condition);
    return REAL_VERSION(pthread_cond_signal, NEW_CONDITIONS)(condition);
}

EXPORT int new_broadcast(pthread_cond_t *condition) {
    note_signal(condition);
    return REAL_VERSION(pthread_cond_broadcast, NEW_CONDITIONS)(condition);
}

#ifdef __x86_64__
/* Before glibc 2.3.2 a condition was smaller. It now holds a pointer to a new one. */
EXPORT int old_timedwait(pthread_cond_t **condition, pthread_mutex_t *mutex, const struct timespec *time) {
    /* Any call makes the new one. Until then nobody waits, so a signal does no harm. */
    if (!*condition) REAL_VERSION(pthread_cond_signal, OLD_CONDITIONS)((pthread_cond_t *)condition);
    return *condition ? timed_wait(*condition, mutex, time, CALLER) : ENOMEM;
}

__asm__(".symver old_timedwait, pthread_cond_timedwait@" OLD_CONDITIONS);
__asm__(".symver new_timedwait, pthread_cond_timedwait@@" NEW_CONDITIONS);
__asm__(".symver new_wait, pthread_cond_wait@@" NEW_CONDITIONS);
__asm__(".symver new_signal, pthread_cond_signal@@" NEW_CONDITIONS);
__asm__(".symver new_broadcast, pthread_cond_broadcast@@" NEW_CONDITIONS);
#else
__typeof__(new_timedwait) pthread_cond_timedwait __attribute__((alias("new_timedwait")));
__typeof__(new_wait) pthread_cond_wait __attribute__((alias("new_wait")));
int pthread_cond_signal(pthread_cond_t *) __attribute__((alias("new_signal")));
int pthread_cond_broadcast(pthread_cond_t *) __attribute__((alias("new_broadcast")));
#endif

#if __GLIBC_PREREQ(2, 30)
int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                           const struct timespec *time) {
    enum caller caller = CALLER;
    WORKING_IF_DRIVER(caller);
    if (is_real(caller) || !is_valid(time) || (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC))
        return REAL(pthread_cond_clockwait)(condition, mutex, clock, time);
    return wait_until(condition, mutex, deadline_on(clock, time), caller);
}
#endif

/* C11's conditions and mutexes are POSIX's under other names. */

int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *time) {
    int error = timed_wait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex, time, CALLER);
    if (error == ETIMEDOUT) return thrd_timedout;
    return error ? thrd_error : thrd_success;
}

int cnd_wait(cnd_t *condition, mtx_t *mutex) {
    WORKING_IF_DRIVER(self ? CALLER : PROGRAM);
    return REAL(cnd_wait)(condition, mutex);
}

int cnd_signal(cnd_t *condition) {
    note_signal(condition);
    return REAL(cnd_signal)(condition);
}

int cnd_broadcast(cnd_t *condition) {
    note_signal(condition);
    return REAL(cnd_broadcast)(condition);
}

/* Futexes, which libstdc++, Rust and Mesa use through `syscall` */

enum { ARGUMENTS = 6 };
enum { WORD, OPERATION, VALUE, TIMEOUT, SECOND_WORD, BITS };

static long pass_on(long number, const long a[ARGUMENTS]) {
    return system_call(number, a[0], a[1], a[2], a[3], a[4], a[5]);
}

static void wake_futex(void *word) {
    system_call(SYS_futex, (long)word, FUTEX_WAKE_PRIVATE, INT32_MAX, 0, 0, 0);
    system_call(SYS_futex, (long)word, FUTEX_WAKE, INT32_MAX, 0, 0, 0);
}

static long wait_on_futex(long arguments[ARGUMENTS], Time deadline, enum caller caller) {
    WAITING_FOR(caller, .kind = CONDITION, .deadline = deadline, .object = (void *)arguments[WORD],
                .wake = wake_futex);
    /* With no timeout at all, the kernel would go on waiting after a signal handler. */
    struct timespec never = to_timespec(FOREVER);
    arguments[TIMEOUT] = (long)&never;
    long result;
    do result = pass_on(SYS_futex, arguments);
    while (!result && woke_for_another_thread());
    if (result || !is_due() || self->was_signalled) return result;
    errno = ETIMEDOUT;
    return -1;
}

static long futex(long arguments[ARGUMENTS], void *return_address) {
    int operation = arguments[OPERATION] & FUTEX_CMD_MASK;
    bool waits = operation == FUTEX_WAIT || operation == FUTEX_WAIT_BITSET;
    bool locks = operation == FUTEX_LOCK_PI || operation == FUTEX_WAIT_REQUEUE_PI;
#ifdef FUTEX_LOCK_PI2
    locks |= operation == FUTEX_LOCK_PI2;
#endif
    if (!waits && !locks) {
        note_signal((void *)arguments[WORD]);
        return pass_on(SYS_futex, arguments);
    }
    const struct timespec *time = (void *)arguments[TIMEOUT];
    enum caller caller = time || self ? caller_at(return_address) : PROGRAM;
    WORKING_IF_DRIVER(caller);
    if (is_real(caller) || !is_valid(time)) return pass_on(SYS_futex, arguments);
    if (operation == FUTEX_WAIT) return wait_on_futex(arguments, deadline_after(time), caller);
    if (waits) return wait_on_futex(arguments, deadline_at(time), caller);
    /* Only its owner can wake the waiters of a lock with priorities, so it takes its real time. */
    struct timespec deadline = real_deadline(time);
    arguments[TIMEOUT] = (long)&deadline;
    return pass_on(SYS_futex, arguments);
}

long syscall(long number, ...) {
    long arguments[ARGUMENTS];
    va_list list;
    va_start(list, number);
    for (int i = 0; i < ARGUMENTS; i++) arguments[i] = va_arg(list, long);
    va_end(list);
    if (number == SYS_futex) return futex(arguments, __builtin_return_address(0));
    return pass_on(number, arguments);
}
