/* The covering graph. The shortest level step costs 1, and no step costs less. */
#ifndef MSTC_GROUND_H
#define MSTC_GROUND_H

#include "base/memory.h"
#include "model/cost.h"

typedef uint32_t mstc_cell;
#define MSTC_NONE UINT32_MAX

typedef mstc_numbers mstc_cells;

/* Headings run counter-clockwise from east, north being the top of the grid. Even ones are side steps. */
enum { MSTC_EAST = 0, MSTC_NORTH = 2, MSTC_WEST = 4, MSTC_SOUTH = 6, MSTC_HEADINGS = 8, MSTC_NO_HEADING = 8 };

/* What a step adds to a cell's column and to its row. */
static const int MSTC_COLUMN_STEP[MSTC_HEADINGS] = {1, 1, 0, -1, -1, -1, 0, 1};
static const int MSTC_ROW_STEP[MSTC_HEADINGS] = {0, -1, -1, -1, 0, 1, 1, 1};

struct mstc_ground {
    size_t columns, rows, cells;
    double dx_m, dy_m, step_m; /* the last is the lesser of the others */
    mstc_settings settings;
    const float *height_m;
    uint8_t *state;
    uint8_t *exits;                    /* bit h: the step with heading h is allowed */
    int32_t offset[MSTC_HEADINGS];     /* what a step adds to a cell's number */
    double length_m[MSTC_HEADINGS];    /* horizontal */
    float level_cost[MSTC_HEADINGS];   /* of a step on the level */
    float turn[MSTC_HEADINGS + 1][16]; /* from one heading to another; 0 if either is MSTC_NO_HEADING */

    /* Set by mstc_ground_reach. */
    float (*cost)[4];    /* of the allowed steps with headings 0 to 3; the others are their reverses */
    float max_step_cost; /* no step is dearer; at least that of a diagonal at the reference slope */
    mstc_fleet fleet;
    size_t work_cells, work_out_of_range;
    uint16_t *surest_robot; /* for each cell, one that can reach it; NULL if none has an endurance */
    uint8_t *work_cut_off;  /* a flag for each cell: it is unreachable, and would be worked if it were not */
    uint32_t *piece_of_robot; /* the first robot whose depot is connected to this robot's */
};

static inline unsigned mstc_reverse(unsigned heading)
{
    return heading ^ 4U;
}

static inline bool mstc_can_step(const mstc_ground *ground, mstc_cell cell, unsigned heading)
{
    return (ground->exits[cell] >> heading) & 1U;
}

static inline mstc_cell mstc_beside(const mstc_ground *ground, mstc_cell cell, unsigned heading)
{
    return cell + (mstc_cell)ground->offset[heading];
}

/* The step must be allowed. */
static inline float mstc_step_cost(const mstc_ground *ground, mstc_cell cell, unsigned heading)
{
    return ground->cost[heading < 4 ? cell : mstc_beside(ground, cell, heading)][heading & 3U];
}

static inline bool mstc_is_work(const mstc_ground *ground, mstc_cell cell)
{
    return ground->state[cell] == MSTC_WORKED;
}

#endif
