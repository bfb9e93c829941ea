/* poll, select and epoll. Each waits in one ppoll, so a signal ends it as it would the real call. */
#include "clock.h"

#pragma GCC visibility push(default)
#include <sys/epoll.h>
#include <sys/select.h>
#pragma GCC visibility pop

static const struct timespec no_time = {0, 0};

/* Like ppoll, with a deadline on our clock. */
int wait_for_files(struct pollfd *files, nfds_t count, Time deadline, const sigset_t *mask,
                   enum caller caller) {
    /* A signal must not come before ppoll, or its handler would run without ending the wait. */
    __attribute__((cleanup(restore_signals))) sigset_t own_mask = block_signals();
    if (!mask) mask = &own_mask;
    WAITING_FOR(caller, .kind = count ? FILES : SLEEP, .deadline = deadline);
    struct pollfd all[count + 1];
    for (nfds_t i = 0; i < count; i++) all[i] = files[i];
    all[count] = (struct pollfd){self->wait.alarm, POLLIN, 0};
    /* A process that is out of descriptors has no alarm, and must look for itself. */
    bool must_look = deadline < FOREVER && self->wait.alarm < 0;
    struct timespec slice = to_timespec(MILLISECOND);
    int ready;
    do ready = REAL(ppoll)(all, count + 1, must_look ? &slice : NULL, mask);
    while (!ready && !is_due());
    for (nfds_t i = 0; i < count; i++) files[i].revents = all[i].revents;
    return all[count].revents && ready > 0 ? ready - 1 : ready;
}

/* The real call returns at once: it only looks, or it refuses the timeout. */
static bool never_waits(const struct timespec *timeout) {
    return timeout && (!is_valid(timeout) || !from_timespec(timeout));
}

/* NULL stands for no timeout. */
static struct timespec *from_milliseconds(int milliseconds, struct timespec *result) {
    *result = to_timespec(milliseconds * MILLISECOND);
    return milliseconds < 0 ? NULL : result;
}

static int poll_files(struct pollfd *files, nfds_t count, const struct timespec *timeout,
                      const sigset_t *mask, enum caller caller) {
    if (is_real(caller) || never_waits(timeout)) return REAL(ppoll)(files, count, timeout, mask);
    int ready = REAL(ppoll)(files, count, &no_time, mask);
    if (ready) return ready;
    return wait_for_files(files, count, deadline_after(timeout), mask, caller);
}

int poll(struct pollfd *files, nfds_t count, int milliseconds) {
    struct timespec timeout;
    return poll_files(files, count, from_milliseconds(milliseconds, &timeout), NULL, CALLER);
}

int ppoll(struct pollfd *files, nfds_t count, const struct timespec *timeout, const sigset_t *mask) {
    return poll_files(files, count, timeout, mask, CALLER);
}

/* What those two become under _FORTIFY_SOURCE. Their last argument is of no use here. */
EXPORT int __poll_chk(struct pollfd *, nfds_t, int) __attribute__((alias("poll")));
EXPORT int __ppoll_chk(struct pollfd *, nfds_t, const struct timespec *, const sigset_t *)
    __attribute__((alias("ppoll")));

/* epoll */

static int wait_for_events(int epoll, struct epoll_event *events, int count,
                           const struct timespec *timeout, const sigset_t *mask, enum caller caller) {
    Time deadline = deadline_after(timeout);
    for (;;) { /* another thread may take the event first */
        int ready = REAL(epoll_pwait)(epoll, events, count, 0, mask);
        if (ready) return ready;
        ready = wait_for_files(&(struct pollfd){epoll, POLLIN, 0}, 1, deadline, mask, caller);
        if (ready <= 0) return ready;
    }
}

static int wait_in_epoll(int epoll, struct epoll_event *events, int count, int milliseconds,
                         const sigset_t *mask, enum caller caller) {
    if (is_real(caller) || !milliseconds)
        return REAL(epoll_pwait)(epoll, events, count, milliseconds, mask);
    struct timespec timeout;
    return wait_for_events(epoll, events, count, from_milliseconds(milliseconds, &timeout), mask, caller);
}

int epoll_wait(int epoll, struct epoll_event *events, int count, int milliseconds) {
    return wait_in_epoll(epoll, events, count, milliseconds, NULL, CALLER);
}

int epoll_pwait(int epoll, struct epoll_event *events, int count, int milliseconds,
                const sigset_t *mask) {
    return wait_in_epoll(epoll, events, count, milliseconds, mask, CALLER);
}

#if __GLIBC_PREREQ(2, 35)
int epoll_pwait2(int epoll, struct epoll_event *events, int count, const struct timespec *timeout,
                 const sigset_t *mask) {
    enum caller caller = CALLER;
    if (is_real(caller) || never_waits(timeout))
        return REAL(epoll_pwait2)(epoll, events, count, timeout, mask);
    return wait_for_events(epoll, events, count, timeout, mask, caller);
}
#endif

/* select */

enum { SETS = 3 };

/* Not FD_ISSET, because a program may have made its sets larger than FD_SETSIZE. */
static bool contains(const fd_set *set, int file) {
    return set && (((const fd_mask *)set)[file / NFDBITS] >> file % NFDBITS & 1);
}

static nfds_t as_poll_files(int count, fd_set *sets[SETS], struct pollfd *files) {
    static const short events_of[SETS] = {POLLIN, POLLOUT, POLLPRI};
    nfds_t length = 0;
    for (int file = 0; file < count; file++) {
        short events = 0;
        for (int i = 0; i < SETS; i++)
            if (contains(sets[i], file)) events |= events_of[i];
        if (events) files[length++] = (struct pollfd){file, events, 0};
    }
    return length;
}

static int select_until(int count, fd_set *sets[SETS], Time deadline, const sigset_t *mask,
                        enum caller caller) {
    struct pollfd files[count + 1];
    nfds_t length = as_poll_files(count, sets, files);
    size_t size = (count + NFDBITS - 1) / NFDBITS * sizeof(fd_mask);
    char asked[SETS][size + 1];
    for (int i = 0; i < SETS; i++)
        if (sets[i]) memcpy(asked[i], sets[i], size);
    for (;;) {
        int ready = REAL(pselect)(count, sets[0], sets[1], sets[2], &no_time, mask);
        if (ready) return ready;
        /* poll reports a hang-up that select was not asked about, and would do so for ever. */
        for (nfds_t i = 0; i < length; i++)
            if (files[i].revents & (POLLHUP | POLLERR)) files[i].fd = -1;
        ready = wait_for_files(files, length, deadline, mask, caller);
        if (!ready) return 0;
        for (int i = 0; i < SETS; i++)
            if (sets[i]) memcpy(sets[i], asked[i], size);
        if (ready < 0) return ready;
    }
}

int select(int count, fd_set *read, fd_set *write, fd_set *except, struct timeval *timeout) {
    enum caller caller = CALLER;
    bool is_refused = count < 0 || (timeout && (timeout->tv_sec < 0 || timeout->tv_usec < 0));
    bool only_looks = timeout && !timeout->tv_sec && !timeout->tv_usec;
    if (is_real(caller) || is_refused || only_looks)
        return REAL(select)(count, read, write, except, timeout);
    fd_set *sets[SETS] = {read, write, except};
    if (!timeout) return select_until(count, sets, FOREVER, NULL, caller);

    Time length = from_timespec(&(struct timespec){timeout->tv_sec, 0}) + timeout->tv_usec * MICROSECOND;
    Time deadline = now + length;
    int result;
    if (count) result = select_until(count, sets, deadline, NULL, caller);
    else result = sleep_for(length, NULL, caller); /* an old way to sleep */
    struct timespec left = result ? time_left(deadline) : no_time;
    *timeout = (struct timeval){left.tv_sec, left.tv_nsec / MICROSECOND};
    return result;
}

int pselect(int count, fd_set *read, fd_set *write, fd_set *except, const struct timespec *timeout,
            const sigset_t *mask) {
    enum caller caller = CALLER;
    if (is_real(caller) || count < 0 || never_waits(timeout))
        return REAL(pselect)(count, read, write, except, timeout, mask);
    if (!count && timeout && !mask) return sleep_for(from_timespec(timeout), NULL, caller);
    fd_set *sets[SETS] = {read, write, except};
    return select_until(count, sets, deadline_after(timeout), mask, caller);
}
