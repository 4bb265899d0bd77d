/* From heights and cover to the cells' states and the steps allowed between them. */
#include "ground/ground.h"

#include "base/memory.h"
#include "ground/slope.h"

#include <omp.h>

enum { NORTH_EAST = 1, NORTH_WEST = 3, SOUTH_WEST = 5, SOUTH_EAST = 7 };

/* A shorter row takes less time than a report. */
enum { LEAST_COLUMNS_TO_REPORT = 256 };

static void set_headings(mstc_ground *ground)
{
    for (int heading = 0; heading < MSTC_HEADINGS; heading++) {
        double x_m = MSTC_COLUMN_STEP[heading] * ground->dx_m, y_m = MSTC_ROW_STEP[heading] * ground->dy_m;
        ground->offset[heading] =
            MSTC_ROW_STEP[heading] * (int32_t)ground->columns + MSTC_COLUMN_STEP[heading];
        ground->length_m[heading] = sqrt(x_m * x_m + y_m * y_m);
        ground->level_cost[heading] = (float)(ground->length_m[heading] / ground->step_m);
        for (int after = 0; after < MSTC_HEADINGS; after++) {
            int eighths = abs(after - heading);
            if (eighths > 4) eighths = MSTC_HEADINGS - eighths;
            ground->turn[heading][after] = (float)mstc_turn_cost(&ground->settings, eighths / 2.0);
        }
    }
}

/* Finite even at 90 degrees, so that no allowed step has a cost that overflows. */
static double gradient_of(double slope_deg)
{
    static const double UPRIGHT = 1e9;
    return slope_deg < 90 ? fmin(tan(slope_deg / MSTC_DEGREES_PER_RADIAN), UPRIGHT) : UPRIGHT;
}

static inline bool is_drivable(uint8_t state)
{
    return (uint8_t)(state - MSTC_WORKED) <= MSTC_DRIVE_ONLY - MSTC_WORKED;
}

static bool is_valid_cover(const uint8_t *cover, size_t cells)
{
    uint8_t faults = 0;
#pragma omp simd reduction(| : faults)
    for (size_t cell = 0; cell < cells; cell++)
        faults |= ((cover[cell] > MSTC_OBSTACLE) & !is_drivable(cover[cell] ^ MSTC_ON_ROAD)) |
                  (cover[cell] == MSTC_UNREACHABLE);
    return !faults;
}

static void set_row_states(const mstc_relief *relief, size_t row, const uint8_t *cover, double most_squared,
                           uint8_t *states)
{
    for (size_t first = 0; first < relief->columns; first += MSTC_SPAN) {
        double squared[MSTC_SPAN];
        size_t count = mstc_horn_span(relief, row, first, squared), cell = row * relief->columns + first;
        for (size_t i = 0; i < count; i++, cell++) {
            uint8_t given = cover ? cover[cell] : MSTC_WORKED, state = given & ~MSTC_ON_ROAD;
            if (is_drivable(state) && !(squared[i] <= most_squared))
                state = given & MSTC_ON_ROAD ? MSTC_DRIVE_ONLY : MSTC_TOO_STEEP;
            states[cell] = isfinite(relief->height_m[cell]) ? state : MSTC_NO_DATA;
        }
    }
}

/* For a loop whose rows are shared evenly among the threads, the first of them going to the caller's. */
static bool go_on_at_row(const mstc_ground *ground, size_t row, mstc_meter meter)
{
    if (ground->columns < LEAST_COLUMNS_TO_REPORT) return true;
    return mstc_report(meter, (double)row * omp_get_num_threads() / (double)ground->rows) == MSTC_OK;
}

static void set_states(mstc_ground *ground, const mstc_relief *relief, const uint8_t *cover, mstc_meter meter)
{
    /* gdaldem writes single precision: a slope that would round to the limit there is within it. */
    float limit_deg = (float)ground->settings.max_slope_deg;
    double most = gradient_of(((double)limit_deg + nextafterf(limit_deg, INFINITY)) / 2);
#pragma omp parallel for num_threads(ground->settings.threads) if (ground->cells >= MSTC_PARALLEL_CELLS)
    for (size_t row = 0; row < ground->rows; row++)
        if (go_on_at_row(ground, row, meter)) set_row_states(relief, row, cover, most * most, ground->state);
}

/* Sets the heading's bit in `gentle` where the step from a cell of the row joins two drivable cells within
 * the slope limit. The heading is from 0 to 3, and the step stays on the grid. */
static void mark_gentle(const mstc_ground *ground, size_t row, unsigned heading, double most_gradient,
                        uint8_t *gentle)
{
    size_t first = row * ground->columns + (heading == NORTH_WEST);
    size_t end = (row + 1) * ground->columns - (heading <= NORTH_EAST);
    size_t offset = (size_t)(ptrdiff_t)ground->offset[heading];
    const float *height_m = ground->height_m;
    const uint8_t *state = ground->state;
    double most_rise_m = most_gradient * ground->length_m[heading];
    for (size_t cell = first; cell < end; cell++) {
        unsigned fits = fabs((double)height_m[cell + offset] - height_m[cell]) <= most_rise_m;
        gentle[cell] |= (fits & is_drivable(state[cell]) & is_drivable(state[cell + offset])) << heading;
    }
}

/* In the lowest bit: whether all four side steps are allowed in the square with this south-west corner. */
static inline uint8_t square_is_open(const uint8_t *corner, ptrdiff_t columns)
{
    return corner[0] & corner[-columns] & ((corner[0] & corner[1]) >> MSTC_NORTH);
}

/* No step in `gentle` leaves the grid, so reading past the end of a row finds none. */
static inline uint8_t exits_of(const uint8_t *gentle, ptrdiff_t columns)
{
    const uint8_t *south = gentle + columns;
    uint8_t east = gentle[0] & 1, north = (gentle[0] >> MSTC_NORTH) & 1;
    uint8_t west = gentle[-1] & 1, southward = (south[0] >> MSTC_NORTH) & 1;
    uint8_t north_east = (gentle[0] >> NORTH_EAST) & square_is_open(gentle, columns) & 1;
    uint8_t north_west = (gentle[0] >> NORTH_WEST) & square_is_open(gentle - 1, columns) & 1;
    uint8_t south_west = (south[-1] >> NORTH_EAST) & square_is_open(south - 1, columns) & 1;
    uint8_t south_east = (south[1] >> NORTH_WEST) & square_is_open(south, columns) & 1;
    return east << MSTC_EAST | north_east << NORTH_EAST | north << MSTC_NORTH | north_west << NORTH_WEST |
           west << MSTC_WEST | south_west << SOUTH_WEST | southward << MSTC_SOUTH | south_east << SOUTH_EAST;
}

static bool set_exits(mstc_ground *ground, mstc_meter meter)
{
    size_t columns = ground->columns, margin = columns + 1;
    uint8_t *padded = mstc_array(ground->cells + 2 * margin, 1);
    if (!padded) return false;
    uint8_t *gentle = padded + margin, *exits = ground->exits;
    /* A step exactly at the limit is allowed, whichever way the tangent rounds. */
    double most_gradient = gradient_of(ground->settings.max_slope_deg) * (1 + 1e-14);
    unsigned stride = ground->settings.moves == 8 ? 1 : 2;
#pragma omp parallel num_threads(ground->settings.threads) if (ground->cells >= MSTC_PARALLEL_CELLS)
    {
#pragma omp for
        for (size_t row = 0; row < ground->rows; row++) {
            if (!go_on_at_row(ground, row, meter)) continue;
            for (unsigned heading = 0; heading < (row > 0 ? MSTC_WEST : NORTH_EAST); heading += stride)
                mark_gentle(ground, row, heading, most_gradient, gentle);
        }
#pragma omp for simd
        for (size_t cell = 0; cell < ground->cells; cell++)
            exits[cell] = exits_of(gentle + cell, (ptrdiff_t)columns);
    }
    free(padded);
    return true;
}

static bool fill(mstc_ground *ground, const mstc_relief *relief, const uint8_t *cover, mstc_meter meter)
{
    ground->state = mstc_dense_array(ground->cells, 1);
    ground->exits = mstc_dense_array(ground->cells, 1);
    ground->work_cut_off = mstc_dense_array(ground->cells, 1);
    if (!ground->state || !ground->exits || !ground->work_cut_off) return false;
    set_headings(ground);
    set_states(ground, relief, cover, mstc_meter_part(meter, 0, 0.5));
    return mstc_go_on(meter) && set_exits(ground, mstc_meter_part(meter, 0.5, 1)) &&
           mstc_report(meter, 1) == MSTC_OK;
}

mstc_status mstc_ground_new(size_t columns, size_t rows, double dx_m, double dy_m, const float *height_m,
                            const uint8_t *cover, const mstc_settings *settings, mstc_ground **ground)
{
    if (!ground) return MSTC_BAD_ARGUMENT;
    *ground = NULL;
    const mstc_relief relief = {columns, rows, dx_m, dy_m, height_m};
    mstc_status status = settings ? mstc_relief_check(&relief) : MSTC_BAD_ARGUMENT;
    if (status != MSTC_OK) return status;
    if (cover && !is_valid_cover(cover, columns * rows)) return MSTC_BAD_ARGUMENT;
    mstc_ground *made = mstc_array(1, sizeof *made);
    if (!made) return MSTC_NO_MEMORY;
    *made = (mstc_ground){.columns = columns,
                          .rows = rows,
                          .cells = columns * rows,
                          .dx_m = dx_m,
                          .dy_m = dy_m,
                          .step_m = fmin(dx_m, dy_m),
                          .settings = *settings,
                          .height_m = height_m};
    mstc_settings_set_progress(&made->settings, NULL, NULL); /* its context may not outlive this call */
    mstc_watch watch;
    mstc_meter meter =
        mstc_watch_begin(&watch, settings->ground_progress, settings->ground_progress_context, made->cells);
    if (!fill(made, &relief, cover, meter)) {
        mstc_ground_free(made);
        return mstc_watch_end(&watch, MSTC_NO_MEMORY);
    }
    *ground = made;
    return MSTC_OK;
}

void mstc_ground_free(mstc_ground *ground)
{
    if (!ground) return;
    free(ground->state);
    free(ground->exits);
    free(ground->work_cut_off);
    free(ground->cost);
    free(ground->surest_robot);
    free(ground->fleet.items);
    free(ground->piece_of_robot);
    free(ground);
}

const uint8_t *mstc_ground_states(const mstc_ground *ground)
{
    return ground ? ground->state : NULL;
}

bool mstc_ground_fits_depot(const mstc_ground *ground, size_t cell)
{
    return ground && cell < ground->cells && ground->exits[cell] != 0;
}
