#include "explain/explain.h"
#include "fleet/frame.h"
#include "result.h"

#include <cpl_string.h>

/* Rough ground always has a few pockets, which are not worth a warning. */
static const double MUCH = 0.05;

static size_t count_work_cut_off(const mg_result *result)
{
    const mg_grid *grid = &result->site->grid;
    const uint8_t *states = mstc_ground_states(result->ground);
    size_t count = 0;
    for (size_t cell = 0, cells = grid->columns * grid->rows; cell < cells; cell++)
        count += states[cell] == MSTC_UNREACHABLE && mg_grid_cover(grid, cell) == MSTC_WORKED;
    return count - mstc_ground_work_out_of_range(result->ground);
}

static bool find_further_depot(mg_result *result)
{
    size_t cell = 0;
    const mstc_status status = mstc_ground_suggest_depot(result->ground, &cell, &result->further_depot.cells);
    if (status == MSTC_NO_WORK) return true;
    if (!mg_core_ok(result, status)) return false;
    mg_frame frame;
    const bool ok = mg_frame_open_as_given(result->options, &result->site->grid, &frame);
    if (ok) result->further_depot.point = mg_frame_centre(&frame, cell);
    mg_frame_close(&frame);
    return ok;
}

static const char *way_out(const mg_result *result)
{
    const mg_further_depot *further = &result->further_depot;
    if (further->cells == 0)
        return "its cells have no step out of them, so raise -max_slope or give a smaller -tr";
    /* Any -depot takes the place of the one that was chosen, so that one has to be given too. */
    const mg_point placed = result->fleet->depots[0];
    const char *beside =
        result->fleet->depot_placed
            ? CPLSPrintf(", beside the one placed at " MG_POINT_FORMAT ",", placed.x, placed.y)
            : "";
    return CPLSPrintf("a further -depot at " MG_POINT_FORMAT "%s would gain most, %s", further->point.x,
                      further->point.y, beside, mg_area_in_words(&result->site->grid, further->cells).text);
}

bool mg_explain_cut_off(mg_result *result, CPLErr severity_if_all)
{
    const size_t cut_off = count_work_cut_off(result);
    const size_t connected =
        mg_totals_of(result).cells[MSTC_WORKED] + mstc_ground_work_out_of_range(result->ground);
    const double share = cut_off ? (double)cut_off / (double)(cut_off + connected) : 0;
    if (share < MUCH) return true;
    if (!find_further_depot(result)) return false;
    const mg_area_words area = mg_area_in_words(&result->site->grid, cut_off);
    if (connected == 0) {
        CPLError(severity_if_all, CPLE_AppDefined,
                 "nothing in %s%s can be worked, because all %s of workable ground are cut off from every "
                 "depot: %s.",
                 result->options->dem, result->site->done_cells ? " beyond -done" : "", area.text,
                 way_out(result));
        return severity_if_all != CE_Failure;
    }
    CPLError(CE_Warning, CPLE_AppDefined, "%s of workable ground (%.0f%%) are cut off from every depot: %s.",
             area.text, MIN(100 * share, 99), way_out(result));
    return true;
}
