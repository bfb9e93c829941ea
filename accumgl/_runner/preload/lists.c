/* Display lists and glBegin.
 *
 * Python cuts lists where they accumulate or call others. It sees none until the program first
 * accumulates, and then takes over even a list that is half compiled.
 */
#include "shim.h"

#include <link.h>
#include <string.h>

enum { GL_PATCHES = 0xE, GL_COMPILE = 0x1300, GL_COMPILE_AND_EXECUTE = 0x1301 };

static bool python_sees_lists;

/* For the lists that Python has not seen, by the low bits of their names. */
enum { NAMES = 1 << 16 };
static bool compiled[NAMES], called_by_a_list[NAMES];

void note_accumulation(void) {
    if (thread.in_python) return;
    python_sees_lists = true;
    if (thread.list && called_by_a_list[thread.list % NAMES]) {
        called_by_a_list[thread.list % NAMES] = false;
        print_message("list %u will not accumulate when an older list calls it: compile that one again",
            thread.list);
    }
}

static int mentions_glaccum(struct dl_phdr_info *program, size_t size, void *result) {
    (void)size;
    for (int i = 0; i < program->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &program->dlpi_phdr[i];
        bool is_readable = segment->p_type == PT_LOAD && segment->p_flags & PF_R;
        void *start = (void *)(program->dlpi_addr + segment->p_vaddr);
        if (is_readable && memmem(start, segment->p_filesz, "glAccum", sizeof "glAccum"))
            *(bool *)result = true;
    }
    return 1; /* the executable comes first */
}

/* The list being compiled calls one that does not exist yet and may later accumulate. If the
 * executable mentions glAccum at all, Python must split the calling list now. */
static void note_nested_call(GLuint name) {
    static bool searched, may_accumulate;
    if (!compiled[name % NAMES] && !thread.in_primitive) {
        if (!searched) dl_iterate_phdr(mentions_glaccum, &may_accumulate);
        searched = true;
        python_sees_lists = may_accumulate;
    }
    called_by_a_list[name % NAMES] |= !python_sees_lists;
}

void glBegin(GLenum mode) {
    DRIVER(glBegin)(mode);
    thread.in_primitive |= mode <= GL_PATCHES; /* any higher mode is an error */
    thread.touched = true;
}

void glEnd(void) {
    thread.in_primitive = false;
    thread.touched = true;
    DRIVER(glEnd)();
}

GLuint glGenLists(int count) {
    double numbers[4] = {DRIVER(glGenLists)(count), count};
    if (python_sees_lists) python_handles("glGenLists", numbers, NULL);
    return numbers[0];
}

void glNewList(GLuint name, GLenum mode) {
    bool valid = !thread.list && !thread.in_primitive &&
                 (mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE);
    bool is_handled = python_sees_lists && PYTHON_HANDLES("glNewList", name, mode);
    if (!is_handled) DRIVER(glNewList)(name, mode);
    if (valid && !thread.in_python) {
        thread.list = name;
        thread.touched = false;
    }
}

void glEndList(void) {
    bool is_handled = python_sees_lists && PYTHON_HANDLES("glEndList", 0);
    if (!is_handled) DRIVER(glEndList)();
    if (thread.list && !thread.in_python) {
        compiled[thread.list % NAMES] = true;
        thread.list = 0;
        thread.in_primitive = false;
    }
}

void glDeleteLists(GLuint first, int count) {
    if (python_sees_lists) PYTHON_HANDLES("glDeleteLists", first, count);
    DRIVER(glDeleteLists)(first, count);
}

static bool call_matters(void) {
    return python_sees_calls || (python_sees_lists && thread.list);
}

void glCallList(GLuint name) {
    if (thread.list && !python_sees_lists) note_nested_call(name);
    bool is_handled = call_matters() && PYTHON_HANDLES("glCallList", name);
    if (!is_handled) DRIVER(glCallList)(name);
}

void glCallLists(int count, GLenum type, const void *names) {
    bool is_handled = call_matters() && python_handles("glCallLists", (double[4]){count, type}, names);
    if (!is_handled) DRIVER(glCallLists)(count, type, names);
}
