/* The calls that only let time pass. */
#include "clock.h"

#pragma GCC visibility push(default)
#include <threads.h>
#pragma GCC visibility pop

_Atomic bool may_skip_limiter;

/* Returns -1 if a signal ends the sleep. */
int sleep_until(Time deadline, enum caller caller) {
    return wait_for_files(NULL, 0, deadline, NULL, caller);
}

/* A program that reads the clock and sleeps briefly after a frame is limiting its rate. */
static bool is_limiter(Time length) {
    static Time last; /* one that aims at deadlines asks for more each time that it is skipped */
    if (!may_skip_limiter || !length || this_thread() != frame_thread) return false;
    bool result = was_read && length <= last + LONGEST_LIMITER;
    last = result ? length : 0;
    may_skip_limiter = false;
    was_read = false;
    return result;
}

int sleep_for(Time length, struct timespec *remaining, enum caller caller) {
    Time deadline = is_limiter(length) ? now : now + length;
    int result = sleep_until(deadline, caller);
    if (result && remaining) *remaining = time_left(deadline);
    return result;
}

int nanosleep(const struct timespec *length, struct timespec *remaining) {
    enum caller caller = CALLER;
    if (is_real(caller) || !is_valid(length)) return REAL(nanosleep)(length, remaining);
    return sleep_for(from_timespec(length), remaining, caller);
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                    struct timespec *remaining) {
    enum caller caller = CALLER;
    if (is_real(caller) || !is_valid(time)) return REAL(clock_nanosleep)(clock, flags, time, remaining);
    /* This deadline is long past, so the call only checks the clock. */
    int error = REAL(clock_nanosleep)(clock, TIMER_ABSTIME, &(struct timespec){0, 0}, NULL);
    if (error) return error;
    if (flags & TIMER_ABSTIME) return sleep_until(deadline_on(clock, time), caller) ? EINTR : 0;
    return sleep_for(from_timespec(time), remaining, caller) ? EINTR : 0;
}

int thrd_sleep(const struct timespec *length, struct timespec *remaining) {
    enum caller caller = CALLER;
    if (is_real(caller) || !is_valid(length)) return REAL(thrd_sleep)(length, remaining);
    return sleep_for(from_timespec(length), remaining, caller);
}

int usleep(useconds_t length) {
    enum caller caller = CALLER;
    if (is_real(caller)) return REAL(usleep)(length);
    return sleep_for(length * MICROSECOND, NULL, caller);
}

unsigned sleep(unsigned seconds) {
    enum caller caller = CALLER;
    if (is_real(caller)) return REAL(sleep)(seconds);
    struct timespec remaining = {0, 0};
    sleep_for(seconds * SECOND, &remaining, caller);
    return remaining.tv_sec;
}
