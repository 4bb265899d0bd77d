/* Reads an option's values into its field, as its kind requires. */
#ifndef MG_OPTIONS_VALUES_H
#define MG_OPTIONS_VALUES_H

#include "options/options.h"
#include "options/table.h"

size_t mg_value_count(const mg_option *option);

/* Whether `values`, which ends with NULL, starts with all that the option takes. */
bool mg_values_present(const mg_option *option, const char *const *values);

/* Takes mg_value_count values. A second use replaces the first, unless the kind gathers its uses. */
bool mg_value_read(const mg_option *option, const char *const *values, struct mg_options *options);

/* Frees whatever the option's field owns. */
void mg_value_release(const mg_option *option, struct mg_options *options);

#endif
