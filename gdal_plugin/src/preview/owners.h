/* Which robot works where, no finer than the picture can show, so that its size does not grow with the site.
 */
#ifndef MG_PREVIEW_OWNERS_H
#define MG_PREVIEW_OWNERS_H

#include "preview/view.h"

#include <mstc.h>

typedef struct {
    const mg_grid *grid;
    size_t across, down; /* the cells that share an entry */
    size_t columns;
    uint16_t *robots; /* from 0 */
} mg_owners;

bool mg_owners_init(mg_owners *owners, const mg_view *view);
void mg_owners_release(mg_owners *owners);

/* Gives the robot the ground under the current leg's waypoints. */
void mg_owners_add(mg_owners *owners, mstc_legs *legs, size_t robot);

/* The robot that works a worked cell, or one that works within a pixel of it. */
size_t mg_owners_at(const mg_owners *owners, size_t column, size_t row);

#endif
