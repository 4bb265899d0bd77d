/* Gathers GDAL's messages while one output is written.
 *
 * A driver that cannot write reports it many times over, names the staged file, and may do so only as it
 * closes, which returns nothing. The trap turns that into one failure that names the user's file. */
#ifndef MG_FILES_TRAP_H
#define MG_FILES_TRAP_H

#include <cpl_error.h>
#include <stdbool.h>

typedef struct {
    char *failure; /* the first */
    CPLErrorNum number;
    char **warnings; /* each once */
} mg_trap;

void mg_trap_begin(mg_trap *trap);

/* Returns whether `ok` holds and nothing failed. Passes on the warnings if so, and else one error. */
bool mg_trap_end(mg_trap *trap, bool ok, const char *path);

#endif
