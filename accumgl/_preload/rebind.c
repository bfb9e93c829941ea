/* Keeping the program's own names away from the Python that we start.
 *
 * A program that is linked with -rdynamic exports all of its globals. The dynamic linker then gives
 * Python the program's variable `time` or its function `log` in place of libc's. RTLD_DEEPBIND would
 * prevent that, but it also hides the program's allocator, and sanitizers refuse it. So we correct
 * the addresses afterwards.
 */
#include "shim.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

struct library {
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
        if (ELF64_ST_TYPE(symbol->st_info) != STT_FUNC || table[i].r_addend) continue;
        const char *name = library->names + symbol->st_name;
        void **slot = (void **)(library->map->l_addr + table[i].r_offset);
        void *right = NULL;
        if (!strcmp(name, "dlopen")) right = open_for_python; /* for its extension modules */
        else if (is_programs_own(name, *slot)) right = real_dlsym(RTLD_NEXT, name);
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

static void rebind(struct link_map *map) {
    struct library library = {
        .map = map,
        .symbols = dynamic_address(map, DT_SYMTAB),
        .names = dynamic_address(map, DT_STRTAB),
    };
    dl_iterate_phdr(find_read_only_part, &library);
    rebind_table(&library, dynamic_address(map, DT_RELA), dynamic_value(map, DT_RELASZ));
    rebind_table(&library, dynamic_address(map, DT_JMPREL), dynamic_value(map, DT_PLTRELSZ));
}

/* dlopen, for libpython and what it loads. Any other library is the program's too, and stays. */
void *open_for_python(const char *path, int flags) {
    void *handle = dlopen(path, flags);
    bool is_pythons = path && (strstr(path, "libpython") || strstr(path, "/lib-dynload/"));
    struct link_map *map;
    if (handle && is_pythons && !dlinfo(handle, RTLD_DI_LINKMAP, &map)) {
        rebind(map);
        dlerror();
    }
    return handle;
}
