/* Prints the red of every fourth pixel in one row of the read buffer. */
static void print_row(int width) {
    unsigned char row[1024][4];
    glReadPixels(0, 8, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < width; x += 4) printf("%d ", row[x][0]);
    printf("\n");
}
