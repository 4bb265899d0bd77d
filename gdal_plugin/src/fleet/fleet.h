/* The fleet stage: puts the depots on the ground and deals the robots over them. */
#ifndef MG_FLEET_H
#define MG_FLEET_H

#include "fleet/list.h"
#include "fleet/machine.h"
#include "options/options.h"
#include "site/site.h"

#include <mstc.h>

typedef struct {
    mstc_fleet *robots; /* empty when there is no depot and no work to place one on */
    char **names;       /* one for each robot; "" where its depot has no name */
    mg_point *depots; /* one for each robot: its depot's place, or its cell's centre, in the CRS of -depot */
    mg_place *places; /* the same, in the grid's metres */
    mg_machine *machines; /* one for each robot */
    bool *moved;          /* one for each depot: it could not stand where it was given */
    size_t depot_count;   /* the first robots are one for each depot */
    bool depot_placed;    /* no depot was given, so one was chosen */
} mg_fleet;

/* Call it before mstc_ground_reach, with the list from mg_depots_gather. Warns of each depot that it moves.
 * `swaths` is NULL for a plan of cells. `progress` stands still, but may cancel. The caller frees `*fleet`.
 */
bool mg_fleet_place(const struct mg_options *options, const mg_depot_list *list, const mg_site *site,
                    const mstc_ground *ground, const mstc_site *swaths, GDALProgressFunc progress,
                    void *progress_data, mg_fleet **fleet);
void mg_fleet_free(mg_fleet *fleet);

#endif
