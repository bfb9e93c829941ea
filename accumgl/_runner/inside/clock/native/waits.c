/* The beginning and the end of a wait. Nothing here locks, because a signal handler may wait. */
#include "clock.h"

#include <sys/eventfd.h>

#define WINDOW_OPENING (300 * MILLISECOND) /* after the first frame, while events still arrive */
enum { TIMEOUT_SPEEDUP = 50 };

struct thread threads[MAX_THREADS];
_Atomic int thread_count;
__thread struct thread *self;

_Atomic Time now;
_Atomic Time first_frame;
_Atomic pid_t frame_thread;
_Atomic int frames_at_one_time;
_Atomic bool has_waited;
bool serves_script;
__thread bool files_are_internal;

static pthread_key_t slot_key;

static void free_slot(void *slot) {
    struct thread *thread = slot;
    self = NULL;
    thread->driver_waits = 0;
    thread->id = 0;
}

static void take_slot(void) {
    pid_t id = this_thread();
    for (int index = 0; !self; index = (index + 1) % MAX_THREADS) {
        pid_t nobody = 0;
        if (!atomic_compare_exchange_strong(&threads[index].id, &nobody, id)) continue;
        self = &threads[index];
        int count = thread_count;
        while (count <= index && !atomic_compare_exchange_weak(&thread_count, &count, index + 1))
            continue;
        if (slot_key) pthread_setspecific(slot_key, self);
    }
}

void become_frame_thread(void) {
    take_slot();
    frame_thread = self->id;
}

static void restart_after_fork(void) {
    memset(threads, 0, thread_count * sizeof *threads);
    self = NULL;
    first_frame = 0;
    serves_script = false;
    forget_helper();
    become_frame_thread();
}

__attribute__((constructor)) static void start_library(void) {
    while (!slot_key && !pthread_key_create(&slot_key, free_slot)) continue; /* 0 means none */
    pthread_atfork(NULL, NULL, restart_after_fork);
    become_frame_thread();
}

/* How much real time must pass before a wait may expire. */
static Time patience(enum kind kind, Time length, enum caller caller) {
    if (serves_script && caller == INTERPRETER) /* its sockets and pipes lead to the real world */
        return kind == FILES && !files_are_internal ? length : 0;
    if (serves_script && kind == SLEEP) return 0;
    if (!first_frame) return length; /* this may be a wrapper script, or a window that is opening */
    if (kind == SLEEP || !length) return 0;
    Time opening = first_frame + WINDOW_OPENING - real_time(CLOCK_MONOTONIC);
    return opening > length / TIMEOUT_SPEEDUP ? opening : length / TIMEOUT_SPEEDUP;
}

/* Returns the state that the thread was in. */
static enum state stop_waiting(void) {
    for (;;) {
        enum state state = self->state;
        if (state == BEING_WOKEN) sched_yield(); /* the helper is using the alarm or the object */
        else if (atomic_compare_exchange_strong(&self->state, &state, WORKING)) return state;
    }
}

struct scope begin_wait(struct wait wait, enum caller caller) {
    int error = errno;
    take_slot();
    struct scope scope = {.start = now, .outer_state = stop_waiting(), .outer = self->wait};
    bool can_expire = wait.deadline < FOREVER;
    Time length = wait.deadline > now ? wait.deadline - now : 0;
    Time real = real_time(CLOCK_MONOTONIC);
    wait.not_before = real + patience(wait.kind, length, caller);
    if (serves_script && caller == INTERPRETER && wait.kind != SLEEP)
        wait.not_before_if_external = real + length;
    wait.alarm = can_expire && !wait.object ? eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) : -1;
    readings = 0;
    expect_waits_of(self->id);
    self->wait = wait;
    self->was_signalled = false;
    self->was_disturbed = false;
    self->state = WAITING;
    notify_helper(can_expire);
    errno = error;
    return scope;
}

void end_wait(struct scope *scope) {
    int error = errno;
    stop_waiting();
    if (self->wait.alarm >= 0) system_call(SYS_close, self->wait.alarm, 0, 0, 0, 0, 0);
    self->wait = scope->outer;
    self->state = scope->outer_state;
    if (now > scope->start && self->id == frame_thread) {
        if (first_frame) has_waited = true;
        frames_at_one_time = 0;
    }
    notify_helper(false);
    errno = error;
}

Time next_deadline(void) {
    Time first = FOREVER;
    for EACH_THREAD(thread)
        if (thread->state == WAITING && thread->wait.deadline < first) first = thread->wait.deadline;
    return first;
}

bool is_due(void) {
    while (self->state == BEING_WOKEN) sched_yield();
    return self->state == DUE;
}

/* The driver's own threads have no slot, so they may wait for work without stopping the clock. */
bool begin_driver_wait(enum caller caller) {
    if (caller != DRIVER || !self) return false;
    self->driver_waits++;
    return true;
}

void end_driver_wait(bool *has_begun) {
    if (*has_begun) self->driver_waits--;
}
