/* The calls that tell the time, and the deadlines that programs compute from it. */
#include "clock.h"

#pragma GCC visibility push(default)
#include <sys/time.h>
#pragma GCC visibility pop

_Atomic bool was_read;
__thread int readings;

/* One step of a thread that waits by reading the clock in a loop. After a real sleep no other
 * thread works, so the frame thread can take the next few steps without the helper. */
static void spin(unsigned step) {
    enum { STEPS_BETWEEN_SLEEPS = 16 };
    Time end = now + MILLISECOND;
    bool needs_helper = step % STEPS_BETWEEN_SLEEPS == 0 || this_thread() != frame_thread;
    if (needs_helper || next_deadline() <= end) sleep_until(end, PROGRAM);
    else now = end;
}

/* The time since the start, as the program sees it. */
Time read_clock(void) {
    static __thread int allowed = READINGS;
    static __thread unsigned steps;
    was_read = true;
    if (!readings) steps = 0;
    if (++readings > allowed) {
        spin(steps++);
        allowed = READINGS_ONCE_SEEN;
        readings = allowed;
    }
    /* Programs divide by the time between two frames, so that must never be 0. */
    return now + frames_at_one_time * MICROSECOND;
}

Time deadline_on(clockid_t clock, const struct timespec *time) {
    Time deadline = from_timespec(time);
    return deadline == FOREVER ? FOREVER : deadline - start_of(clock);
}

/* For calls that do not say which clock they mean. The two are thirty years apart. */
static clockid_t clock_of(const struct timespec *time) {
    return from_timespec(time) > EPOCH / 2 ? CLOCK_REALTIME : CLOCK_MONOTONIC;
}

Time deadline_at(const struct timespec *time) {
    return deadline_on(clock_of(time), time);
}

Time deadline_after(const struct timespec *length) {
    if (!length || from_timespec(length) == FOREVER) return FOREVER;
    return now + from_timespec(length);
}

struct timespec time_left(Time deadline) {
    return to_timespec(deadline > now ? deadline - now : 0);
}

/* A deadline of ours as one for the kernel, which is as far away in real time. */
struct timespec real_deadline(const struct timespec *time) {
    struct timespec left = time_left(deadline_at(time));
    return to_timespec(real_time(clock_of(time)) + from_timespec(&left));
}

/* What a caller is told when the machine's clock shows `real`. */
static Time reading_for(enum caller caller, clockid_t clock, Time real) {
    if (caller == WAITING_FOR_OPENGL) note_real_reading(clock, real);
    return is_real(caller) ? real : start_of(clock) + read_clock();
}

int clock_gettime(clockid_t clock, struct timespec *result) {
    int error = read_real_clock(clock, result);
    if (!error) *result = to_timespec(reading_for(CALLER, clock, from_timespec(result)));
    return error;
}

/* Under another name, because glibc declares that `result` is never NULL, and it may be. */
EXPORT int get_time_of_day(struct timeval *result, void *zone) __asm__("gettimeofday");
int get_time_of_day(struct timeval *result, void *zone) {
    int error = system_call(SYS_gettimeofday, (long)result, (long)zone, 0, 0, 0, 0);
    if (error || !result) return error;
    Time real = result->tv_sec * SECOND + result->tv_usec * MICROSECOND;
    Time time = reading_for(CALLER, CLOCK_REALTIME, real);
    *result = (struct timeval){time / SECOND, time % SECOND / MICROSECOND};
    return 0;
}

time_t time(time_t *result) {
    enum caller caller = CALLER;
    /* A Python may have OpenSSL built in. For its own dates, time_module.py takes another way. */
    if (serves_script && caller == INTERPRETER) caller = REAL_TIME;
    Time time = reading_for(caller, CLOCK_REALTIME, real_time(CLOCK_REALTIME));
    if (result) *result = time / SECOND;
    return time / SECOND;
}

int timespec_get(struct timespec *result, int base) {
    if (base != TIME_UTC) return REAL(timespec_get)(result, base);
    *result = to_timespec(reading_for(CALLER, CLOCK_REALTIME, real_time(CLOCK_REALTIME)));
    return base;
}

clock_t clock(void) {
    Time real = real_time(CLOCK_PROCESS_CPUTIME_ID);
    return reading_for(CALLER, CLOCK_PROCESS_CPUTIME_ID, real) / (SECOND / CLOCKS_PER_SEC);
}

/* A time that comes from this clock would put the whole machine back to its starting date. */

int clock_settime(clockid_t clock, const struct timespec *time) {
    (void)clock;
    (void)time;
    errno = EPERM;
    return -1;
}

int settimeofday(const struct timeval *time, const struct timezone *zone) {
    (void)time;
    (void)zone;
    errno = EPERM;
    return -1;
}
