#include "fleet/machine.h"

#include <cpl_string.h>
#include <limits.h>
#include <math.h>

/* 0.29 ha is 29 cells of 100 m2, though the division gives a hair less. */
static const double ROUNDING_MARGIN = 1 + 1e-9;

static double speed_at(const struct mg_options *options, const mg_depot *depot)
{
    return depot->speed_m_s > 0 ? depot->speed_m_s : options->speed_m_s;
}

static bool refuse_load(const char *source, double load_m2, const mg_grid *grid)
{
    CPLError(
        CE_Failure, CPLE_IllegalArg,
        "%s is %.10gha, which is less than one cell of %g by %g m: give at least %.10gha, or a smaller -tr.",
        source, load_m2 / MG_M2_PER_HA, grid->dx, grid->dy, grid->dx * grid->dy / MG_M2_PER_HA);
    return false;
}

static bool check_swath_load(const struct mg_options *options, mg_load load, bool own)
{
    const double least_m2 = options->width_m * options->width_m;
    const char *source =
        own ? CPLSPrintf("a capacity in -depots %.1000s", options->depots_file) : "-capacity";
    if (load.cells > 0)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s counts cells, and a plan with -width has none: give an area, such as 2.5ha.", source);
    else if (load.area_m2 > 0 && load.area_m2 * ROUNDING_MARGIN < least_m2)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is %.10gha, which is used up within one -width: give at least %.10gha.", source,
                 load.area_m2 / MG_M2_PER_HA, least_m2 / MG_M2_PER_HA);
    else
        return true;
    return false;
}

bool mg_machine_at(const struct mg_options *options, const mg_depot *depot, const mg_grid *grid,
                   mg_machine *machine)
{
    const bool own = depot->capacity.cells > 0 || depot->capacity.area_m2 > 0;
    const mg_load load = own ? depot->capacity : options->capacity;
    const double cells =
        load.area_m2 > 0 ? load.area_m2 / (grid->dx * grid->dy) * ROUNDING_MARGIN : load.cells;
    *machine = (mg_machine){
        .capacity = (size_t)fmin(cells, INT_MAX),
        .load_m2 = load.area_m2,
        .speed_m_s = speed_at(options, depot),
        .refill_s = options->refill_s,
        .endurance_s = depot->endurance_s > 0 ? depot->endurance_s : options->endurance_s,
    };
    if (mg_wants_swaths(options)) {
        machine->capacity = 0;
        return check_swath_load(options, load, own);
    }
    if (load.area_m2 == 0 || machine->capacity > 0) return true;
    return refuse_load(own ? CPLSPrintf("a capacity in -depots %.1000s", options->depots_file) : "-capacity",
                       load.area_m2, grid);
}

/* What only auto can honour, in the user's terms; NULL if there is nothing. */
static const char *need_of_auto(const struct mg_options *options, const mg_depot_list *list)
{
    if (options->endurance_s > 0) return "-endurance";
    for (size_t at = 0; at < list->count; at++) {
        const mg_depot *depot = &list->depots[at];
        if (depot->endurance_s > 0) return CPLSPrintf("the endurance in -depots %s", options->depots_file);
        if (speed_at(options, depot) != speed_at(options, list->depots))
            return CPLSPrintf("the unequal speeds that -depots %s gives the robots", options->depots_file);
    }
    return NULL;
}

bool mg_machines_suit_method(const struct mg_options *options, const mg_depot_list *list)
{
    const char *need = options->method == MSTC_METHOD_AUTO ? NULL : need_of_auto(options, list);
    if (need)
        CPLError(CE_Failure, CPLE_IllegalArg, "-method %s cannot honour %s: use -method auto.",
                 mstc_method_name((mstc_method)options->method), need);
    return !need;
}
