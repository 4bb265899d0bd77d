/* What the fleet can reach, and what the steps there cost. */
#include "base/memory.h"
#include "ground/pieces.h"
#include "ground/range.h"
#include "ground/slope.h"

#include <string.h>

enum { STORED_HEADINGS = 4, CELLS_PER_TASK = 16384 };

static const double PROGRESS_COSTS = 0.1; /* where ranges follow */

static mstc_status check_fleet(const mstc_ground *ground, const mstc_fleet *fleet)
{
    if (!ground || !fleet || fleet->count == 0 || fleet->for_swaths || ground->fleet.count > 0)
        return MSTC_BAD_ARGUMENT;
    for (size_t robot = 0; robot < fleet->count; robot++)
        if (!mstc_ground_fits_depot(ground, fleet->items[robot].depot)) return MSTC_BAD_DEPOT;
    return MSTC_OK;
}

static bool flood_from_depots(const mstc_ground *ground, const mstc_fleet *fleet, uint8_t *reached,
                              uint32_t *piece_of_robot)
{
    for (size_t robot = 0; robot < fleet->count; robot++)
        piece_of_robot[robot] = MSTC_NONE;
    mstc_piece piece = {0};
    bool ok = true;
    for (uint32_t robot = 0; ok && robot < fleet->count; robot++) {
        if (piece_of_robot[robot] != MSTC_NONE) continue;
        ok = mstc_piece_find(&piece, ground, fleet->items[robot].depot, reached);
        for (size_t other = robot; other < fleet->count; other++)
            if (piece_of_robot[other] == MSTC_NONE && reached[fleet->items[other].depot])
                piece_of_robot[other] = robot;
    }
    free(piece.items);
    return ok;
}

static void mark_unreachable(mstc_ground *ground, const uint8_t *reached)
{
    uint8_t *state = ground->state, *cut_off = ground->work_cut_off;
    size_t work_cells = 0;
    for (size_t cell = 0, cells = ground->cells; cell < cells; cell++) {
        if (reached[cell]) {
            work_cells += state[cell] == MSTC_WORKED;
        } else if (state[cell] == MSTC_WORKED || state[cell] == MSTC_DRIVE_ONLY) {
            cut_off[cell] = state[cell] == MSTC_WORKED;
            state[cell] = MSTC_UNREACHABLE;
        }
    }
    ground->work_cells = work_cells;
}

/* 0 for a step that is not allowed. */
static inline float rise_m(const mstc_ground *ground, mstc_cell cell, unsigned heading)
{
    mstc_cell next = mstc_can_step(ground, cell, heading) ? mstc_beside(ground, cell, heading) : cell;
    return fabsf(ground->height_m[next] - ground->height_m[cell]);
}

/* The paper's Eq. 2, divided by alpha. */
typedef struct {
    float length_m[STORED_HEADINGS], level_cost[STORED_HEADINGS];
    mstc_slope_term slope;
} tariff;

static inline float price(const tariff *t, unsigned heading, float rise)
{
    return t->level_cost[heading] +
           mstc_slope_cost(&t->slope, mstc_gradient_deg(rise / t->length_m[heading]));
}

static tariff tariff_of(const mstc_ground *ground)
{
    tariff t;
    for (unsigned heading = 0; heading < STORED_HEADINGS; heading++) {
        t.length_m[heading] = (float)ground->length_m[heading];
        t.level_cost[heading] = ground->level_cost[heading];
    }
    t.slope = mstc_slope_term_of(&ground->settings);
    return t;
}

/* Prices a cell's steps, and returns the dearest. */
static inline float price_cell(mstc_ground *ground, const tariff *t, mstc_cell cell)
{
    const float rise[] = {rise_m(ground, cell, 0), rise_m(ground, cell, 1), rise_m(ground, cell, 2),
                          rise_m(ground, cell, 3)};
    float *cost = ground->cost[cell], dearest = 0;
#pragma omp simd
    for (unsigned heading = 0; heading < STORED_HEADINGS; heading++)
        cost[heading] = price(t, heading, rise[heading]);
    for (unsigned heading = 0; heading < STORED_HEADINGS; heading++)
        dearest = cost[heading] > dearest ? cost[heading] : dearest;
    return dearest;
}

/* `max_step_cost` owes nothing to the slope limit, so a limit that blocks nothing changes no plan. */
static mstc_status set_costs(mstc_ground *ground, const uint8_t *reached, mstc_meter meter)
{
    const tariff t = tariff_of(ground);
    float dearest = t.level_cost[1] + mstc_slope_cost(&t.slope, (float)MSTC_REFERENCE_SLOPE_DEG);
#pragma omp parallel for num_threads(ground->settings.threads) if (ground->cells >= MSTC_PARALLEL_CELLS)     \
    firstprivate(t) schedule(dynamic) reduction(max                                                          \
                                                : dearest)
    for (size_t first = 0; first < ground->cells; first += CELLS_PER_TASK) {
        if (mstc_report(meter, (double)first / (double)ground->cells) != MSTC_OK) continue;
        for (size_t cell = first; cell < first + CELLS_PER_TASK && cell < ground->cells; cell++) {
            float cost = reached[cell] ? price_cell(ground, &t, (mstc_cell)cell) : 0;
            dearest = cost > dearest ? cost : dearest;
        }
    }
    ground->max_step_cost = dearest;
    return mstc_report(meter, 1);
}

static mstc_status take_fleet(mstc_ground *ground, const mstc_fleet *fleet, uint8_t *reached,
                              mstc_meter meter)
{
    ground->fleet = (mstc_fleet){
        .items = mstc_array(fleet->count, sizeof(mstc_robot)), .count = fleet->count, .room = fleet->count};
    ground->piece_of_robot = mstc_array(fleet->count, sizeof *ground->piece_of_robot);
    ground->cost = mstc_dense_array(ground->cells, sizeof *ground->cost);
    if (!ground->fleet.items || !ground->piece_of_robot || !ground->cost ||
        !flood_from_depots(ground, fleet, reached, ground->piece_of_robot))
        return MSTC_NO_MEMORY;
    memcpy(ground->fleet.items, fleet->items, fleet->count * sizeof(mstc_robot));
    mstc_fleet_count_in_costs(&ground->fleet, ground->step_m);
    if (!mstc_fleet_has_endurance(fleet)) return set_costs(ground, reached, meter);
    mstc_status status = set_costs(ground, reached, mstc_meter_part(meter, 0, PROGRESS_COSTS));
    if (status != MSTC_OK) return status;
    return mstc_ground_limit_range(ground, reached, mstc_meter_part(meter, PROGRESS_COSTS, 1));
}

static void drop_fleet(mstc_ground *ground)
{
    free(ground->fleet.items);
    free(ground->piece_of_robot);
    free(ground->cost);
    ground->fleet = (mstc_fleet){0};
    ground->piece_of_robot = NULL;
    ground->cost = NULL;
}

mstc_status mstc_ground_reach(mstc_ground *ground, const mstc_fleet *fleet)
{
    mstc_status status = check_fleet(ground, fleet);
    if (status != MSTC_OK) return status;
    uint8_t *reached = mstc_array(ground->cells, 1);
    mstc_watch watch;
    mstc_meter meter = mstc_watch_begin(&watch, ground->settings.ground_progress,
                                        ground->settings.ground_progress_context, ground->cells);
    status = reached ? take_fleet(ground, fleet, reached, meter) : MSTC_NO_MEMORY;
    if (status == MSTC_OK)
        mark_unreachable(ground, reached);
    else
        drop_fleet(ground);
    free(reached);
    return status;
}
