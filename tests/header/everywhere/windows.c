/* For Windows. With GLEW it includes that. With LIBRARY, library.c clears and accumulates for it. */
#include <string.h>
#ifdef GLEW
#include <GL/glew.h>
typedef struct { int near, far; } Polygon; /* which windows.h would take */
void open_window(void);
#else
#include "../context.h"
#define open_window() open_context("compatibility", 0, 1)
#endif

#ifdef WINDOW_ONLY
#undef open_window
void open_window(void) {
    open_context("compatibility", 0, 1);
}
#else

#ifdef LIBRARY
void library_clear(GLbitfield mask);
void library_accum(GLenum operation, GLfloat value);
#define CLEAR library_clear
#define ACCUM library_accum
#else
#define CLEAR glClear
#define ACCUM glAccum
#endif
#include "samples.h"

int main(void) {
    GLint bits;
    open_window();
    two_pictures();
    glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
    printf("%d\n", bits);
    return 0;
}
#endif
