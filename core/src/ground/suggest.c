/* Where a further depot would gain most. */
#include "base/memory.h"
#include "ground/pieces.h"

#include <math.h>

static bool is_unserved_work(const mstc_ground *ground, mstc_cell cell)
{
    return ground->fleet.count > 0 ? ground->work_cut_off[cell] : mstc_is_work(ground, cell);
}

/* A piece's cells of work: how many, and the sums of their columns and of their rows. */
typedef struct {
    uint64_t count, columns, rows;
} tally;

static tally tally_work(const mstc_ground *ground, const mstc_piece *piece)
{
    tally sum = {0};
    for (size_t i = 0; i < piece->count; i++) {
        mstc_run run = piece->items[i];
        size_t row = run.first / ground->columns, column = run.first % ground->columns;
        for (mstc_cell cell = run.first; cell < run.end; cell++, column++) {
            if (!is_unserved_work(ground, cell)) continue;
            sum.count++;
            sum.columns += column;
            sum.rows += row;
        }
    }
    return sum;
}

/* The piece's cell nearest to the centroid of its work. */
static size_t middle_of(const mstc_ground *ground, const mstc_piece *piece, tally work)
{
    double x = (double)work.columns / (double)work.count, y = (double)work.rows / (double)work.count;
    double least = INFINITY;
    size_t middle = 0;
    for (size_t i = 0; i < piece->count; i++) {
        mstc_run run = piece->items[i];
        size_t row = run.first / ground->columns, row_start = row * ground->columns;
        double column = fmin(fmax(round(x), run.first - row_start), run.end - 1 - row_start);
        double x_m = (column - x) * ground->dx_m, y_m = ((double)row - y) * ground->dy_m;
        if (x_m * x_m + y_m * y_m >= least) continue;
        least = x_m * x_m + y_m * y_m;
        middle = row_start + (size_t)column;
    }
    return middle;
}

mstc_status mstc_ground_suggest_depot(const mstc_ground *ground, size_t *cell, size_t *cells_gained)
{
    if (!ground || !cell) return MSTC_BAD_ARGUMENT;
    uint8_t *seen = mstc_array(ground->cells, 1);
    mstc_piece piece = {0};
    size_t most = 0;
    bool ok = seen != NULL;
    for (mstc_cell start = 0; ok && start < ground->cells; start++) {
        if (!is_unserved_work(ground, start) || seen[start] || !ground->exits[start]) continue;
        ok = mstc_piece_find(&piece, ground, start, seen);
        tally work = tally_work(ground, &piece);
        if (work.count <= most) continue;
        most = work.count;
        *cell = middle_of(ground, &piece, work);
    }
    free(piece.items);
    free(seen);
    if (!ok) return MSTC_NO_MEMORY;
    if (cells_gained) *cells_gained = most;
    return most > 0 ? MSTC_OK : MSTC_NO_WORK;
}
