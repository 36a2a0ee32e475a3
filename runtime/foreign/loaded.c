/* Reads the ELF headers of the loaded objects. Looking up a symbol would not do, since that misses
 * an executable's own, and those of a library that was opened with RTLD_LOCAL. */
#include "foreign/loaded.h"

#include <gc/gc.h>
#include <link.h>
#include <string.h>

typedef struct dl_phdr_info Object;

static char *start_of(const Object *object, const ElfW(Phdr) * segment) {
    return (char *)(object->dlpi_addr + segment->p_vaddr);
}

/* Other copies of the runtime. Each has a note that gives the distance to its Threads. */

#define NOTE_OWNER "fandc.."
#define QUOTE(macro) QUOTE_TEXT(macro)
#define QUOTE_TEXT(text) #text

typedef struct {
    ElfW(Nhdr) header;
    char owner[sizeof NOTE_OWNER];
    int32_t distance;
} Note;

// clang-format off
__asm__(".pushsection .note.fandc, \"a\", %note\n"
        ".balign 4\n"
        ".long 8, 4, " QUOTE(THREADS_VERSION) "\n"
        ".asciz \"" NOTE_OWNER "\"\n"
        ".long fa_own_threads - .\n"
        ".popsection");
// clang-format on

static const Threads *threads_in_note(const Note *note) {
    if (note->header.n_type != THREADS_VERSION || note->header.n_namesz != sizeof NOTE_OWNER ||
        memcmp(note->owner, NOTE_OWNER, sizeof NOTE_OWNER) != 0) {
        return NULL;
    }
    const Threads *threads = (const Threads *)((uintptr_t)&note->distance + note->distance);
    return threads->collector == fa_own_threads.collector ? threads : NULL;
}

static size_t padded(size_t size) {
    return (size + 3) / 4 * 4;
}

static const Threads *threads_in_notes(const char *start, size_t size) {
    const Threads *threads = NULL;
    for (size_t offset = 0; threads == NULL && offset + sizeof(Note) <= size;) {
        const Note *note = (const Note *)(start + offset);
        threads = threads_in_note(note);
        offset += sizeof note->header + padded(note->header.n_namesz);
        offset += padded(note->header.n_descsz);
    }
    return threads;
}

static const Threads *threads_in(const Object *object) {
    const Threads *threads = NULL;
    for (size_t i = 0; i < object->dlpi_phnum && threads == NULL; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_NOTE) {
            threads = threads_in_notes(start_of(object, segment), segment->p_memsz);
        }
    }
    return threads;
}

static int find_threads(Object *object, size_t size, void *result) {
    (void)size;
    const Threads **threads = result;
    *threads = threads_in(object);
    return *threads != NULL;
}

const Threads *fa_first_threads(void) {
    const Threads *threads = NULL;
    dl_iterate_phdr(find_threads, &threads);
    return threads != NULL ? threads : &fa_own_threads;
}

/* Other users of the collector */

typedef struct {
    const char *start;
    size_t size;
} Names;

/* The names of the symbols that an object imports and exports. */
static Names dynamic_names(const Object *object, const ElfW(Dyn) * entry) {
    Names names = {0};
    for (; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_STRTAB) { /* some loaders add the object's address, and some not */
            uintptr_t address = entry->d_un.d_ptr;
            names.start = (char *)(address + (address < object->dlpi_addr ? object->dlpi_addr : 0));
        } else if (entry->d_tag == DT_STRSZ) {
            names.size = entry->d_un.d_val;
        }
    }
    return names;
}

static bool has_name(Names names, const char *name) {
    return names.start != NULL && memmem(names.start, names.size, name, strlen(name) + 1) != NULL;
}

/* The runtime itself calls none of these. */
static bool has_allocator(Names names) {
    static const char *const allocators[] = {
        "GC_malloc",       "GC_malloc_atomic",       "GC_malloc_uncollectable",
        "GC_debug_malloc", "GC_debug_malloc_atomic", "GC_malloc_explicitly_typed",
        "GC_malloc_kind",  "GC_pthread_create",      "GC_strdup",
    };
    for (size_t i = 0; i < sizeof allocators / sizeof *allocators; i++) {
        if (has_name(names, allocators[i])) {
            return true;
        }
    }
    return false;
}

static bool uses_collector(const Object *object) {
    Names names = {0};
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_DYNAMIC) {
            names = dynamic_names(object, (const ElfW(Dyn) *)start_of(object, segment));
        }
    }
    bool collects = has_name(names, "GC_init") || has_name(names, "GC_gcollect");
    return has_allocator(names) || (collects && threads_in(object) == NULL);
}

typedef struct {
    size_t objects;
    size_t users;
    bool is_executable_a_user;
} Survey;

static int survey_object(Object *object, size_t size, void *context) {
    (void)size;
    Survey *survey = context;
    if (uses_collector(object)) {
        survey->users++;
        survey->is_executable_a_user |= survey->objects == 0;
    }
    survey->objects++;
    return 0;
}

/* One library has these names in any case: the collector. */
bool fa_may_host_collect(void) {
    Survey survey = {0};
    dl_iterate_phdr(survey_object, &survey);
    return survey.users != 1 || survey.is_executable_a_user;
}

/* Static data */

static int find_own_object(Object *object, size_t size, void *result) {
    (void)size;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        uintptr_t offset = (uintptr_t)&fa_own_threads - (uintptr_t)start_of(object, segment);
        if (segment->p_type == PT_LOAD && offset < segment->p_memsz) {
            *(Object *)result = *object;
            return 1;
        }
    }
    return 0;
}

void fa_add_own_static_roots(void) {
    Object object = {0};
    dl_iterate_phdr(find_own_object, &object);
    for (size_t i = 0; i < object.dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object.dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && (segment->p_flags & PF_W) != 0) {
            GC_add_roots(start_of(&object, segment), start_of(&object, segment) + segment->p_memsz);
        }
    }
}
