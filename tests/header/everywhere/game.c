/* It knows nothing of accumgl. With LIBRARY or PLUG_IN, library.c clears and accumulates for it. */
#include <GL/glut.h>

#if defined(PLUG_IN)
#include <dlfcn.h>
#define FIND(name) dlsym(dlopen(PLUG_IN, RTLD_NOW), #name)
#define CLEAR ((void (*)(GLbitfield))FIND(library_clear))
#define ACCUM ((void (*)(GLenum, GLfloat))FIND(library_accum))
#elif defined(LIBRARY)
void library_clear(GLbitfield mask);
void library_accum(GLenum operation, GLfloat value);
#define CLEAR library_clear
#define ACCUM library_accum
#elif defined(BY_NAME)
#include <GL/freeglut_ext.h>
#define CLEAR ((void (*)(GLbitfield))glutGetProcAddress("glClear"))
#define ACCUM glAccum
#else
#define CLEAR glClear
#define ACCUM glAccum
#endif
#include "samples.h"

int main(int count, char **arguments) {
    glutInit(&count, arguments);
    glutInitDisplayMode(GLUT_DOUBLE); /* with no accumulation bits, the driver's glAccum fails */
    glutCreateWindow("game");
    two_pictures();
    return 0;
}
