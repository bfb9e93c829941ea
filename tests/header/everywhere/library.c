#ifdef _WIN32
#include <windows.h>
#define EXPORT
#else
#define EXPORT __attribute__((visibility("default")))
#endif
#include <GL/gl.h>

EXPORT void library_clear(GLbitfield mask) {
    glClear(mask);
}

EXPORT void library_accum(GLenum operation, GLfloat value) {
    glAccum(operation, value);
}
