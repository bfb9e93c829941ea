/* A fairground at night. It knows nothing of accumulation: it reads the clock and draws one sharp
 * frame. The gallery records it with motion blur. */
#include <GL/glut.h>
#include <math.h>
#include <stdlib.h>

#define TAU 6.2831853f

static float random_share(void) {
    return rand() / (float)RAND_MAX;
}

static void rainbow(float turn, float brightness) {
    float channel[3];
    for (int i = 0; i < 3; i++) channel[i] = brightness * (0.62f + 0.38f * cosf(TAU * (turn - i / 3.0f)));
    glColor3fv(channel);
}

static void disc(float x, float y, float radius) {
    glBegin(GL_POLYGON);
    for (int i = 0; i < 14; i++) glVertex2f(x + radius * cosf(TAU * i / 14), y + radius * sinf(TAU * i / 14));
    glEnd();
}

static void sky_and_town(void) {
    glBegin(GL_QUADS);
    glColor3f(0.36f, 0.15f, 0.28f), glVertex2f(-2, -1), glVertex2f(2, -1);
    glColor3f(0.02f, 0.03f, 0.13f), glVertex2f(2, 1), glVertex2f(-2, 1);
    glEnd();
    srand(3);
    for (int i = 0; i < 120; i++) {
        float x = 4 * random_share() - 2, y = 1.3f * random_share() - 0.3f, light = 0.5f + y / 2;
        glColor3f(light, light, light), disc(x, y, 0.003f + 0.002f * random_share());
    }
    for (float x = -1.9f; x < 1.9f; x += 0.17f) {
        float roof = -0.85f + 0.4f * random_share();
        glColor3f(0.04f, 0.03f, 0.08f), glRectf(x, -1, x + 0.16f, roof);
        glColor3f(0.95f, 0.72f, 0.35f);
        for (float y = roof - 0.05f; y > -1; y -= 0.05f)
            for (float left = x + 0.025f; left < x + 0.14f; left += 0.045f)
                if (random_share() < 0.3f) glRectf(left, y, left + 0.02f, y + 0.022f);
    }
}

static void wheel(float x, float y, float radius, int spokes, float angle) {
    glColor3f(0.75f, 0.72f, 0.8f);
    glBegin(GL_LINE_STRIP);
    glVertex2f(x - 0.45f * radius, -1), glVertex2f(x, y), glVertex2f(x + 0.45f * radius, -1);
    glEnd();
    for (int spoke = 0; spoke < spokes; spoke++) {
        float turn = angle + TAU * spoke / spokes;
        for (int bulb = 0; bulb <= 10; bulb++) {
            float reach = radius * bulb / 10;
            rainbow(bulb / 12.0f + x / 3, 1);
            disc(x + reach * cosf(turn), y + reach * sinf(turn), radius * (bulb < 10 ? 0.02f : 0.04f));
        }
    }
}

static void display(void) {
    float seconds = glutGet(GLUT_ELAPSED_TIME) / 1000.0f;
    glLoadIdentity();
    glOrtho(-16 / 9.0, 16 / 9.0, -1, 1, -1, 1);
    sky_and_town();
    wheel(-0.45f, 0.1f, 0.8f, 16, 1.2f * seconds);
    wheel(1.05f, -0.22f, 0.46f, 10, -2.4f * seconds);
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_MULTISAMPLE);
    glutInitWindowSize(720, 405);
    glutCreateWindow("Ferris wheel");
    glLineWidth(2);
    glutDisplayFunc(display);
    glutMainLoop();
}
