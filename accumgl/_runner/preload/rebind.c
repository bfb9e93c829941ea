/* Correcting the addresses that the dynamic linker has given a library, in two cases.
 *
 * A program that is linked with -rdynamic exports all of its globals. Our Python then gets the
 * program's variable `time` or its function `log` in place of libc's. RTLD_DEEPBIND would prevent
 * that, but it also hides the program's allocator, and sanitizers refuse it.
 *
 * And we come before all other libraries. One that brings its own OpenGL, or has a variable named
 * glClear, then gets our function in place of its own.
 */
#include "shim.h"

#include <dlfcn.h>
#include <link.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The address that a library is to have for a symbol, or NULL to leave the one that it has. */
typedef void *Choice(void *handle, const ElfW(Sym) *symbol, const char *name, void *address);

struct library {
    void *handle;
    Choice *choose;
    struct link_map *map;
    const ElfW(Sym) *symbols;
    const char *names;
    ElfW(Addr) read_only, read_only_end; /* what the linker protects once it has written it */
};

static struct link_map *library_at(void *address, const ElfW(Sym) **symbol) {
    Dl_info info;
    struct link_map *map = NULL;
    if (!dladdr1(address, &info, (void **)&map, RTLD_DL_LINKMAP)) return NULL;
    dladdr1(address, &info, (void **)symbol, RTLD_DL_SYMENT);
    return map;
}

/* A program may mean to replace libc's function: with its allocator, or a sanitizer's checks. */
static bool is_replacement(const char *name) {
    bool allocates = strstr(name, "alloc") || strstr(name, "memalign") || !strcmp(name, "free");
    return allocates || real_dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace");
}

static bool is_programs_own(const char *name, void *address) {
    const ElfW(Sym) *symbol = NULL;
    struct link_map *map = library_at(address, &symbol);
    if (!map || map->l_prev) return false; /* the executable comes first */
    bool is_variable = symbol && ELF64_ST_TYPE(symbol->st_info) == STT_OBJECT;
    return is_variable || !is_replacement(name);
}

static void write_address(const struct library *library, void **slot, void *address) {
    size_t page_size = getpagesize();
    ElfW(Addr) page = (ElfW(Addr))slot & -page_size;
    bool is_protected = page + page_size > library->read_only && page + page_size <= library->read_only_end;
    if (is_protected && mprotect((void *)page, page_size, PROT_READ | PROT_WRITE)) return;
    *slot = address;
    if (is_protected) mprotect((void *)page, page_size, PROT_READ);
}

static void rebind_table(const struct library *library, const ElfW(Rela) *table, size_t size) {
    for (size_t i = 0; table && i < size / sizeof *table; i++) {
        const ElfW(Sym) *symbol = &library->symbols[ELF64_R_SYM(table[i].r_info)];
        if (!symbol->st_name || table[i].r_addend) continue;
        void **slot = (void **)(library->map->l_addr + table[i].r_offset);
        void *right = library->choose(library->handle, symbol, library->names + symbol->st_name, *slot);
        if (right) write_address(library, slot, right);
    }
}

static int find_read_only_part(struct dl_phdr_info *info, size_t size, void *argument) {
    (void)size;
    struct library *library = argument;
    if (info->dlpi_addr != library->map->l_addr) return 0;
    for (int i = 0; i < info->dlpi_phnum; i++) {
        if (info->dlpi_phdr[i].p_type != PT_GNU_RELRO) continue;
        library->read_only = info->dlpi_addr + info->dlpi_phdr[i].p_vaddr;
        library->read_only_end = library->read_only + info->dlpi_phdr[i].p_memsz;
    }
    return 1;
}

static ElfW(Xword) dynamic_value(const struct link_map *map, ElfW(Sxword) tag) {
    for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag) return entry->d_un.d_val;
    return 0;
}

/* On most processors the linker has added the library's address already. */
static void *dynamic_address(const struct link_map *map, ElfW(Sxword) tag) {
    ElfW(Addr) value = dynamic_value(map, tag);
    return (void *)(value && value < map->l_addr ? map->l_addr + value : value);
}

/* `handle` is where the library's names are to be looked up. */
static void rebind(struct link_map *map, void *handle, Choice *choose) {
    struct library library = {
        .handle = handle,
        .choose = choose,
        .map = map,
        .symbols = dynamic_address(map, DT_SYMTAB),
        .names = dynamic_address(map, DT_STRTAB),
    };
    dl_iterate_phdr(find_read_only_part, &library);
    rebind_table(&library, dynamic_address(map, DT_RELA), dynamic_value(map, DT_RELASZ));
    rebind_table(&library, dynamic_address(map, DT_JMPREL), dynamic_value(map, DT_PLTRELSZ));
}

static void *choose_for_python(void *handle, const ElfW(Sym) *symbol, const char *name, void *address) {
    (void)handle;
    if (ELF64_ST_TYPE(symbol->st_info) != STT_FUNC) return NULL;
    if (!strcmp(name, "dlopen")) return open_for_python; /* for its extension modules */
    return is_programs_own(name, address) ? real_dlsym(RTLD_NEXT, name) : NULL;
}

/* dlopen, for libpython and what it loads. Any other library is the program's too, and stays. */
void *open_for_python(const char *path, int flags) {
    void *handle = dlopen(path, flags);
    bool is_pythons = path && (strstr(path, "libpython") || strstr(path, "/lib-dynload/"));
    if (handle && is_pythons) {
        rebind(handle, handle, choose_for_python);
        dlerror();
    }
    return handle;
}

static void *choose_own_gl(void *handle, const ElfW(Sym) *symbol, const char *name, void *address) {
    (void)symbol;
    (void)address;
    enum hook hook = hook_named(name);
    void *own = hook < HOOK_COUNT && hook != HOOK_waffle_config_choose ? real_dlsym(handle, name) : NULL;
    const ElfW(Sym) *definition = NULL;
    if (!own || !library_at(own, &definition)) return NULL;
    if (definition && ELF64_ST_TYPE(definition->st_info) == STT_OBJECT) return own;
    /* A function that is global would have come first without us too, and we pass calls on to it. */
    return real_dlsym(RTLD_NEXT, name) || is_system_gl(name, own) ? NULL : own;
}

static const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* What a library needs is loaded right after it. */
static bool came_with(const struct link_map *first, const struct link_map *map) {
    for (const struct link_map *user = first; user != map; user = user->l_next) {
        const char *names = dynamic_address(user, DT_STRTAB);
        for (const ElfW(Dyn) *entry = user->l_ld; entry->d_tag != DT_NULL; entry++) {
            if (entry->d_tag != DT_NEEDED) continue;
            if (equal(file_name(names + entry->d_un.d_val), file_name(map->l_name))) return true;
        }
    }
    return map == first;
}

static int count_unloaded(struct dl_phdr_info *info, size_t size, void *result) {
    (void)size;
    *(uintptr_t *)result = info->dlpi_subs;
    return 1;
}

/* Whether this is the first call for a handle. After a dlclose, it may mean another library. */
static bool is_new(void *handle) {
    static _Atomic uintptr_t seen[251];
    uintptr_t unloaded = 0;
    dl_iterate_phdr(count_unloaded, &unloaded);
    uintptr_t key = (uintptr_t)handle + unloaded;
    return atomic_exchange(&seen[(uintptr_t)handle % COUNT(seen)], key) != key;
}

/* Called when the program looks a name up in a library. It must do that before it can call into one
 * that it has opened. In glibc, a handle is the library's link map. */
void give_back_own_gl(void *handle) {
    struct link_map *first = handle;
    if (!first->l_prev || !is_new(handle)) return;
    for (struct link_map *map = first; map && came_with(first, map); map = map->l_next)
        rebind(map, handle, choose_own_gl);
}

/* For the libraries that the program is linked to. */
__attribute__((constructor)) static void give_back_own_variables(void) {
    struct link_map *ours = library_at((void *)rebind, &(const ElfW(Sym) *){NULL});
    for (struct link_map *map = ours->l_next; map; map = map->l_next) rebind(map, RTLD_NEXT, choose_own_gl);
    dlerror();
}
