/* A host that opens two libraries, each of which sees nothing of the other: libprobe.so, and a copy
 * whose names start with `other`. */
#include "host.h"

#include <dlfcn.h>
#include <pthread.h>

typedef struct {
    const char *name;
    void *file;
    int64_t (*divide)(int64_t, int64_t);
    bool (*churn)(int64_t);
    int64_t (*around)(int64_t);
    void *(*tally)(void);
    int64_t (*total)(void *);
    void (*set_hook)(int64_t (*)(int64_t));
    const char *(*error)(void);
    void (*release)(void *);
} Library;

static Library first = {.name = "probe"};
static Library second = {.name = "other"};

static void find(const Library *library, const char *prefix, const char *name, void *function) {
    char whole[64];
    snprintf(whole, sizeof whole, "%s_%s", prefix, name);
    void *address = dlsym(library->file, whole);
    CHECK(address != NULL);
    memcpy(function, &address, sizeof address);
}

static void load(Library *library) {
    char path[64];
    snprintf(path, sizeof path, "./lib%s.so", library->name);
    library->file = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    CHECK(library->file != NULL);
    find(library, library->name, "divide", &library->divide);
    find(library, library->name, "churn", &library->churn);
    find(library, library->name, "around", &library->around);
    find(library, library->name, "tally", &library->tally);
    find(library, library->name, "total", &library->total);
    find(library, library->name, "set_hook", &library->set_hook);
    find(library, "fa", "error", &library->error);
    find(library, "fa", "release", &library->release);
}

static void *work(void *context) {
    const Library *library = context;
    void *tally = library->tally();
    CHECK(library->churn(rounds_to_collect()));
    CHECK(library->total(tally) == 0 && library->error() == NULL);
    (library == &first ? &second : &first)->release(tally);
    return NULL;
}

static int64_t call_second(int64_t argument) {
    return second.churn(rounds_to_collect()) ? argument : -1;
}

static void *close_both(void *unused) {
    work(&first);
    CHECK(dlclose(first.file) == 0 && dlclose(second.file) == 0);
    return unused;
}

int main(void) {
    load(&first);
    load(&second);
    pthread_t threads[2];
    CHECK(pthread_create(&threads[0], NULL, work, &second) == 0);
    CHECK(pthread_create(&threads[1], NULL, work, &first) == 0);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);

    first.set_hook(call_second); /* NOLINT(clang-analyzer-core.CallAndMessage): it is loaded */
    CHECK(first.around(3) == 3);
    CHECK(second.divide(1, 0) == 0 && says(second.error(), "zero") && says(first.error(), "zero"));

    /* The thread ends after the libraries are closed, and then they are opened again. */
    CHECK(pthread_create(&threads[0], NULL, close_both, NULL) == 0);
    pthread_join(threads[0], NULL);
    load(&second);
    CHECK(second.churn(rounds_to_collect()));
    return EXIT_SUCCESS;
}
