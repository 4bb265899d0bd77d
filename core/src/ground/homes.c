#include "ground/homes.h"

#include "base/memory.h"
#include "ground/router.h"

#include <math.h>

/* About how many cells are sampled for the usual stretch. More give a steadier estimate, and each costs a
 * look at every depot. */
enum { STRETCH_SAMPLES = 4099 };

static bool list_depots(mstc_homes *homes)
{
    const mstc_fleet *fleet = &homes->ground->fleet;
    homes->depot_of_robot = mstc_array(fleet->count, sizeof *homes->depot_of_robot);
    if (!homes->depot_of_robot) return false;
    for (size_t robot = 0; robot < fleet->count; robot++) {
        uint32_t depot = 0;
        while (depot < homes->depots.count && homes->depots.items[depot] != fleet->items[robot].depot)
            depot++;
        if (depot == homes->depots.count && !MSTC_PUSH(&homes->depots, fleet->items[robot].depot))
            return false;
        homes->depot_of_robot[robot] = depot;
    }
    return true;
}

static mstc_status fill_own_field(void *context, size_t depot, int worker, mstc_meter meter)
{
    (void)worker;
    mstc_homes *homes = context;
    mstc_field_query query = {
        .sources = &homes->depots.items[depot], .source_count = 1, .with_turns = true, .meter = meter};
    return mstc_field_fill(&homes->own[depot], homes->ground, query);
}

static mstc_status fill_own_fields(mstc_homes *homes, int threads, mstc_meter meter)
{
    homes->own = mstc_array(homes->depots.count, sizeof *homes->own);
    if (!homes->own) return MSTC_NO_MEMORY;
    return mstc_run_tasks(homes->depots.count, threads, fill_own_field, homes, meter);
}

static float usual_stretch(const mstc_homes *homes)
{
    const mstc_ground *ground = homes->ground;
    double real = 1, level = 1;
    for (size_t cell = 0; cell < ground->cells; cell += 1 + ground->cells / STRETCH_SAMPLES) {
        if (!mstc_is_work(ground, (mstc_cell)cell)) continue;
        float least = INFINITY;
        for (size_t depot = 0; depot < homes->depots.count; depot++)
            least = fminf(least, mstc_level_cost(ground, homes->depots.items[depot], (mstc_cell)cell));
        real += homes->nearest.cost[cell];
        level += least;
    }
    return (float)(real / level);
}

mstc_status mstc_homes_make(mstc_homes *homes, const mstc_ground *ground, mstc_meter meter)
{
    *homes = (mstc_homes){.ground = ground};
    if (!list_depots(homes)) return MSTC_NO_MEMORY;
    mstc_field_query query = {.sources = homes->depots.items,
                              .source_count = homes->depots.count,
                              .with_turns = true,
                              .meter = meter};
    return mstc_field_fill(&homes->nearest, ground, query);
}

mstc_status mstc_homes_fill_own(mstc_homes *homes, const mstc_settings *settings, mstc_meter meter)
{
    if (homes->depots.count == 1) return MSTC_OK;
    if (homes->ground->cells <= settings->field_budget_cells / homes->depots.count)
        return fill_own_fields(homes, settings->threads, meter);
    homes->stretch = usual_stretch(homes);
    return MSTC_OK;
}

void mstc_homes_release(mstc_homes *homes)
{
    for (size_t depot = 0; homes->own && depot < homes->depots.count; depot++)
        mstc_field_release(&homes->own[depot]);
    free(homes->own);
    mstc_field_release(&homes->nearest);
    free(homes->depot_of_robot);
    free(homes->depots.items);
    *homes = (mstc_homes){0};
}

mstc_home mstc_home_of(const mstc_homes *homes, uint32_t robot)
{
    mstc_home home = {homes, &homes->ground->fleet.items[robot], NULL};
    if (homes->depots.count == 1) home.field = &homes->nearest;
    if (homes->own) home.field = &homes->own[homes->depot_of_robot[robot]];
    return home;
}

mstc_way mstc_home_estimate(const mstc_home *home, mstc_cell cell)
{
    const mstc_homes *homes = home->homes;
    float stretched = homes->stretch * mstc_level_cost(homes->ground, home->robot->depot, cell);
    return (mstc_way){fmaxf(stretched, homes->nearest.cost[cell]), MSTC_NO_HEADING};
}
