/* What a script's executable depends on, as far as fandc knows without the C compiler.
 *
 * The key is made once the script and its imports are loaded, so it has the files that they lead to
 * now. */
#include "driver/driver.h"

#include <stdio.h>

#include "cc/cache/toolchain.h"
#include "cc/command.h"
#include "check/foreign/foreign.h"
#include "support/path.h"
#include "support/system/status.h"

static const char own_executable[] = "/proc/self/exe";

static void key_add_settings(Text *key, const Options *options) {
    Words link = compiler_command(&options->cc, ".");
    add_link_flags(&link, &options->cc, false);
    key_add_words(key, &link);
    key_add_words(key, &options->call);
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

static int find_or_compile(const Toolchain *toolchain, const Options *options,
                           const LoadedProgram *program, Product *product) {
    Text key = toolchain_key(toolchain);
    key_add_settings(&key, options);
    key_add_program(&key, program);
    if (cache_find(toolchain->cache, &key, product)) {
        return repeat_messages(options, program, product);
    }
    Options keeping = *options;
    keeping.cc.toolchain = toolchain;
    int status = compile(&keeping, program, product);
    if (status == STATUS_SUCCESS && path_exists(own_executable)) {
        product->has_warnings = diagnostics_were_printed();
        inputs_add(&product->inputs, own_executable);
        cache_keep(toolchain->cache, &key, product);
    }
    return status;
}

int run_script(const Options *options, const LoadedProgram *program) {
    const Toolchain *toolchain =
        options->optimise.prints_passes ? NULL : toolchain_find(&options->cc);
    Product product = {0};
    int status = toolchain != NULL ? find_or_compile(toolchain, options, program, &product)
                                   : compile(options, program, &product);
    if (status == STATUS_SUCCESS) {
        launch_executable(options, &product.bytes);
    }
    return status;
}
