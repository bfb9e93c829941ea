/* What Python calls. `_runner/inside/clock/preloaded.py` is the other side. */
#include "clock.h"

EXPORT Time accumgl_clock_now(void) {
    return now;
}

EXPORT void accumgl_clock_start(bool nothing_was_read) {
    start_clock(nothing_was_read);
}

EXPORT Time accumgl_clock_start_of(clockid_t clock) {
    return start_of(clock);
}

EXPORT Time accumgl_clock_read(void) {
    return read_clock();
}

EXPORT bool accumgl_clock_has_waited(void) {
    return atomic_exchange(&has_waited, false);
}

/* The earliest time at which a thread wakes, or -1. */
EXPORT Time accumgl_clock_next_deadline(void) {
    Time first = next_deadline();
    return first < FOREVER ? first : -1;
}

/* These two return false if a signal ends them. */

EXPORT bool accumgl_clock_wait_until(Time deadline) {
    return !sleep_until(deadline, INTERPRETER);
}

EXPORT bool accumgl_clock_sleep(Time length) {
    return !sleep_for(length, NULL, INTERPRETER);
}

EXPORT void accumgl_clock_end_frame(Time until, bool skips_limiter) {
    int count = until <= now ? frames_at_one_time + 1 : 0;
    become_frame_thread();
    if (!first_frame) first_frame = real_time(CLOCK_MONOTONIC);
    if (!advance_if_alone(until))
        while (sleep_until(until, PROGRAM)) continue;
    has_waited = false;
    frames_at_one_time = count;
    may_skip_limiter = skips_limiter;
}

/* While our own code runs, the thread has the real time, and its waits are work. Returns whether
 * that was so before. */
EXPORT bool accumgl_clock_run_our_code(bool is_ours) {
    bool was_ours = runs_our_code;
    runs_our_code = is_ours;
    if (self) self->driver_waits += is_ours - was_ours;
    return was_ours;
}

/* The same, but the clock does not know of the thread's waits at all. */
EXPORT bool accumgl_clock_use_real_time(bool is_real) {
    bool was_real = runs_our_code;
    runs_our_code = is_real;
    return was_real;
}

EXPORT void accumgl_clock_serve_script(pid_t listening_thread) {
    serves_script = true;
    listener = listening_thread;
}

EXPORT void accumgl_clock_keep_real_time_in(const char *library) {
    keep_real_time_in(library);
}

/* For asyncio, whose loop always listens to one socket of its own. */
EXPORT void accumgl_clock_set_files_internal(bool are_internal) {
    files_are_internal = are_internal;
}
