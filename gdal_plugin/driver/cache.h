/* The plans that this process has made, shared among the datasets that show them. Any thread may call. */
#ifndef MG_CACHE_H
#define MG_CACHE_H

#include "layers/vertices.h"
#include "result.h"

typedef struct mg_cached mg_cached;

/* The plan kept under `stamp`, or else a new one. It takes over `options` and `stamp`. With a NULL stamp the
 * plan is new, and is not shared. NULL after CPLError. */
mg_cached *mg_cache_acquire(struct mg_options *options, char *stamp);
void mg_cache_release(mg_cached *cached);

const mg_result *mg_cached_result(const mg_cached *cached);

/* Vertices in the plan's CRS, for one thread's use. */
bool mg_cached_vertices(const mg_cached *cached, mg_vertices **vertices);

/* Frees the plans that no dataset shows. */
void mg_cache_clear(void);

#endif
