/* Runs the manual's shell blocks as they are written, and reads what they make. */
#ifndef MSTC_TESTS_MANUAL_H
#define MSTC_TESTS_MANUAL_H

#include <stdbool.h>

/* Enters a scratch folder. False, with a word why, if GDAL's programs are missing and the test must be
 * skipped. */
bool manual_begin(void);

/* The first sh block after the words `lead` in the page docs/`name`. It lasts until the next call. */
const char *manual_block(const char *name, const char *lead);

/* Whether every command of a bash script succeeds in the working directory. gdal_mstc gets -effort 0. */
bool manual_shell(const char *script);

/* The number that a query in SQLite's dialect gives; -1 if it fails. */
int manual_query(const char *path, const char *sql);

#endif
