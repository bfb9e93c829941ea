/* The preloaded library. It decides which calls Python must see, and nothing about their effect.
 *
 * Each file calls only those below it:
 *
 *   exit.c     ends the program when the runner has seen enough
 *   lookup.c   gives our functions to programs that look names up
 *   visuals.c  requests for accumulation bits
 *   calls.c    accumulation, its queries, and the calls that end a frame
 *   lists.c    display lists and glBegin
 *   python.c   finds or starts an interpreter, and passes calls to it
 *   rebind.c   keeps the program's names away from that interpreter, and ours from its libraries
 *   driver.c   finds the driver's functions, and holds the shared state
 */
#pragma once

#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { ACCUM_BITS = 32 }; /* of each channel */

typedef unsigned GLenum;
typedef unsigned GLuint;

/* Every function that we stand in for: X(result, name, parameters...) */
#define HOOKS(X)                                                              \
    X(void, glAccum, GLenum, float)                                           \
    X(void, glClear, GLenum)                                                  \
    X(void, glClearAccum, float, float, float, float)                         \
    X(void, glGetBooleanv, GLenum, unsigned char *)                           \
    X(void, glGetIntegerv, GLenum, int *)                                     \
    X(void, glGetInteger64v, GLenum, int64_t *)                               \
    X(void, glGetFloatv, GLenum, float *)                                     \
    X(void, glGetDoublev, GLenum, double *)                                   \
    X(void, glDrawBuffer, GLenum)                                             \
    X(void, glFlush, void)                                                    \
    X(void, glFinish, void)                                                   \
    X(void, glBegin, GLenum)                                                  \
    X(void, glEnd, void)                                                      \
    X(GLuint, glGenLists, int)                                                \
    X(void, glNewList, GLuint, GLenum)                                        \
    X(void, glEndList, void)                                                  \
    X(void, glDeleteLists, GLuint, int)                                       \
    X(void, glCallList, GLuint)                                               \
    X(void, glCallLists, int, GLenum, const void *)                           \
    X(void, glXSwapBuffers, void *, unsigned long)                            \
    X(unsigned, eglSwapBuffers, void *, void *)                               \
    X(unsigned, eglSwapBuffersWithDamageKHR, void *, void *, const int *, int) \
    X(unsigned, eglSwapBuffersWithDamageEXT, void *, void *, const int *, int) \
    X(unsigned, eglDestroySurface, void *, void *)                            \
    X(void *, glXChooseVisual, void *, int, const int *)                      \
    X(void *, glXChooseFBConfig, void *, int, const int *, int *)             \
    X(int, glXGetConfig, void *, void *, int, int *)                          \
    X(int, glXGetFBConfigAttrib, void *, void *, int, int *)                  \
    X(void *, waffle_config_choose, void *, const int *)                      \
    X(void *, glXGetProcAddress, const char *)                                \
    X(void *, glXGetProcAddressARB, const char *)                             \
    X(void *, eglGetProcAddress, const char *)

#define DECLARE(result, name, ...) EXPORT result name(__VA_ARGS__);
#define NUMBER(result, name, ...) HOOK_##name,
HOOKS(DECLARE)
enum hook { HOOKS(NUMBER) HOOK_COUNT };

/* driver.c */

typedef void *Lookup(void *library, const char *name);
extern const char *const hook_names[];
const char *after_prefix(const char *name, const char *prefix);
bool equal(const char *name, const char *other);
enum hook hook_named(const char *name); /* or HOOK_COUNT */
extern void *drivers[HOOK_COUNT];
void *find_driver(enum hook hook);
void *find_exported(const char *name);
void *find_gl(const char *name);
void *real_dlsym(void *library, const char *name);
Lookup *libc_dlsym(void);
bool is_system_gl(const char *name, void *address);
void print_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The function that we stand in for: DRIVER(glClear)(mask). */
#define DRIVER(name) \
    ((__typeof__(&name))(drivers[HOOK_##name] ? drivers[HOOK_##name] : find_driver(HOOK_##name)))

/* bridge.py has the same structure. */
struct thread {
    bool in_primitive;  /* between glBegin and glEnd */
    bool touched;       /* the list being compiled holds one of those two */
    bool lists_matter;  /* Python's answer: it must see glCallList */
    bool in_python;     /* our Python is running; its own GL calls go straight to the driver */
    bool next_swap_is_blank; /* it will be GLFW's clearing of a new window */
    GLuint list;        /* being compiled */
};
extern __thread struct thread thread __attribute__((tls_model("initial-exec")));
extern bool counts_frames;

/* python.c */

extern bool python_sees_calls; /* some list accumulates, so glCallList must go to Python */

/* Offers a call to bridge.py, which may write results over `numbers`. False leaves it to the
 * driver. */
bool python_handles(const char *name, double numbers[4], const void *memory);
#define PYTHON_HANDLES(name, ...) python_handles(name, (double[4]){__VA_ARGS__}, NULL)

bool python_is_usable(void);
bool python_is_attached(void);

/* rebind.c */

void *open_for_python(const char *path, int flags);
void give_back_own_gl(void *handle);

/* calls.c */

bool context_has_our_buffer(void);

/* lists.c */

void note_accumulation(void);
