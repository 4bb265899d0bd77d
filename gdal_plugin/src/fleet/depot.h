/* Finds the place for a depot that the user gave. */
#ifndef MG_FLEET_DEPOT_H
#define MG_FLEET_DEPOT_H

#include "fleet/frame.h"
#include "site/site.h"

#include <mstc.h>

/* The cell under the depot if it can stand there, or else, with a warning, the nearest such cell within
 * -snap, which sets `*moved`. It crosses no fence, river or cliff unless it must, and then says so.
 * `number` is the depot's, from 1, for messages. */
bool mg_depot_settle(const struct mg_options *options, const mg_site *site, const mg_frame *frame,
                     const mstc_ground *ground, const mg_depot *depot, size_t number, size_t *cell,
                     bool *moved);

/* The same for a swath plan: the depot's own place if the robot fits there, or else the nearest where it
 * does. */
bool mg_depot_fit(const struct mg_options *options, const mg_site *site, const mg_frame *frame,
                  const mstc_site *ground, const mg_depot *depot, size_t number, mg_place *place,
                  bool *moved);

/* Rounds a place that fits to a millimetre of the grid's CRS, so that the report's figures ask for the same
 * plan again, and gives it its height. */
mg_place mg_depot_rounded(const mg_grid *grid, const mstc_site *ground, mg_place place);

#endif
