#include "site/turned.h"

#include "grid/blocked.h"
#include "grid/crs.h"

#include <math.h>

void mg_turn_lattice(mg_grid *grid, double bearing_deg)
{
    double sine = sin(bearing_deg * M_PI / 180), cosine = cos(bearing_deg * M_PI / 180);
    grid->bearing_deg = bearing_deg;
    grid->geotransform[1] = grid->dx * cosine;
    grid->geotransform[2] = -grid->dy * sine;
    grid->geotransform[4] = -grid->dx * sine;
    grid->geotransform[5] = -grid->dy * cosine;
}

bool mg_turned_clip(const struct mg_options *options, mg_grid *grid)
{
    const mg_extent *te = &options->te;
    size_t cells = grid->columns * grid->rows;
    if (!mg_blocked_prepare(grid)) return false;
    OGRSpatialReferenceH srs = options->te_srs ? options->te_srs : grid->dem_srs;
    OGRCoordinateTransformationH transform = NULL;
    if (!mg_crs_transform(grid->srs, srs, "-te", &transform)) return false;
    double full_turn = mg_crs_period(srs);
    for (size_t cell = 0; cell < cells; cell++) {
        double x = 0, y = 0;
        mg_grid_centre(grid, cell, &x, &y);
        mg_crs_move(transform, 1, &x, &y);
        x = mg_crs_wrap(x, (te->xmin + te->xmax) / 2, full_turn);
        if (!(x >= te->xmin && x <= te->xmax && y >= te->ymin && y <= te->ymax))
            grid->cover[cell] = MSTC_NO_DATA;
    }
    if (transform) OCTDestroyCoordinateTransformation(transform);
    return true;
}
