/* Relief, worked out at the picture's pixels so that it needs no array the size of the grid. */
#ifndef MG_PREVIEW_HILLSHADE_H
#define MG_PREVIEW_HILLSHADE_H

#include "preview/view.h"

typedef struct {
    const mg_view *view;
    double span_px;      /* slopes are taken this far to either side */
    double exaggeration; /* raises gentle ground until it shows */
} mg_hillshade;

mg_hillshade mg_hillshade_of(const mg_view *view);

/* `ink` as lit from the north-west. Level ground leaves it as it is. */
mg_ink mg_hillshade_light(const mg_hillshade *hillshade, mg_spot spot, mg_ink ink);

#endif
