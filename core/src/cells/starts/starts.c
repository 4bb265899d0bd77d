#include "cells/starts/starts.h"

#include "cells/starts/recipe.h"
#include "ground/router.h"

#include <math.h>

/* Depots share a yard if they lie within this share of the ground's side. Wider gives wedges and rings to
 * fleets that territories around their own depots would serve better. */
static const double YARD_SHARE = 0.2;

/* The first start's style, and the most by which later ones multiply each weight. The best differs from site
 * to site: wider ranges suit more sites, and waste more starts on each. */
static const mstc_petal_style USUAL_STYLE = {
    .lane_price = 0.1F, .boundary_weight = 0.01F, .pocket_weight = 1.2F, .direction_weight = 0.3F};
static const float LANE_RANGE = 3, BOUNDARY_RANGE = 3, DIRECTION_RANGE = 2;

typedef enum {
    NO_PETALS,
    CONFINED_PETALS, /* inside territories, unless the robots share a yard */
    FREE_PETALS
} petal_use;

/* Rings take the place of the other shapes, for a fleet with an endurance in one yard. */
typedef enum { NO_RINGS, RINGS, RINGS_WITHOUT_PETALS } ring_use;

/* A start is of petals if its kind has them and the problem suits them, and otherwise of territories. */
typedef struct {
    petal_use petals;
    mstc_cut_shape spread_shape, yard_shape;
    ring_use rings;
    float temperature;
} start_kind;

/* The starts take these in turn. */
static const start_kind KINDS[] = {
    {CONFINED_PETALS, MSTC_CUT_GEODESIC, MSTC_CUT_GEODESIC, RINGS_WITHOUT_PETALS, 1},
    {NO_PETALS, MSTC_CUT_STRAIGHT, MSTC_CUT_STRAIGHT, NO_RINGS, 0},
    {CONFINED_PETALS, MSTC_CUT_GEODESIC, MSTC_CUT_FAN, RINGS, 1},
    {CONFINED_PETALS, MSTC_CUT_GEODESIC, MSTC_CUT_GEODESIC, NO_RINGS, 1},
    {CONFINED_PETALS, MSTC_CUT_GEODESIC, MSTC_CUT_GEODESIC, RINGS_WITHOUT_PETALS, 1},
    {CONFINED_PETALS, MSTC_CUT_STRAIGHT, MSTC_CUT_STRAIGHT, NO_RINGS, 1},
    {FREE_PETALS, MSTC_CUT_GEODESIC, MSTC_CUT_FAN, RINGS, 1},
    {CONFINED_PETALS, MSTC_CUT_GEODESIC, MSTC_CUT_GEODESIC, NO_RINGS, 1},
};
enum { KIND_COUNT = sizeof KINDS / sizeof *KINDS };

/* Whether the depots lie close together, beside the size of the ground. */
static bool in_one_yard(const mstc_problem *problem)
{
    for (size_t i = 1; i < problem->robots.count; i++)
        if (mstc_level_cost(problem->ground, mstc_problem_robot(problem, 0)->depot,
                            mstc_problem_robot(problem, i)->depot) >
            YARD_SHARE * sqrt((double)problem->cells.count))
            return false;
    return true;
}

/* Blocks that begin at the first cell to work fit a rectangular field exactly. Once each kind of start has
 * had those, the others are tried. */
static void place_blocks(const mstc_problem *problem, unsigned number, mstc_recipe *recipe)
{
    size_t columns = problem->ground->columns, first = problem->cells.items[0];
    uint64_t other = number < KIND_COUNT ? 0 : mstc_random_bits(&recipe->random);
    recipe->column_shift = (unsigned)(first % columns ^ other) & 1U;
    recipe->row_shift = (unsigned)(first / columns ^ other >> 1) & 1U;
}

static mstc_petal_style petal_style(unsigned number, mstc_random *random)
{
    mstc_petal_style style = USUAL_STYLE;
    if (number == 0) return style;
    style.lane_price *= LANE_RANGE * (float)mstc_random_share(random);
    style.boundary_weight *= BOUNDARY_RANGE * (float)mstc_random_share(random);
    style.pocket_weight *= 0.5F + (float)mstc_random_share(random);
    style.direction_weight *= DIRECTION_RANGE * (float)mstc_random_share(random);
    return style;
}

mstc_status mstc_make_start(const mstc_problem *problem, unsigned number, unsigned styles, mstc_trips *trips)
{
    const start_kind *kind = &KINDS[number % KIND_COUNT];
    bool yard = in_one_yard(problem);
    ring_use rings = yard && mstc_fleet_has_endurance(&problem->ground->fleet) ? kind->rings : NO_RINGS;
    mstc_recipe recipe = {.shape = rings == NO_RINGS ? MSTC_CUT_GEODESIC : MSTC_CUT_RINGS,
                          .temperature = kind->temperature,
                          .styles = styles,
                          .random = mstc_random_branch(problem->settings->seed, number)};
    place_blocks(problem, number, &recipe);
    if (kind->petals != NO_PETALS && rings != RINGS_WITHOUT_PETALS && mstc_problem_needs_refills(problem)) {
        recipe.territories = kind->petals == CONFINED_PETALS && !yard;
        recipe.petals = petal_style(number, &recipe.random);
        mstc_status status = mstc_start_with_petals(problem, recipe, trips);
        if (status != MSTC_OK || trips->count > 0) return status;
    }
    if (rings == NO_RINGS) recipe.shape = yard ? kind->yard_shape : kind->spread_shape;
    return mstc_start_with_territories(problem, recipe, trips);
}
