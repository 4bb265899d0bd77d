/* A list of arguments that grows, and the splitting of a file's text into one. */
#ifndef MG_OPTIONS_ARGUMENTS_H
#define MG_OPTIONS_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct {
    char **items; /* ends with NULL */
    size_t count, capacity;
} mg_arguments;

/* Adds a copy. */
bool mg_arguments_add(mg_arguments *list, const char *argument);

/* Gives up the items, for CSLDestroy, if `ok`. If not, it frees them and returns NULL. */
char **mg_arguments_finish(mg_arguments *list, bool ok);

/* The arguments in a text file, for CSLDestroy; NULL after an error, which calls the file `role`. Double
 * quotes keep spaces, and a # that starts a word starts a comment. */
char **mg_arguments_read(const char *role, const char *path);

/* The argument as it would be typed in a shell, for a message. It lasts as CPLSPrintf's result does. */
const char *mg_argument_quoted(const char *argument);

#endif
