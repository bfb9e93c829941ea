/* An edge that GLUT's timer moves 6 pixels every 20 ms. It never reads the clock itself. */
#include <GL/freeglut.h>

static int steps;

static void display(void) {
    glClearColor(0, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 10 + 6 * steps, 8);
    glClearColor(1, 1, 1, 1), glClear(GL_COLOR_BUFFER_BIT), glDisable(GL_SCISSOR_TEST);
    glutSwapBuffers();
}

static void tick(int unused) {
    steps++, glutPostRedisplay(), glutTimerFunc(20, tick, 0);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(128, 8);
    glutCreateWindow("timer");
    glutDisplayFunc(display);
    glutTimerFunc(20, tick, 0);
    glutMainLoop();
}
