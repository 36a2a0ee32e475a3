/* What a script's executable depends on, as far as fandc knows without the C compiler. */
#include "driver/script.h"

#include <stdio.h>
#include <stdlib.h>

#include "cc/cache/inputs.h"
#include "check/foreign/foreign.h"
#include "driver/launch.h"
#include "driver/pipeline.h"
#include "support/path.h"
#include "support/system/installation.h"
#include "support/system/status.h"

static const char own_executable[] = "/proc/self/exe";

static void key_add_settings(Text *key, const Options *options) {
    static const char *const variables[] = {"CC", "CPPFLAGS", "CFLAGS", "LDFLAGS"};
    Words words = {0};
    words_add_all(&words, &options->call);
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
        const char *value = getenv(variables[i]);
        key_add(key, value);
        words_add_split(&words, value == NULL ? "" : value);
    }
    key_add_command(key, &words);
    key_add(key, getenv("PATH"));
    key_add(key, installation_find().archive);
}

/* Two imports may come to name one file, or each other's, with no change to any text. */
static void key_add_module(Text *key, const Module *module) {
    key_add(key, module->source->name);
    key_add(key, module->source->path);
    key_add_bytes(key, module->source->text, module->source->length);
    for (size_t i = 0; i < module->items.count; i++) {
        const Item *item = module->items.items[i];
        if (item->kind == ITEM_IMPORT && item->import.module != NULL) {
            key_add(key, item->import.module->source->name);
        }
    }
}

static void key_add_program(Text *key, const LoadedProgram *program) {
    for (size_t i = 0; i < program->modules.count; i++) {
        key_add_module(key, program->modules.items[i]);
    }
    Boundary boundary = find_headers(program);
    for (size_t i = 0; i < boundary.headers.count; i++) {
        key_add(key, boundary.headers.items[i].operand);
    }
}

/* fandc's own warnings are not kept, since their look depends on where they go. */
static int repeat_messages(const Options *options, const LoadedProgram *program,
                           const Product *product) {
    int status = STATUS_SUCCESS;
    if (product->has_warnings) {
        Options checking = *options;
        checking.goal = GOAL_CHECK;
        status = compile(&checking, program, &(Product){0});
    }
    if (options->cc.is_verbose) {
        fputs("# the executable is in the cache\n", stderr);
    }
    fputs(text_string(&product->messages), stderr);
    return status;
}

static int find_or_compile(Cache *cache, const Options *options, const LoadedProgram *program,
                           Product *product) {
    Text key = {0};
    key_add_settings(&key, options);
    key_add_program(&key, program);
    if (cache_find(cache, &key, product)) {
        return repeat_messages(options, program, product);
    }
    Options keeping = *options;
    keeping.cc.product_cache = cache;
    int status = compile(&keeping, program, product);
    if (status == STATUS_SUCCESS && path_exists(own_executable)) {
        product->has_warnings = diagnostics_were_printed();
        inputs_add(&product->inputs, own_executable);
        cache_keep(cache, &key, product);
    }
    return status;
}

int run_script(const Options *options, const LoadedProgram *program) {
    bool wants_cache = !options->cc.avoids_cache && !options->optimise.prints_passes;
    Cache *cache = wants_cache ? cache_open() : NULL;
    Product product = {0};
    int status = cache != NULL ? find_or_compile(cache, options, program, &product)
                               : compile(options, program, &product);
    if (status == STATUS_SUCCESS) {
        launch_executable(options, &product.bytes);
    }
    return status;
}
