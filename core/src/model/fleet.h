#ifndef MSTC_FLEET_H
#define MSTC_FLEET_H

#include "mstc.h"

typedef struct {
    uint32_t depot;
    uint32_t capacity;        /* MSTC_MAX_CELLS for no limit */
    double x_m, y_m, load_m2; /* for swaths, in place of those two; the load is infinite for no limit */
    double speed_m_s, endurance_s, refill_s; /* the endurance is infinite for no limit */

    /* The same as costs, set in the ground's copy. A robot finishes at `pace` times the sum of its trips and
     * refills. That is a time, counted in the costs that the fastest robot would drive meanwhile. */
    double range, refill, pace;
} mstc_robot;

struct mstc_fleet {
    mstc_robot *items;
    size_t count, room;
    bool for_swaths;
};

bool mstc_fleet_has_endurance(const mstc_fleet *fleet);
bool mstc_fleet_has_mixed_speeds(const mstc_fleet *fleet);

#endif
