/* The ground of a swath plan, and what driving on it costs. A price is in metres of level, straight driving
 * that take as long, so it is a cost times the width. */
#ifndef MSTC_SWATHS_SITE_H
#define MSTC_SWATHS_SITE_H

#include "ground/slope.h"
#include "model/cost.h"
#include "swaths/shapes/dubins.h"
#include "swaths/shapes/room.h"

/* What a square metre that the tool works is taken to cost, in square metres driven over. The tool is off
 * where the new ground is worth less. */
#define MSTC_APPLY_WEIGHT 2.0

struct mstc_site {
    mstc_settings settings;
    mstc_area field;    /* all the work, done or not, whose edge the laps follow */
    mstc_area work;     /* what is left to sweep */
    mstc_area drivable; /* the field and more */
    bool has_done;
    double width_m, spacing_m, radius_m;
    double tolerance_m;  /* by which the robot may overhang */
    double chord_turn;   /* the most that one chord of an arc may turn */
    double miss_weight;  /* what a square metre that is missed costs, in square metres driven over */
    double least_step_m; /* a vertex closer than this to the one before it is left out */
    mstc_room room;
    mstc_slope_term slope;
    mstc_relief relief; /* with no heights if the ground is level */
};

/* Bilinear between the centres of the cells that have a height. NaN if none near has. */
double mstc_site_height_m(const mstc_site *site, mstc_point point);

/* The chords that an arc is written as: enough for its bend, and to follow the ground. */
size_t mstc_site_chords(const mstc_site *site, const mstc_arc *arc);

/* Of a straight run with this rise, and of a turn. */
double mstc_run_price(const mstc_site *site, double run_m, double rise_m);
double mstc_turn_price(const mstc_site *site, double turn);

/* Infinite if the robot does not fit all the way, or the way is too steep. */
double mstc_arcs_price(const mstc_site *site, const mstc_arc *arcs, size_t count);

/* The shortest of Dubins' curves that can be driven, if it is no longer than `longest_m`. Returns its price,
 * or infinity. `curve` may be NULL. */
double mstc_join(const mstc_site *site, mstc_pose from, mstc_pose to, double longest_m, mstc_curve *curve);

/* The same to a depot, where the robot may face any way. */
double mstc_join_point(const mstc_site *site, mstc_pose from, mstc_point to, mstc_curve *curve);

/* About the price of turning from one swath into another. */
static inline double mstc_usual_turn_price(const mstc_site *site)
{
    return fmax(MSTC_PI * site->radius_m, site->spacing_m) + mstc_turn_price(site, MSTC_PI);
}

/* What an area that is newly swept is worth, as a price. */
static inline double mstc_sweep_worth(const mstc_site *site, double area_m2)
{
    return site->miss_weight * area_m2 / site->spacing_m;
}

#endif
