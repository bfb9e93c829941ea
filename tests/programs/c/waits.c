/* Every call of glibc that takes a deadline or a timeout: waits SCENARIO
 *
 * Each prints its result, and whether its time was up. Under the repeatable clock it must print
 * what it does alone. In the scenarios the wait expires, or another thread ends it: after a
 * sleep, after real work, or with a signal.
 */
#define _GNU_SOURCE
#include <aio.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <mqueue.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/sem.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <threads.h>
#include <time.h>
#include <unistd.h>

#define MS 1000000L
#define REALTIME CLOCK_REALTIME
#define MONOTONIC CLOCK_MONOTONIC

static long timeout; /* in nanoseconds */

static long now(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1000 * MS + time.tv_nsec;
}

static struct timespec *as_timespec(long time) {
    static __thread struct timespec result;
    result = (struct timespec){time / (1000 * MS), time % (1000 * MS)};
    return &result;
}

#define AFTER as_timespec(timeout)
#define AT(clock) as_timespec(now(clock) + timeout)
#define OR_ERRNO(call) ((call) < 0 ? -errno : 0)

/* What can be waited for. Nothing is available until the other thread releases it all. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER, mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t condition, old_condition;
static pthread_rwlock_t rwlock;
static mtx_t c11_guard, c11_mutex;
static cnd_t c11_condition;
static sem_t semaphore;
static atomic_int word;
static int pipe_ends[2], epoll, set;
static mqd_t empty_queue, full_queue;
static pthread_t waiter, other;

#ifdef __x86_64__ /* as a program calls them that was linked before glibc 2.3.2 */
int old_timedwait(pthread_cond_t *, pthread_mutex_t *, const struct timespec *);
int old_broadcast(pthread_cond_t *);
__asm__(".symver old_timedwait, pthread_cond_timedwait@GLIBC_2.2.5");
__asm__(".symver old_broadcast, pthread_cond_broadcast@GLIBC_2.2.5");
#else
#define old_timedwait pthread_cond_timedwait
#define old_broadcast pthread_cond_broadcast
#endif

#define GUARDED(call) ({ pthread_mutex_lock(&guard); int r = word ? 0 : call; pthread_mutex_unlock(&guard); r; })
#define C11_GUARDED(call) ({ mtx_lock(&c11_guard); int r = word ? 0 : call; mtx_unlock(&c11_guard); r; })
#define READABLE (&(struct pollfd){pipe_ends[0], POLLIN, 0})
#define EVENT (&(struct epoll_event){0})

static fd_set *readable(void) {
    static fd_set files;
    FD_ZERO(&files);
    FD_SET(pipe_ends[0], &files);
    return &files;
}

/* It also tells whether the time left was written back. */
static int in_select(void) {
    struct timeval left = {timeout / (1000 * MS), timeout % (1000 * MS) / 1000};
    long end = now(MONOTONIC) + timeout;
    int result = select(pipe_ends[0] + 1, readable(), NULL, NULL, &left);
    if (result < 0) result = -errno;
    long written = 1000 * (1000000 * left.tv_sec + left.tv_usec);
    long expected = end - now(MONOTONIC);
    bool is_right = written >= expected - MS && (written < timeout || written == expected);
    return is_right ? result : 99;
}

static int in_aio(void) {
    static char byte;
    static struct aiocb request;
    request = (struct aiocb){.aio_fildes = pipe_ends[0], .aio_buf = &byte, .aio_nbytes = 1};
    aio_read(&request);
    return OR_ERRNO(aio_suspend((const struct aiocb *[]){&request}, 1, AFTER));
}

static int for_signal(void) {
    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGUSR2);
    return OR_ERRNO(sigtimedwait(&wanted, NULL, AFTER));
}

#define FUTEX(operation, time) OR_ERRNO(syscall(SYS_futex, &word, operation, 0, time, NULL, FUTEX_BITSET_MATCH_ANY))

/* The second column says whether only time or a signal can end it. */
#define CALLS(X)                                                                                  \
    X(nanosleep, 1, OR_ERRNO(nanosleep(AFTER, NULL)))                                             \
    X(usleep, 1, OR_ERRNO(usleep(timeout / 1000)))                                                \
    X(clock_nanosleep, 1, clock_nanosleep(MONOTONIC, 0, AFTER, NULL))                             \
    X(clock_nanosleep_until, 1, clock_nanosleep(REALTIME, TIMER_ABSTIME, AT(REALTIME), NULL))     \
    X(bad_clock, 1, clock_nanosleep(12345, 0, AFTER, NULL))                                       \
    X(thread_clock, 1, clock_nanosleep(CLOCK_THREAD_CPUTIME_ID, 0, AFTER, NULL))                  \
    X(bad_time, 1, OR_ERRNO(nanosleep(&(struct timespec){0, -1}, NULL)))                          \
    X(thrd_sleep, 1, thrd_sleep(AFTER, NULL))                                                     \
    X(poll, 0, poll(READABLE, 1, timeout / MS))                                                   \
    X(ppoll, 0, ppoll(READABLE, 1, AFTER, NULL))                                                  \
    X(select, 0, in_select())                                                                     \
    X(pselect, 0, pselect(pipe_ends[0] + 1, readable(), NULL, NULL, AFTER, NULL))                 \
    X(epoll_wait, 0, epoll_wait(epoll, EVENT, 1, timeout / MS))                                   \
    X(epoll_pwait, 0, epoll_pwait(epoll, EVENT, 1, timeout / MS, NULL))                           \
    NEWER_CALLS(X)                                                                                \
    X(cond_timedwait, 0, GUARDED(pthread_cond_timedwait(&condition, &guard, AT(REALTIME))))       \
    X(old_cond_timedwait, 0, GUARDED(old_timedwait(&old_condition, &guard, AT(REALTIME))))        \
    X(cond_clockwait, 0, GUARDED(pthread_cond_clockwait(&condition, &guard, MONOTONIC, AT(MONOTONIC)))) \
    X(cnd_timedwait, 0, C11_GUARDED(cnd_timedwait(&c11_condition, &c11_guard, AT(REALTIME))))     \
    X(mtx_timedlock, 0, mtx_timedlock(&c11_mutex, AT(REALTIME)))                                  \
    X(mutex_timedlock, 0, pthread_mutex_timedlock(&mutex, AT(REALTIME)))                          \
    X(mutex_clocklock, 0, pthread_mutex_clocklock(&mutex, MONOTONIC, AT(MONOTONIC)))              \
    X(timedrdlock, 0, pthread_rwlock_timedrdlock(&rwlock, AT(REALTIME)))                          \
    X(timedwrlock, 0, pthread_rwlock_timedwrlock(&rwlock, AT(REALTIME)))                          \
    X(clockrdlock, 0, pthread_rwlock_clockrdlock(&rwlock, MONOTONIC, AT(MONOTONIC)))              \
    X(clockwrlock, 0, pthread_rwlock_clockwrlock(&rwlock, MONOTONIC, AT(MONOTONIC)))              \
    X(timedjoin, 0, pthread_timedjoin_np(other, NULL, AT(REALTIME)))                              \
    X(clockjoin, 0, pthread_clockjoin_np(other, NULL, MONOTONIC, AT(MONOTONIC)))                  \
    X(sem_timedwait, 0, OR_ERRNO(sem_timedwait(&semaphore, AT(REALTIME))))                        \
    X(sem_clockwait, 0, OR_ERRNO(sem_clockwait(&semaphore, MONOTONIC, AT(MONOTONIC))))            \
    X(semtimedop, 0, OR_ERRNO(semtimedop(set, &(struct sembuf){0, -1, 0}, 1, AFTER)))             \
    X(mq_timedreceive, 0, OR_ERRNO(mq_timedreceive(empty_queue, (char[1]){0}, 1, NULL, AT(REALTIME)))) \
    X(mq_timedsend, 0, OR_ERRNO(mq_timedsend(full_queue, "", 1, 0, AT(REALTIME))))                \
    X(aio_suspend, 0, in_aio())                                                                   \
    X(sigtimedwait, 0, for_signal())                                                              \
    X(futex, 0, FUTEX(FUTEX_WAIT_PRIVATE, AFTER))                                                 \
    X(futex_until, 0, FUTEX(FUTEX_WAIT_BITSET_PRIVATE, AT(MONOTONIC)))                            \
    X(futex_calendar, 0, FUTEX(FUTEX_WAIT_BITSET_PRIVATE | FUTEX_CLOCK_REALTIME, AT(REALTIME)))

#if __GLIBC_PREREQ(2, 35)
#define NEWER_CALLS(X) X(epoll_pwait2, 0, epoll_pwait2(epoll, EVENT, 1, AFTER, NULL))
#else
#define NEWER_CALLS(X)
#endif

#define DEFINE(name, only_sleeps, call) static int call_##name(void) { return call; }
CALLS(DEFINE)
#define ENTRY(name, only_sleeps, call) {#name, only_sleeps, call_##name},
static const struct call { const char *name; bool only_sleeps; int (*make)(void); } calls[] = {CALLS(ENTRY)};

static mqd_t new_queue(void) {
    char name[40];
    snprintf(name, sizeof name, "/accumgl-test-%d", getpid());
    mqd_t queue = mq_open(name, O_CREAT | O_RDWR, 0600, &(struct mq_attr){.mq_maxmsg = 1, .mq_msgsize = 1});
    mq_unlink(name);
    return queue;
}

static void release_all(void) {
    pthread_mutex_lock(&guard), mtx_lock(&c11_guard);
    word = 1;
    pthread_cond_broadcast(&condition), old_broadcast(&old_condition), cnd_broadcast(&c11_condition);
    pthread_mutex_unlock(&guard), mtx_unlock(&c11_guard);
    syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, 9);
    pthread_mutex_unlock(&mutex), mtx_unlock(&c11_mutex), pthread_rwlock_unlock(&rwlock);
    sem_post(&semaphore);
    semop(set, &(struct sembuf){0, 1, 0}, 1);
    mq_send(empty_queue, "", 1, 0), mq_receive(full_queue, (char[1]){0}, 1, NULL);
    pthread_kill(waiter, SIGUSR2);
    if (write(pipe_ends[1], "", 1) < 0) abort();
}

static long real_time(void) {
    struct timespec time;
    syscall(SYS_clock_gettime, MONOTONIC, &time);
    return time.tv_sec * 1000 * MS + time.tv_nsec;
}

static void wait_until_the_waiter_is_blocked(void) {
    char path[64], text[200] = "";
    snprintf(path, sizeof path, "/proc/self/task/%d/stat", getpid());
    for (FILE *file; !strstr(text, ") S") && (file = fopen(path, "r")); fclose(file))
        if (!fgets(text, sizeof text, file)) abort();
}

static atomic_bool is_holding, is_waiting;

static void *hold_and_release(void *scenario) {
    pthread_mutex_lock(&mutex), mtx_lock(&c11_mutex), pthread_rwlock_wrlock(&rwlock);
    is_holding = true;
    if (!strcmp(scenario, "expires")) pause();
    while (!is_waiting) sched_yield();
    wait_until_the_waiter_is_blocked();
    if (!strcmp(scenario, "work"))
        for (long end = real_time() + 20 * MS; real_time() < end;) continue;
    else usleep(10000);
    if (!strcmp(scenario, "signal")) pthread_kill(waiter, SIGUSR1), usleep(200000);
    release_all();
    return NULL;
}

static void ignore(int number) {}

static void try(const struct call *call, char *scenario) {
    bool expires = !strcmp(scenario, "expires");
    if (call->only_sleeps && !expires && strcmp(scenario, "signal")) return;
    timeout = expires ? 30 * MS : 20000 * MS;
    sigset_t blocked;
    sigemptyset(&blocked), sigaddset(&blocked, SIGUSR2), pthread_sigmask(SIG_BLOCK, &blocked, NULL);
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = ignore}, NULL);
    if (pipe(pipe_ends)) abort();
    epoll_ctl(epoll = epoll_create1(0), EPOLL_CTL_ADD, pipe_ends[0], &(struct epoll_event){EPOLLIN});
    sem_init(&semaphore, 0, 0), cnd_init(&c11_condition);
    mtx_init(&c11_guard, mtx_plain), mtx_init(&c11_mutex, mtx_timed);
    set = semget(IPC_PRIVATE, 1, 0600);
    empty_queue = new_queue(), full_queue = new_queue(), mq_send(full_queue, "", 1, 0);
    void (*end_frame)(long, bool) = dlsym(RTLD_DEFAULT, "accumgl_clock_end_frame");
    if (end_frame) end_frame(0, false); /* until the first frame, waits take their real time */
    waiter = pthread_self();
    pthread_create(&other, NULL, hold_and_release, scenario);
    while (!is_holding) sched_yield();

    long start = now(MONOTONIC);
    is_waiting = true;
    int result = call->make();
    long passed = now(MONOTONIC) - start;
    printf("%s %d %s\n", call->name, result, passed >= timeout - 10000 ? "expired" : "early");
    if (end_frame) fprintf(stderr, "%s %ld\n", call->name, (passed + MS / 2) / MS);
    semctl(set, 0, IPC_RMID);
}

/* A kernel's timer must not take a deadline from our clock for one that is long past. */
static void try_timer(void) {
    timeout = 5000 * MS;
    int timer = timerfd_create(MONOTONIC, 0);
    timerfd_settime(timer, TFD_TIMER_ABSTIME, &(struct itimerspec){.it_value = *AT(MONOTONIC)}, NULL);
    struct itimerspec left;
    timerfd_gettime(timer, &left);
    printf("timerfd %d\n", left.it_value.tv_sec >= 2 && left.it_value.tv_sec <= 5);
    timer_t id;
    timer_create(REALTIME, &(struct sigevent){.sigev_notify = SIGEV_NONE}, &id);
    timer_settime(id, TIMER_ABSTIME, &(struct itimerspec){.it_value = *AT(REALTIME)}, NULL);
    timer_gettime(id, &left);
    printf("timer %d\n", left.it_value.tv_sec >= 2 && left.it_value.tv_sec <= 5);
}

static void *send_signals(void *unused) {
    for (int i = 0; i < 1000; i++) {
        while (!atomic_exchange(&is_waiting, false)) sched_yield();
        wait_until_the_waiter_is_blocked();
        pthread_kill(waiter, SIGUSR1);
    }
    return unused;
}

static void try_many_signals(void) {
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = ignore}, NULL);
    waiter = pthread_self();
    if (pipe(pipe_ends)) abort();
    pthread_create(&other, NULL, send_signals, NULL);
    int interrupted = 0;
    for (int i = 0; i < 1000; i++) {
        is_waiting = true;
        interrupted += poll(READABLE, 1, 5000) < 0 && errno == EINTR;
    }
    printf("%d interrupted\n", interrupted);
}

int main(int count, char **arguments) {
    if (!strcmp(arguments[1], "timers")) return try_timer(), 0;
    if (!strcmp(arguments[1], "many signals")) return try_many_signals(), 0;
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        fflush(stdout);
        if (!fork()) return try(&calls[i], arguments[1]), 0;
        int status;
        if (syscall(SYS_wait4, -1, &status, 0, NULL) > 0 && status) printf("%s crashed\n", calls[i].name);
    }
}
