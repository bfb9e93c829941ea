/* The preloaded library. It decides which calls Python must see, and nothing about their effect.
 *
 *   lookup.c   the driver's functions, and ours in their place for programs that look names up
 *   calls.c    accumulation, its queries, and the calls that end a frame
 *   lists.c    display lists and glBegin
 *   visuals.c  requests for accumulation bits
 *   python.c   finding or starting an interpreter
 */
#pragma once

#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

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

/* lookup.c */

extern void *drivers[HOOK_COUNT];
void *find_driver(enum hook hook);
void *find_exported(const char *name);
void *find_gl(const char *name);
void *real_dlsym(void *library, const char *name);
bool swap_is_a_frame(void);

/* The function that we stand in for: DRIVER(glClear)(mask). */
#define DRIVER(name) \
    ((__typeof__(&name))(drivers[HOOK_##name] ? drivers[HOOK_##name] : find_driver(HOOK_##name)))

/* python.c */

/* bridge.py has the same structure. */
struct thread {
    bool in_primitive;  /* between glBegin and glEnd */
    bool touched;       /* the list being compiled holds one of those two */
    bool lists_matter;  /* Python's answer: it must see glCallList */
    bool in_python;     /* whose own GL calls and look-ups pass straight through */
    GLuint list;        /* being compiled */
};
extern __thread struct thread thread __attribute__((tls_model("initial-exec")));
extern bool counts_frames;

/* Offers a call to bridge.py, which may write results over `numbers`. False leaves it to the
 * driver. */
bool python_handles(const char *name, double numbers[4], const void *memory);
#define PYTHON_HANDLES(name, ...) python_handles(name, (double[4]){__VA_ARGS__}, NULL)

bool python_is_usable(void);
bool python_is_attached(void);
void print_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* calls.c */

bool context_has_our_buffer(void);

/* lists.c */

void note_accumulation(void);
void note_lists_matter(void);
