/* Holds back GDAL's messages during one stage of a run, so that the report can list the warnings and a
 * failure is told once. GDAL 3.6 gives a handler no way to pass a message on as it arrives. */
#ifndef MG_BASE_MESSAGES_H
#define MG_BASE_MESSAGES_H

#include <cpl_error.h>
#include <stdbool.h>

typedef struct {
    char ***warnings;
    int told; /* how many of them earlier stages have raised */
    char *failure;
    CPLErrorNum failure_number;
} mg_messages;

/* Starts to add this thread's warnings to the string list `*warnings`, each text once. */
void mg_messages_hold(mg_messages *messages, char ***warnings);

/* Raises the new warnings for the caller's handler, and then the last error. If the stage succeeded in
 * spite of an error, that becomes a warning. */
void mg_messages_release(mg_messages *messages, bool succeeded);

#endif
