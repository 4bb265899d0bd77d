/* The ways between the depots and the ground, in memory that does not grow as cells times robots.
 *
 * Robots that share a depot share a field. Every depot keeps its own while they all fit a fixed budget. Past
 * that, work is shared out by estimates, and each field is made only while its robots' trips are written. */
#ifndef MSTC_HOMES_H
#define MSTC_HOMES_H

#include "ground/field.h"

typedef struct {
    const mstc_ground *ground;
    mstc_cells depots;        /* each once */
    uint32_t *depot_of_robot; /* an index into `depots` */
    mstc_field *own;          /* for each depot, or NULL if they do not fit */
    mstc_field nearest;       /* from all depots together */
    float stretch;            /* the usual ratio of a way's cost to its cost on level, open ground */
} mstc_homes;

/* Release `homes` whatever the result. */
mstc_status mstc_homes_make(mstc_homes *homes, const mstc_ground *ground, mstc_meter meter);

/* Completes `homes` with the depots' own fields, if they fit. */
mstc_status mstc_homes_fill_own(mstc_homes *homes, const mstc_settings *settings, mstc_meter meter);

void mstc_homes_release(mstc_homes *homes);

/* A way from a depot to a cell. An estimate has MSTC_NO_HEADING. */
typedef struct {
    float cost;
    unsigned arrival;
} mstc_way;

/* One robot's view of the ways home. */
typedef struct {
    const mstc_homes *homes;
    const mstc_robot *robot;
    const mstc_field *field; /* NULL where only estimates are to be had */
} mstc_home;

mstc_home mstc_home_of(const mstc_homes *homes, uint32_t robot);
mstc_way mstc_home_estimate(const mstc_home *home, mstc_cell cell);

static inline mstc_way mstc_home_way(const mstc_home *home, mstc_cell cell)
{
    if (!home->field) return mstc_home_estimate(home, cell);
    return (mstc_way){home->field->cost[cell], home->field->arrival[cell]};
}

#endif
