/* An orrery with motion blur and depth of field, written as it would have been in 1997. GLUT.
 *
 *     cc orrery.c -o orrery -lglut -lGLU -lGL -lm
 *
 * With any argument, time stands still.
 */
#include <GL/glut.h>
#include <math.h>

enum { PASSES = 48 };
static const double TAU = 6.283185307, FOCUS = 10.5, APERTURE = 0.2;
static double now = 0.3, pace = 0.1;

static const struct {
    double orbit, radius, speed, phase;
    GLfloat color[4];
} planets[] = {
    {1.5, 0.22, 95, 75, {0.95, 0.45, 0.2, 1}}, {2.3, 0.34, 55, 295, {0.15, 0.6, 0.95, 1}},
    {3.1, 0.3, -42, 45, {0.95, 0.2, 0.3, 1}},  {3.1, 0.3, -42, 215, {0.3, 0.85, 0.6, 1}},
    {4.0, 0.45, 9, 328, {0.95, 0.85, 0.7, 1}}, {4.0, 0.45, 9, 130, {0.6, 0.45, 0.95, 1}},
};

static void scene(double time) {
    static const GLfloat lamp[] = {-3, 6, 6, 1}, glow[] = {0.75, 0.4, 0.08, 1}, dark[] = {0, 0, 0, 1};
    glLightfv(GL_LIGHT0, GL_POSITION, lamp);
    glMaterialfv(GL_FRONT, GL_EMISSION, glow);
    glColor3f(0.5, 0.45, 0.2);
    glutSolidSphere(0.8, 64, 48);
    glMaterialfv(GL_FRONT, GL_EMISSION, dark);
    for (unsigned i = 0; i < sizeof planets / sizeof *planets; i++) {
        glPushMatrix();
        glRotated(90, 1, 0, 0);
        glColor3f(0.8, 0.6, 0.3);
        glutSolidTorus(0.018, planets[i].orbit, 8, 128);
        glRotated(planets[i].phase + planets[i].speed * time, 0, 0, -1);
        glTranslated(0, planets[i].orbit, 0);
        glColor4fv(planets[i].color);
        glutSolidSphere(planets[i].radius, 48, 32);
        glPopMatrix();
    }
}

static void display(void) {
    double width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT), top = 0.22;
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int pass = 0; pass < PASSES; pass++) {
        double reach = APERTURE * sqrt((pass * 29 % PASSES + 0.5) / PASSES) / 2;
        double x = reach * cos(pass * 0.382 * TAU), y = reach * sin(pass * 0.382 * TAU);
        double right = top * width / height, pixel = 2 * top / height;
        double dx = fmod(pass * 0.755, 1) * pixel - x / FOCUS, dy = fmod(pass * 0.57, 1) * pixel - y / FOCUS;
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        glFrustum(dx - right, dx + right, dy - top, dy + top, 1, 40);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        glTranslated(-x, -y, 0);
        gluLookAt(0, 4.4, 11, 0, -0.45, 0, 0, 1, 0);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        scene(now + 0.3 * pass / PASSES);
        glAccum(GL_ACCUM, 1.0 / PASSES);
    }
    glAccum(GL_RETURN, 1);
    glutSwapBuffers();
    now += pace;
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    static const GLfloat white[] = {1, 1, 1, 1};
    glutInit(&argc, argv);
    if (argc > 1) pace = 0;
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_MULTISAMPLE);
    glutInitWindowSize(720, 405);
    glutCreateWindow("orrery");
    glClearColor(0.04, 0.06, 0.13, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glMaterialfv(GL_FRONT, GL_SPECULAR, white);
    glMaterialf(GL_FRONT, GL_SHININESS, 70);
    glutDisplayFunc(display);
    glutMainLoop();
}
