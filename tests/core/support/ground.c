#include "ground.h"

#include "model/settings.h"

#include <CUnit/CUnit.h>

mstc_ground *ground_without_fleet(const test_site *site)
{
    const mstc_settings settings = {.max_slope_deg = site->max_slope_deg,
                                    .alpha = site->alpha,
                                    .beta = site->beta,
                                    .turn_cost = site->turn_cost,
                                    .moves = site->moves,
                                    .threads = 1};
    mstc_ground *ground = NULL;
    mstc_status status = mstc_ground_new(site->columns, site->rows, site->dx_m, site->dy_m, site->height_m,
                                         site->cover, &settings, &ground);
    CU_ASSERT_EQUAL_FATAL(status, MSTC_OK);
    return ground;
}

mstc_status ground_add_fleet(mstc_ground *ground, const test_site *site)
{
    mstc_fleet *fleet = NULL;
    mstc_status status = site_make_fleet(site, &fleet);
    if (status == MSTC_OK) status = mstc_ground_reach(ground, fleet);
    mstc_fleet_free(fleet);
    return status;
}

mstc_ground *ground_with_fleet(const test_site *site)
{
    mstc_ground *ground = ground_without_fleet(site);
    CU_ASSERT_EQUAL_FATAL(ground_add_fleet(ground, site), MSTC_OK);
    return ground;
}
