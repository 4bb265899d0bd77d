/* Finds the values that stand for no height in a DEM that does not declare them, such as -9999, or the zeros
 * around a warped raster. Ground of such a height meets its neighbours gently, and a void in a cliff. */
#ifndef MG_RASTER_VOIDS_H
#define MG_RASTER_VOIDS_H

#include "raster/mosaic.h"
#include "raster/units.h"

enum { MG_MOST_SUSPECTS = 24 };

/* Starts as all zeros. The values are the band's own, before its scale and offset. */
typedef struct mg_voids {
    float values[MG_MOST_SUSPECTS]; /* the suspects, and once they are judged, the voids */
    int count;
    bool judged;
    mg_mosaic mosaic;
} mg_voids;

/* Until they are judged, notes the suspects among the box's values. Afterwards, makes NaN of the voids. */
void mg_voids_screen(mg_voids *voids, mg_units units, mg_box box, float *values);

/* Judges the suspects by the pixels under the grid, and warns of each void. If `*found`, the heights must be
 * read again. */
bool mg_voids_judge(mg_voids *voids, const mg_window *dem, mg_units units, bool *found);

void mg_voids_release(mg_voids *voids);

#endif
