/* Prints the accumulation bits of an OSMesa context, and whether glAccum works in it. */
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    unsigned char pixels[16];
    int bits = -1;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, atoi(argv[1]), NULL);
    OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 2, 2);
    glGetIntegerv(GL_ACCUM_RED_BITS, &bits);
    glAccum(GL_LOAD, 1);
    glFinish(); /* OSMesa can hang at exit while it still draws */
    printf("%d %#x\n", bits, glGetError());
}
