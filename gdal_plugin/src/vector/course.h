/* The cells that a robot works as it drives along a line. A cell counts if the line enters the diamond that
 * joins the middles of its sides. So a line takes a band one cell wide at any heading, and a diagonal step
 * misses the cells at whose corners it passes, however its coordinates were rounded. */
#ifndef MG_VECTOR_COURSE_H
#define MG_VECTOR_COURSE_H

#include "vector/area.h"

/* Visits single cells, perhaps more than once. `line` is in the grid's CRS. A leg does not work the cell that
 * it starts from, unless it comes back to it. */
void mg_course_visit(const mg_grid *grid, OGRGeometryH line, bool is_leg, mg_run_visitor visit,
                     void *context);

/* Whether the line starts on the grid but away from a cell's centre, as no leg planned on this grid does. */
bool mg_course_starts_astray(const mg_grid *grid, OGRGeometryH line);

#endif
