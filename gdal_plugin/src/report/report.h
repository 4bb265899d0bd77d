/* What a run found, for programs and for people. A result with no plan reports the ground alone. */
#ifndef MG_REPORT_H
#define MG_REPORT_H

#include "result.h"

/* Each returns text that ends in a newline, for VSIFree, or NULL after CPLError. */
char *mg_report_json(const mg_result *result);
char *mg_report_table(const mg_result *result);

#endif
