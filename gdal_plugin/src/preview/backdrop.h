/* The picture's lowest layer: the relief, tinted by each cell's state and by the robot that works it. */
#ifndef MG_PREVIEW_BACKDROP_H
#define MG_PREVIEW_BACKDROP_H

#include "preview/hillshade.h"
#include "preview/owners.h"
#include "preview/strips.h"

typedef struct {
    const mg_view *view;
    mg_hillshade hillshade;
    const uint8_t *states;
    const mg_owners *owners; /* NULL but in a plan of cells */
    const mg_strips *strips; /* NULL but in a swath plan */
    const mg_ink *robot_inks;
    bool under_routes; /* territories are then pale, and have no outline */
} mg_backdrop;

void mg_backdrop_paint_row(const mg_backdrop *backdrop, int y, mg_canvas *canvas);

#endif
