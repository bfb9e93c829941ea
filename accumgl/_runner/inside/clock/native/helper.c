/* The helper thread, which decides when the clock moves and ends the waits that are due. */
#include "clock.h"

#include <linux/futex.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <sys/un.h>

/* These are in real time. */
#define SOON (50 * MICROSECOND)
#define LATER MILLISECOND
#define LOCKED_FOR (20 * MILLISECOND) /* then a thread on a lock counts as blocked */
#define UNUSED_FOR SECOND             /* then the helper ends, or it would keep the process alive */
#define BETWEEN_SIGNS_OF_LIFE (100 * MILLISECOND)

pid_t listener;

static _Atomic int changes; /* counts each beginning and end of a wait */
static _Atomic bool helper_runs;
static _Atomic pid_t busy_threads[MAX_THREADS]; /* the clock goes on without them */
static struct sockaddr_un runner = {.sun_family = AF_UNIX};

/* Read at load time, because the program may change its environment later. */
__attribute__((constructor)) static void read_settings(void) {
    const char *address = getenv("ACCUMGL_RUNNER");
    if (address) snprintf(runner.sun_path, sizeof runner.sun_path, "%s", address);
}

/* Or the runner would stop a program whose frames are only held up. */
static void tell_runner_of_activity(void) {
    static const char activity[] = {0, 0, 0, 1, 'a'}; /* its length, and ACTIVITY of messages.py */
    static Time last;
    if (real_time(CLOCK_MONOTONIC) < last + BETWEEN_SIGNS_OF_LIFE) return;
    last = real_time(CLOCK_MONOTONIC);
    int connection = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connection < 0) return;
    if (!connect(connection, (struct sockaddr *)&runner, sizeof runner))
        send(connection, activity, sizeof activity, MSG_NOSIGNAL);
    close(connection);
}

/* What the threads are doing */

static struct thread *slot_of(pid_t id) {
    for EACH_THREAD(thread)
        if (thread->id == id) return thread;
    return NULL;
}

void expect_waits_of(pid_t thread) {
    atomic_compare_exchange_strong(&busy_threads[thread % MAX_THREADS], &thread, 0);
}

static bool is_working(pid_t id) {
    if (busy_threads[id % MAX_THREADS] == id) return false;
    struct thread *thread = slot_of(id);
    if (thread && thread->driver_waits && thread->state == WORKING) return true;
    return is_running(id);
}

static pid_t working_thread(void) {
    pid_t found = find_other_thread(is_working);
    /* Look twice: a thread may have woken one that we had passed, and then gone to sleep. */
    return found ? found : find_other_thread(is_working);
}

static bool others_use_the_clock(void) {
    for EACH_THREAD(thread)
        if (thread->id && thread != self) return true;
    return false;
}

/* The usual end of a frame, which then needs no hand-over to the helper and back. */
bool advance_if_alone(Time until) {
    /* The second look is for a thread that has begun to wait meanwhile. */
    if (others_use_the_clock() || working_thread() || others_use_the_clock()) return false;
    if (until > now) now = until;
    readings = 0;
    return true;
}

/* The frame thread is in no wait of ours. It may be joining a thread, or reading a file. */
static bool frame_thread_is_blocked(void) {
    static char seen[TASK_TEXT];
    static Time since;
    char text[TASK_TEXT];
    read_task(frame_thread, "schedstat", text); /* which changes whenever the thread has run */
    if (!since || strcmp(text, seen) || is_working(frame_thread)) since = real_time(CLOCK_MONOTONIC);
    strcpy(seen, text);
    Time length = real_time(CLOCK_MONOTONIC) - since;
    if (is_on_futex(frame_thread)) return length > LOCKED_FOR;
    if (!has_child()) return length > LONGEST_BLOCK;
    /* Waiting for a child is work. It has the same limit, because the child may wait for a thread. */
    static bool has_printed;
    if (length > LONGEST_TURN && !has_printed) {
        dprintf(2, "accumgl: a child process has run for %d s, so the clock goes on without it: what "
                   "other threads compute may differ from run to run\n", (int)(LONGEST_TURN / SECOND));
        has_printed = true;
    }
    return length > LONGEST_TURN;
}

static bool listens_to_the_outside(pid_t id) {
    struct thread *thread = slot_of(id);
    if (thread && thread->state != WORKING) return thread->wait.kind == FILES && id != frame_thread;
    return id != listener && !is_on_futex(id) && !is_running(id);
}

/* Whether a child process, or a thread that reads from one or from a socket, may end a wait. */
static bool expects_the_outside(void) {
    return has_child() || find_other_thread(listens_to_the_outside);
}

/* Waking threads */

static void wake(struct thread *thread) {
    struct wait *wait = &thread->wait;
    if (wait->alarm >= 0) eventfd_write(wait->alarm, 1);
    if (!wait->object) return;
    for EACH_THREAD(other)
        if (other != thread && other->wait.object == wait->object) other->was_disturbed = true;
    wait->wake(wait->object);
}

/* While a thread is BEING_WOKEN, it cannot leave its wait and close the alarm. */
static bool hold(struct thread *thread, enum state state) {
    return atomic_compare_exchange_strong(&thread->state, &state, BEING_WOKEN);
}

static bool wake_in_state(struct thread *thread, enum state state) {
    if (!hold(thread, state)) return false;
    wake(thread);
    thread->state = state;
    return true;
}

/* A thread that is due gets its turn before the clock moves again, unless a lock blocks it. */
static bool a_thread_is_waking(void) {
    bool found = false;
    for EACH_THREAD(thread) {
        /* It may not have been on its condition yet when we signalled that. */
        if (!wake_in_state(thread, DUE)) continue;
        if (is_running(thread->id)) thread->due_since = real_time(CLOCK_MONOTONIC);
        found |= real_time(CLOCK_MONOTONIC) < thread->due_since + LOCKED_FOR;
    }
    return found;
}

/* Nothing wakes those that make attempts, so each gets one more before the clock moves. */
static bool asks_for_attempts(int change) {
    static int asked_at;
    if (asked_at == change) return false;
    asked_at = change;
    bool asked = false;
    for EACH_THREAD(thread)
        if (thread->wait.kind == ATTEMPTS) asked |= wake_in_state(thread, WAITING);
    return asked;
}

/* Moving the clock */

/* Of those with one deadline, the frame thread comes last, and sees what the others did. */
static bool comes_before(struct thread *one, struct thread *other) {
    if (one->wait.deadline != other->wait.deadline) return one->wait.deadline < other->wait.deadline;
    if (one->id == frame_thread || other->id == frame_thread) return other->id == frame_thread;
    return one->id < other->id;
}

static struct thread *next_to_wake(void) {
    struct thread *first = NULL;
    for EACH_THREAD(thread) {
        bool can_expire = thread->state == WAITING && thread->wait.deadline < FOREVER;
        if (can_expire && (!first || comes_before(thread, first))) first = thread;
    }
    return first;
}

static Time real_time_still_owed(struct wait *wait) {
    Time real = real_time(CLOCK_MONOTONIC);
    if (wait->not_before > real) return wait->not_before - real;
    if (wait->not_before_if_external > real && expects_the_outside()) return LATER;
    return 0;
}

/* Returns how long to pause if a thread works, or else 0. */
static Time pause_for_work(bool frames_are_held_up) {
    static Time turn_began;
    static int turn;
    pid_t thread = working_thread();
    Time real = real_time(CLOCK_MONOTONIC);
    if (turn != changes || !frames_are_held_up) turn_began = real;
    turn = changes;
    if (!thread) return 0;
    Time length = real - turn_began;
    if (length > BETWEEN_SIGNS_OF_LIFE) tell_runner_of_activity();
    if (length > LONGEST_TURN) {
        dprintf(2, "accumgl: a thread has run for %d s without waiting, so the clock goes on without "
                   "it: what it computes may differ from run to run\n", (int)(LONGEST_TURN / SECOND));
        busy_threads[thread % MAX_THREADS] = thread;
        turn_began = real;
    }
    return length < 2 * LATER ? SOON : LATER / 2;
}

/* Ends one wait, if it is time to. Returns how long to pause, or FOREVER if none can expire. */
static Time advance(int change) {
    if (a_thread_is_waking()) return LATER;
    struct thread *first = next_to_wake();
    if (!first) return FOREVER;
    struct thread *frame = slot_of(frame_thread);
    bool frame_waits = frame && frame->state == WAITING;
    if (!frame_waits && !frame_thread_is_blocked()) return LATER;

    /* A timeout in the background must not hold up frames. */
    bool frame_sleeps = frame_waits && frame->wait.kind == SLEEP && (first_frame || serves_script);
    Time pause = frame_sleeps ? 0 : real_time_still_owed(&first->wait);
    if (!pause) pause = pause_for_work(frame_waits);
    if (pause) return pause;
    if (asks_for_attempts(change)) return SOON;

    if (!hold(first, WAITING)) return SOON;
    if (changes != change) {
        first->state = WAITING;
        return SOON;
    }
    if (first->wait.deadline > now) now = first->wait.deadline;
    first->due_since = real_time(CLOCK_MONOTONIC);
    first->state = DUE;
    wake_in_state(first, DUE);
    return LATER;
}

static void *run_helper(void *unused) {
    runs_our_code = true;
    for (;;) {
        int change = changes;
        Time pause = advance(change);
        struct timespec timeout = to_timespec(pause < UNUSED_FOR ? pause : UNUSED_FOR);
        system_call(SYS_futex, (long)&changes, FUTEX_WAIT_PRIVATE, change, (long)&timeout, 0, 0);
        if (pause < FOREVER || changes != change) continue;
        helper_runs = false;
        /* A wait may have begun just now, and found the helper still running. */
        if (changes == change || atomic_exchange(&helper_runs, true)) return unused;
    }
}

static void start_helper(void) {
    pthread_t helper;
    sigset_t mask = block_signals(); /* the new thread inherits this mask */
    int error = pthread_create(&helper, NULL, run_helper, NULL);
    restore_signals(&mask);
    if (error) {
        dprintf(2, "accumgl: the repeatable clock cannot start its thread: %s\n", strerror(error));
        _exit(1);
    }
    pthread_detach(helper);
}

void notify_helper(bool needs_it) {
    changes++;
    if (needs_it && !atomic_exchange(&helper_runs, true)) start_helper();
    else system_call(SYS_futex, (long)&changes, FUTEX_WAKE_PRIVATE, 1, 0, 0, 0);
}

void forget_helper(void) {
    helper_runs = false;
}
