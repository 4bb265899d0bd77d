/* Options that hold one file or one selection, though a user may expect a second use to add to the first. */
#ifndef MG_OPTIONS_REPEATS_H
#define MG_OPTIONS_REPEATS_H

#include "options/options.h"
#include "options/table.h"

/* Call it before `value` is read. Adds to the options' warnings if that will drop an earlier value. */
bool mg_repeat_note(const mg_option *option, const char *value, struct mg_options *options);

/* Whether it is such an option, and is named in `later`, which may be NULL. A job or an --optfile then leaves
 * out its own use, so that overriding it brings no warning. */
bool mg_repeat_overrides(const mg_option *option, const char *const *later);

#endif
