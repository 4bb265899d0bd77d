/* The connected pieces of drivable ground, and the robots that stand on them. */
#ifndef MSTC_SWATHS_PIECES_H
#define MSTC_SWATHS_PIECES_H

#include "swaths/site/site.h"

/* Whether the point is inside, by the even-odd rule. */
bool mstc_area_holds(const mstc_area *area, mstc_point point);

/* Whether the robot can stand there. */
bool mstc_robot_fits(const mstc_site *site, mstc_point point);

/* Whether a robot of the fleet, which may be NULL, stands in the area. */
bool mstc_area_holds_a_depot(const mstc_area *area, const mstc_fleet *fleet);

/* Adds to `served` the polygons of `area` that lie in a piece of drivable ground with a depot. False if
 * memory is short or GEOS fails. */
bool mstc_served_part(const mstc_site *site, const mstc_fleet *fleet, const mstc_area *area,
                      mstc_area *served);

static inline mstc_point mstc_depot_of(const mstc_robot *robot)
{
    return (mstc_point){robot->x_m, robot->y_m};
}

#endif
