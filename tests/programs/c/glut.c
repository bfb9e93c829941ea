/* GLUT, with linked symbols, GLEW or libepoxy. */
#if defined(GLEW)
#include <GL/glew.h>
#elif defined(EPOXY)
#include <epoxy/gl.h>
#endif
#include <GL/freeglut.h>

#define CALL(name) name
#include "bars.h"

static void display(void) {
    step();
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    read_options(argc, argv);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_ACCUM | (samples ? GLUT_MULTISAMPLE : 0));
    if (core) glutInitContextVersion(3, 3), glutInitContextProfile(GLUT_CORE_PROFILE);
    glutInitWindowSize(WIDTH, HEIGHT);
    glutCreateWindow("bars");
#ifdef GLEW
    require(glewInit() == GLEW_OK, "glewInit");
    glGetError();
#endif
    require(glutGet(GLUT_WINDOW_ACCUM_RED_SIZE) > 0, "glutGet");
    glutDisplayFunc(display);
    glutMainLoop();
}
