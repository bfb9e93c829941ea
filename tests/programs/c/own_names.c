/* As OpenGL 1.1 code does, it picks its own texture names, and late. It prints 102. */
#include <GL/glut.h>
#include <stdio.h>

typedef int bool; /* as such code does too */

int main(int argc, char **argv) {
    unsigned char pixel[4] = {255, 255, 255, 255};
    int step, name;
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | (argc > 1 ? GLUT_ACCUM : 0));
    glutInitWindowSize(32, 32);
    glutCreateWindow("names");
    glClear(GL_ACCUM_BUFFER_BIT);
    for (step = 0; step < 4; step++) {
        glClearColor(step % 2 ? 0.6f : 0.2f, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glAccum(GL_ACCUM, 0.25f);
        for (name = 1; name < 300; name++) {
            glBindTexture(GL_TEXTURE_2D, name);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        }
    }
    glAccum(GL_RETURN, 1);
    glReadPixels(31, 31, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%d %u\n", pixel[0], glGetError());
    return 0;
}
