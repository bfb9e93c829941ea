/* Draws once, to the front buffer, and flushes after each pass. The finished picture is red 102. */
#include <GL/glut.h>

static void display(void) {
    for (int pass = 0; pass < 40; pass++) {
        glClearColor(pass % 2 ? 0.6f : 0.2f, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glFlush();
        glAccum(pass ? GL_ACCUM : GL_LOAD, 1.0f / 40);
    }
    glAccum(GL_RETURN, 1);
    glFlush();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_ACCUM);
    glutInitWindowSize(32, 32);
    glutCreateWindow("passes");
    glutDisplayFunc(display);
    glutMainLoop();
}
