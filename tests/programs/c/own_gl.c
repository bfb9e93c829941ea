/* With -DLIBRARY, a private copy of OpenGL. Otherwise an extension that calls it, or with -DVARIABLE
 * one whose loader keeps the function in a variable of the same name. */
#if defined(LIBRARY)
int cleared;

void glClear(unsigned mask) {
    cleared = mask;
}
#elif defined(VARIABLE)
static int cleared;
void (*glClear)(unsigned);

static void clear(unsigned mask) {
    cleared = mask;
}

int call(void) {
    glClear = clear;
    glClear(7);
    return cleared;
}
#else
extern int cleared;
void glClear(unsigned mask);

int call(void) {
    glClear(7);
    return cleared;
}
#endif
