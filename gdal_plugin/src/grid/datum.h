/* Tells when PROJ has only a ballpark transformation, which keeps latitude and longitude as they are and so
 * leaves out the shift between two datums. */
#ifndef MG_GRID_DATUM_H
#define MG_GRID_DATUM_H

#include "grid/grid.h"

/* Warns if that misplaces what moves between the grid and `srs`, which may be NULL. `subject` is the file or
 * option that has `srs`. The text depends only on whose datum is at fault, so a run tells it once. */
void mg_datum_check(const mg_grid *grid, OGRSpatialReferenceH srs, const char *subject);

#endif
