/* Poses along the edge of the drivable ground, by which a robot finds its way where there are no passes. They
 * stand a little off the edge, or in the middle of a road or a gate. */
#ifndef MSTC_SWATHS_GUIDES_H
#define MSTC_SWATHS_GUIDES_H

#include "swaths/site/site.h"

typedef struct {
    mstc_pose *items;
    size_t count, room;
} mstc_poses;

/* How far apart they are. */
double mstc_guide_spacing_m(const mstc_site *site);

/* Adds the guides of `ground`, which is whole pieces of the site's. False if memory is short, or it is
 * cancelled. */
bool mstc_place_guides(const mstc_site *site, const mstc_area *ground, mstc_meter meter, mstc_poses *guides);

#endif
