/* Draws one picture, and then waits for input. */
#include <GL/glut.h>

static void display(void) {
    glClearColor(0.2f, 0.4f, 0.6f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
}

int main(int count, char **arguments) {
    glutInit(&count, arguments);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(40, 30);
    glutCreateWindow("");
    glutDisplayFunc(display);
    glutMainLoop();
}
