/* Where the runtime and the standard library are. */
#ifndef FANDC_SUPPORT_SYSTEM_INSTALLATION_H
#define FANDC_SUPPORT_SYSTEM_INSTALLATION_H

typedef struct {
    const char *include_folder; /* holds fandc.h */
    const char *archive;        /* libfandc.a */
    const char *library_folder; /* holds prelude.fa */
} Installation;

/* Gives argv[0], which leads to the executable where the system does not say where that is. */
void installation_set_command(const char *name);

Installation installation_find(void);

#endif
