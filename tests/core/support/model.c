#include "model.h"

#include <math.h>

static const int east_of[MODEL_HEADINGS] = {0, 1, 1, 1, 0, -1, -1, -1};
static const int south_of[MODEL_HEADINGS] = {-1, -1, 0, 1, 1, 1, 0, -1};

static double degrees_of(double gradient)
{
    return atan(gradient) * 45 / atan(1);
}

static long clamp(long index, size_t count)
{
    if (index < 0) return 0;
    return index < (long)count ? index : (long)count - 1;
}

static double clamped_height(const test_site *site, long column, long row)
{
    return site->height_m[clamp(row, site->rows) * site->columns + clamp(column, site->columns)];
}

/* Past an edge, gdaldem continues the slope of the two cells inside it. In the top and bottom rows it does so
 * only up and down, and repeats the outer columns. A grid one cell across is level that way. */
static double window_height(const test_site *site, long column, long row, int east, int south)
{
    long x = column + east, y = row + south;
    bool outer_row = site->rows > 1 && (row == 0 || row == (long)site->rows - 1);
    if (y != clamp(y, site->rows) && outer_row)
        return 2 * clamped_height(site, x, row) - clamped_height(site, x, row - south);
    if (x != clamp(x, site->columns) && !outer_row)
        return 2 * clamped_height(site, column, y) - clamped_height(site, column - east, y);
    return clamped_height(site, x, y);
}

/* Horn's slope. A neighbour with no data is as high as the cell itself. */
static double cell_slope_deg(const test_site *site, size_t cell)
{
    double eastward = 0, southward = 0;
    for (int heading = 0; heading < MODEL_HEADINGS; heading++) {
        double height = window_height(site, (long)(cell % site->columns), (long)(cell / site->columns),
                                      east_of[heading], south_of[heading]);
        if (isnan(height)) height = site->height_m[cell];
        int weight = heading % 2 ? 1 : 2;
        eastward += weight * east_of[heading] * height;
        southward += weight * south_of[heading] * height;
    }
    return degrees_of(hypot(eastward / site->dx_m, southward / site->dy_m) / 8);
}

size_t model_beside(const test_site *site, size_t cell, int heading)
{
    size_t column = cell % site->columns + east_of[heading], row = cell / site->columns + south_of[heading];
    return column < site->columns && row < site->rows ? row * site->columns + column : MODEL_OFF_GRID;
}

static double run_m(const test_site *site, int heading)
{
    return hypot(east_of[heading] * site->dx_m, south_of[heading] * site->dy_m);
}

static double rise_m(const test_site *site, size_t cell, int heading)
{
    return fabs((double)site->height_m[model_beside(site, cell, heading)] - site->height_m[cell]);
}

static double step_slope_deg(const test_site *site, size_t cell, int heading)
{
    return degrees_of(rise_m(site, cell, heading) / run_m(site, heading));
}

static mstc_state state_before_reach(const test_site *site, size_t cell)
{
    mstc_state cover = site->cover[cell];
    if (isnan(site->height_m[cell])) return MSTC_NO_DATA;
    if (cover != MSTC_WORKED && cover != MSTC_DRIVE_ONLY) return cover;
    return cell_slope_deg(site, cell) > site->max_slope_deg ? MSTC_TOO_STEEP : cover;
}

static bool is_drivable(const test_model *model, size_t cell)
{
    return cell != MODEL_OFF_GRID &&
           (model->state[cell] == MSTC_WORKED || model->state[cell] == MSTC_DRIVE_ONLY);
}

static bool joins_gently(const test_model *model, size_t cell, int heading)
{
    return is_drivable(model, cell) && is_drivable(model, model_beside(model->site, cell, heading)) &&
           step_slope_deg(model->site, cell, heading) <= model->site->max_slope_deg;
}

static bool may_step(const test_model *model, size_t cell, int heading)
{
    if (!joins_gently(model, cell, heading)) return false;
    if (heading % 2 == 0) return true;
    int left = heading - 1, right = (heading + 1) % MODEL_HEADINGS;
    return model->site->moves == 8 && joins_gently(model, cell, left) && joins_gently(model, cell, right) &&
           joins_gently(model, model_beside(model->site, cell, left), right) &&
           joins_gently(model, model_beside(model->site, cell, right), left);
}

/* Spreads from the depots until nothing changes, and notes the least slope on the way. */
static void mark_unreachable(test_model *model)
{
    const test_site *site = model->site;
    bool reached[SITE_MAX_CELLS] = {false};
    for (size_t robot = 0; robot < site->robot_count; robot++)
        reached[site->robots[robot].depot] = true;
    for (bool spreading = true; spreading;) {
        spreading = false;
        for (size_t step = 0; step < site_cells(site) * MODEL_HEADINGS; step++) {
            size_t cell = step / MODEL_HEADINGS;
            int heading = (int)(step % MODEL_HEADINGS);
            if (!reached[cell] || !model->allowed[cell][heading]) continue;
            size_t next = model_beside(site, cell, heading);
            spreading = spreading || !reached[next];
            reached[next] = true;
        }
    }
    for (size_t cell = 0; cell < site_cells(site); cell++)
        if (is_drivable(model, cell) && !reached[cell]) model->state[cell] = MSTC_UNREACHABLE;
}

test_model model_of(const test_site *site)
{
    test_model model = {.site = site};
    for (size_t cell = 0; cell < site_cells(site); cell++)
        model.state[cell] = state_before_reach(site, cell);
    for (size_t cell = 0; cell < site_cells(site); cell++)
        for (int heading = 0; heading < MODEL_HEADINGS; heading++)
            model.allowed[cell][heading] = may_step(&model, cell, heading);
    mark_unreachable(&model);
    return model;
}

bool model_fits_depot(const test_model *model, size_t cell)
{
    for (int heading = 0; heading < MODEL_HEADINGS; heading++)
        if (model->allowed[cell][heading]) return true;
    return false;
}

size_t model_count(const test_model *model, mstc_state state)
{
    size_t count = 0;
    for (size_t cell = 0; cell < site_cells(model->site); cell++)
        count += model->state[cell] == state;
    return count;
}

double model_margin_deg(const test_site *site)
{
    /* fmin passes over the NaN of a cell with no data. */
    double margin = INFINITY;
    for (size_t cell = 0; cell < site_cells(site); cell++) {
        margin = fmin(margin, fabs(cell_slope_deg(site, cell) - site->max_slope_deg));
        for (int heading = 0; heading < MODEL_HEADINGS; heading++)
            if (model_beside(site, cell, heading) != MODEL_OFF_GRID)
                margin = fmin(margin, fabs(step_slope_deg(site, cell, heading) - site->max_slope_deg));
    }
    return margin;
}

double model_step_length_m(const test_site *site, size_t cell, int heading)
{
    return hypot(run_m(site, heading), rise_m(site, cell, heading));
}

double model_step_cost(const test_model *model, size_t cell, int heading)
{
    const test_site *site = model->site;
    double steepness = step_slope_deg(site, cell, heading) / 25;
    return site->alpha * run_m(site, heading) / fmin(site->dx_m, site->dy_m) + site->beta * steepness;
}

double model_turn_cost(const test_site *site, int before, int after)
{
    int clockwise = (after - before + MODEL_HEADINGS) % MODEL_HEADINGS;
    double degrees = 45 * fmin(clockwise, MODEL_HEADINGS - clockwise);
    return site->turn_cost * site->alpha * degrees / 90;
}

double model_time_s(const test_site *site, const test_robot *robot, double cost)
{
    return cost / site->alpha * fmin(site->dx_m, site->dy_m) / robot->speed_m_s;
}
