/* Chooses a CRS for the grid in which a metre is a metre on the ground. */
#ifndef MG_SITE_PROJECTION_H
#define MG_SITE_PROJECTION_H

#include "options/options.h"
#include "raster/source.h"

/* `asked` if that is not NULL; else the DEM's own handle if its CRS is true to scale at `middle`, a point of
 * that CRS; else the UTM zone there, or a local projection. The caller releases `*srs`. */
bool mg_projection_choose(OGRSpatialReferenceH asked, const mg_source *dem, mg_point middle,
                          OGRSpatialReferenceH *srs);

#endif
