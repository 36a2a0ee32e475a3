/* `file:` URIs, with their percent escapes. */
#include "tools/lsp/uri.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tools/lsp/buffer.h"

static const char *path_part(const char *uri) {
    static const char *const starts[] = {"file://localhost", "file://", "file:"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        size_t length = strlen(starts[i]);
        if (strncasecmp(uri, starts[i], length) == 0) {
            return uri[length] == '/' ? uri + length : NULL;
        }
    }
    return NULL;
}

char *uri_to_path(const char *uri) {
    Buffer path = {0};
    for (const char *next = path_part(uri); next != NULL && *next != '\0'; next++) {
        char byte = *next;
        if (byte == '%' && isxdigit((unsigned char)next[1]) && isxdigit((unsigned char)next[2])) {
            char digits[] = {next[1], next[2], '\0'};
            byte = (char)strtol(digits, NULL, 16);
            next += 2;
        }
        buffer_add(&path, &byte, 1);
    }
    return path.bytes;
}

char *uri_from_path(const char *path) {
    Buffer uri = {0};
    buffer_add(&uri, "file://", strlen("file://"));
    for (; *path != '\0'; path++) {
        unsigned char byte = (unsigned char)*path;
        if ((byte < 0x80 && isalnum(byte)) || strchr("/-._~", byte) != NULL) {
            buffer_add(&uri, path, 1);
        } else {
            char escape[sizeof "%FF"];
            snprintf(escape, sizeof escape, "%%%02X", byte);
            buffer_add(&uri, escape, strlen(escape));
        }
    }
    return uri.bytes;
}

char *canonical_path(const char *path) {
    char *real = realpath(path, NULL);
    const char *base = strrchr(path, '/');
    if (real != NULL || base == NULL || base == path) {
        return real != NULL ? real : allocated(strdup(path));
    }
    char *folder = allocated(strndup(path, (size_t)(base - path)));
    real = realpath(folder, NULL);
    Buffer whole = {0};
    buffer_add(&whole, real != NULL ? real : folder, strlen(real != NULL ? real : folder));
    buffer_add(&whole, base, strlen(base));
    free(real);
    free(folder);
    return whole.bytes;
}
