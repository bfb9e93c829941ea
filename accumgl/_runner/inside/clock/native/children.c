/* A process that a script starts keeps the real time, unless it is one that draws. */
#include "clock.h"

#include <link.h>

static _Atomic bool is_waiting_for_opengl;

/* Read at load time, because the program may change its environment later. */
__attribute__((constructor)) static void read_settings(void) {
    is_waiting_for_opengl = getenv("ACCUMGL_UNDER_SCRIPT") != NULL;
}

/* A file that is linked to OpenGL, or loads it when a window opens, holds its name. */
static bool names_opengl(const struct dl_phdr_info *library) {
    static const char *const names[] = {"libGL.so", "libEGL.so", "libOpenGL.so", "libGLESv2.so"};
    for (int i = 0; i < library->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &library->dlpi_phdr[i];
        if (segment->p_type != PT_LOAD || (segment->p_flags & (PF_R | PF_W)) != PF_R) continue;
        const char *start = (const char *)(library->dlpi_addr + segment->p_vaddr);
        if (memmem(start, segment->p_filesz, "accumgl_in_python", strlen("accumgl_in_python")))
            return false; /* one of our two libraries */
        for (size_t name = 0; name < COUNT(names); name++)
            if (memmem(start, segment->p_filesz, names[name], strlen(names[name]))) return true;
    }
    return false;
}

/* The C library holds a lock around this. New files come last, so the first ones are skipped. */
static int search_new_libraries(struct dl_phdr_info *library, size_t size, void *position) {
    static unsigned long long loaded, unloaded, searched;
    (void)size;
    unsigned long long index = (*(unsigned long long *)position)++;
    if (index == 0) {
        if (library->dlpi_adds == loaded) return 1;
        if (library->dlpi_subs != unloaded) searched = 0;
        loaded = library->dlpi_adds;
        unloaded = library->dlpi_subs;
    }
    if (index < searched) return 0;
    searched = index + 1;
    if (names_opengl(library)) is_waiting_for_opengl = false;
    return !is_waiting_for_opengl;
}

bool process_keeps_real_time(void) {
    unsigned long long position = 0;
    if (is_waiting_for_opengl) dl_iterate_phdr(search_new_libraries, &position);
    return is_waiting_for_opengl;
}

enum family { CALENDAR, MONOTONIC, PROCESSOR, FAMILIES };

static enum family family_of(clockid_t clock) {
    if (clock < 0 || clock == CLOCK_PROCESS_CPUTIME_ID || clock == CLOCK_THREAD_CPUTIME_ID)
        return PROCESSOR;
    bool is_calendar = clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE ||
                       clock == CLOCK_REALTIME_ALARM || clock == CLOCK_TAI;
    return is_calendar ? CALENDAR : MONOTONIC;
}

/* The latest real time that the program has seen. Its clocks go on from there, and never run back. */
static _Atomic Time seen[FAMILIES];

void note_real_reading(clockid_t clock, Time time) {
    _Atomic Time *latest = &seen[family_of(clock)];
    Time old = *latest;
    while (time > old && !atomic_compare_exchange_weak(latest, &old, time)) continue;
}

/* Programs take 0 for "not yet", so no clock starts there. */
Time start_of(clockid_t clock) {
    enum family family = family_of(clock);
    Time usual = family == CALENDAR ? EPOCH : SECOND;
    return seen[family] > usual ? seen[family] : usual;
}

/* An interpreter reads the clock as it starts, but a script that has not begun cannot know that. */
void start_clock(bool nothing_was_read) {
    if (nothing_was_read)
        for (int family = 0; family < FAMILIES; family++) seen[family] = 0;
    is_waiting_for_opengl = false;
}
