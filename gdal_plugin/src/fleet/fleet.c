#include "fleet/fleet.h"

#include "fleet/depot.h"

#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

static bool succeeded(mstc_status status)
{
    if (status == MSTC_OK) return true;
    CPLError(CE_Failure, status == MSTC_NO_MEMORY ? CPLE_OutOfMemory : CPLE_AppDefined,
             "cannot place the fleet: %s.", mstc_status_describe(status));
    return false;
}

static bool allocate(size_t robots, mg_fleet *fleet)
{
    fleet->names = VSI_CALLOC_VERBOSE(robots + 1, sizeof *fleet->names);
    if (fleet->names) fleet->depots = VSI_CALLOC_VERBOSE(robots, sizeof *fleet->depots);
    if (fleet->depots) fleet->places = VSI_CALLOC_VERBOSE(robots, sizeof *fleet->places);
    if (fleet->places) fleet->machines = VSI_CALLOC_VERBOSE(robots, sizeof *fleet->machines);
    if (fleet->machines) fleet->moved = VSI_CALLOC_VERBOSE(robots, sizeof *fleet->moved);
    return fleet->moved && succeeded(mstc_fleet_new(&fleet->robots));
}

typedef struct {
    const struct mg_options *options;
    const mg_depot_list *list;
    const mg_site *site;
    const mstc_ground *ground;
    mg_frame given, file; /* the coordinates of -depot and the report, and those of -depots */
    GDALProgressFunc progress;
    void *progress_data;
    mg_fleet *fleet;
} placing;

static mstc_status add_machine(mstc_fleet *robots, const mg_machine *machine, size_t cell)
{
    const size_t robot = mstc_fleet_size(robots);
    mstc_status status = mstc_fleet_add(robots, cell, machine->capacity);
    if (status == MSTC_OK) status = mstc_fleet_set_speed(robots, robot, machine->speed_m_s);
    if (status == MSTC_OK) status = mstc_fleet_set_refill_time(robots, robot, machine->refill_s);
    if (status == MSTC_OK) status = mstc_fleet_set_endurance(robots, robot, machine->endurance_s);
    return status;
}

static bool add_robot(const placing *p, const mg_depot *depot, size_t cell)
{
    mg_fleet *fleet = p->fleet;
    const size_t robot = mstc_fleet_size(fleet->robots);
    if (!mg_machine_at(p->options, depot, &p->site->grid, &fleet->machines[robot])) return false;
    fleet->depots[robot] = mg_frame_centre(&p->given, cell);
    fleet->places[robot] = mg_grid_place(&p->site->grid, cell);
    fleet->names[robot] = VSI_STRDUP_VERBOSE(depot->name);
    return fleet->names[robot] && succeeded(add_machine(fleet->robots, &fleet->machines[robot], cell));
}

/* The first robots are one for each depot; the rest go round the depots that have robots left. */
static bool add_robots_at_depots(const placing *p)
{
    const mg_depot *depots = p->list->depots;
    size_t robots = 0;
    for (size_t at = 0; at < p->list->count; at++)
        robots += (size_t)depots[at].robots;
    if (!allocate(robots, p->fleet)) return false;
    for (size_t at = 0; at < p->list->count; at++) {
        const mg_frame *frame = depots[at].from_file ? &p->file : &p->given;
        size_t cell;
        if (!p->progress(0, NULL, p->progress_data) ||
            !mg_depot_settle(p->options, p->site, frame, p->ground, &depots[at], at + 1, &cell,
                             &p->fleet->moved[at]) ||
            !add_robot(p, &depots[at], cell))
            return false;
    }
    p->fleet->depot_count = p->list->count;
    for (int turn = 1; mstc_fleet_size(p->fleet->robots) < robots; turn++)
        for (size_t at = 0; at < p->list->count; at++)
            if (turn < depots[at].robots &&
                !add_robot(p, &depots[at], mstc_fleet_depot(p->fleet->robots, at)))
                return false;
    return true;
}

/* Ground with no work can still be mapped, so that leaves the fleet empty and is no error. */
static bool add_robots_at_placed_depot(const placing *p)
{
    const mg_depot depot = {.name = "", .robots = MAX(p->options->robots, 1)};
    if (!allocate((size_t)depot.robots, p->fleet)) return false;
    size_t cell, cells_gained;
    const mstc_status status = mstc_ground_suggest_depot(p->ground, &cell, &cells_gained);
    if (status == MSTC_NO_WORK) return true;
    p->fleet->depot_placed = true;
    p->fleet->depot_count = 1;
    bool ok = succeeded(status);
    for (int robot = 0; ok && robot < depot.robots; robot++)
        ok = add_robot(p, &depot, cell);
    return ok;
}

bool mg_fleet_place(const struct mg_options *options, const mg_depot_list *list, const mg_site *site,
                    const mstc_ground *ground, GDALProgressFunc progress, void *progress_data,
                    mg_fleet **fleet)
{
    *fleet = VSI_CALLOC_VERBOSE(1, sizeof **fleet);
    if (!*fleet) return false;
    placing p = {.options = options,
                 .list = list,
                 .site = site,
                 .ground = ground,
                 .progress = progress,
                 .progress_data = progress_data,
                 .fleet = *fleet};
    const bool ok = mg_frame_open_as_given(options, &site->grid, &p.given) &&
                    (!options->depots_file || mg_frame_open_for_file(options, list, &site->grid, &p.file)) &&
                    (list->count ? add_robots_at_depots(&p) : add_robots_at_placed_depot(&p));
    mg_frame_close(&p.given);
    mg_frame_close(&p.file);
    if (!ok) {
        mg_fleet_free(*fleet);
        *fleet = NULL;
    }
    return ok;
}

void mg_fleet_free(mg_fleet *fleet)
{
    if (!fleet) return;
    mstc_fleet_free(fleet->robots);
    CSLDestroy(fleet->names);
    VSIFree(fleet->depots);
    VSIFree(fleet->places);
    VSIFree(fleet->machines);
    VSIFree(fleet->moved);
    VSIFree(fleet);
}
