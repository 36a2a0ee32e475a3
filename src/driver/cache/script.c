/* What a script's executable depends on, as far as fandc knows without the C compiler. */
#include "driver/cache/script.h"

#include <stdio.h>
#include <stdlib.h>

#include "check/foreign/foreign.h"
#include "driver/cache/inputs.h"
#include "driver/installation.h"
#include "driver/launch.h"
#include "support/memory.h"
#include "support/path.h"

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

Script *script_look_up(const Options *options, const LoadedProgram *program) {
    bool is_wanted = options->goal == GOAL_RUN && program != NULL && !options->avoids_cache &&
                     !options->optimise.prints_passes;
    Cache *cache = is_wanted ? cache_open() : NULL;
    if (cache == NULL) {
        return NULL;
    }
    Script *script = NEW(Script);
    script->cache = cache;
    key_add_settings(&script->key, options);
    key_add_program(&script->key, program);
    script->is_found = cache_find(cache, &script->key, &script->entry);
    if (!script->is_found) {
        inputs_add(&script->entry.inputs, own_executable);
        script->entry.inputs.is_incomplete = !path_exists(own_executable);
    }
    return script;
}

void script_launch_if_quiet(const Options *options, const Script *script) {
    if (script != NULL && !script->entry.has_warnings) {
        script_launch_if_found(options, script);
    }
}

void script_note_warnings(Script *script, size_t count) {
    if (script != NULL) {
        script->entry.has_warnings = count > 0;
    }
}

void script_launch_if_found(const Options *options, const Script *script) {
    if (script == NULL || !script->is_found) {
        return;
    }
    if (options->is_verbose) {
        fputs("# the executable is in the cache\n", stderr);
    }
    fputs(text_string(&script->entry.messages), stderr);
    launch_executable(options, &script->entry.product);
}
