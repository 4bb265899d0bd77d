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

/* Blocks that begin at the first cell to work fit a rectangular field exactly. Later starts try the others.
 */
static void place_blocks(const mstc_problem *problem, unsigned number, mstc_recipe *recipe)
{
    size_t columns = problem->ground->columns, first = problem->cells.items[0];
    uint64_t other = number < 8 ? 0 : mstc_random_bits(&recipe->random);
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
    bool yard = in_one_yard(problem);
    mstc_recipe recipe = {.shape = MSTC_CUT_GEODESIC,
                          .temperature = 1,
                          .styles = styles,
                          .random = mstc_random_branch(problem->settings->seed, number)};
    place_blocks(problem, number, &recipe);
    if (mstc_fleet_has_endurance(&problem->ground->fleet) && yard && number % 2 == 0) {
        recipe.shape = MSTC_CUT_RINGS;
        if (number % 4 == 0) return mstc_start_with_territories(problem, recipe, trips);
    }
    if (mstc_problem_needs_refills(problem) && number % 8 != 1) {
        recipe.territories = !yard && number % 8 != 6;
        recipe.petals = petal_style(number, &recipe.random);
        mstc_status status = mstc_start_with_petals(problem, recipe, trips);
        if (status != MSTC_OK || trips->count > 0) return status;
    }
    if (number % 4 == 1) recipe.shape = MSTC_CUT_STRAIGHT;
    if (number % 8 == 1) recipe.temperature = 0;
    if (number % 4 == 2 && yard && recipe.shape != MSTC_CUT_RINGS) recipe.shape = MSTC_CUT_FAN;
    return mstc_start_with_territories(problem, recipe, trips);
}
