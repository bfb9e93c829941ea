/* Prints glibc's version, and the result of a timed wait that another thread ends. */
#include <gnu/libc-version.h>
#include <pthread.h>
#include <stdio.h>
#include <time.h>
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t done = PTHREAD_COND_INITIALIZER;
static void *finish(void *unused) {
    pthread_mutex_lock(&mutex), pthread_cond_signal(&done), pthread_mutex_unlock(&mutex);
    return unused;
}
int main(void) {
    pthread_t thread;
    pthread_mutex_lock(&mutex), pthread_create(&thread, NULL, finish, NULL);
    int error = pthread_cond_timedwait(&done, &mutex, &(struct timespec){time(NULL) + 5});
    printf("%s %d", gnu_get_libc_version(), error);
}
