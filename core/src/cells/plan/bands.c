#include "cells/plan/bands.h"

#include "base/memory.h"
#include "ground/slope.h"

static inline float lesser(float a, float b)
{
    return a < b ? a : b;
}

static float passage(const mstc_ground *ground, mstc_cell cell)
{
    float half[MSTC_HEADINGS], least[MSTC_HEADINGS];
#pragma GCC unroll 8
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading++) {
        half[heading] =
            mstc_can_step(ground, cell, heading) ? mstc_step_cost(ground, cell, heading) / 2 : INFINITY;
        least[heading] = INFINITY;
    }
#pragma GCC unroll 8
    for (unsigned back = 0; back < MSTC_HEADINGS; back++) {
        const float *turn = ground->turn[mstc_reverse(back)];
#pragma omp simd
        for (unsigned onward = 0; onward < MSTC_HEADINGS; onward++)
            least[onward] = lesser(least[onward], half[back] + turn[onward]);
    }
    float best = INFINITY;
#pragma GCC unroll 8
    for (unsigned onward = 0; onward < MSTC_HEADINGS; onward++)
        best = lesser(best, least[onward] + half[onward]);
    return best;
}

/* A trip may end on a depot's cell and the next set off from it, with no turn to pay. */
static float depot_passage(const mstc_ground *ground, mstc_cell cell)
{
    float least = INFINITY;
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading++)
        if (mstc_can_step(ground, cell, heading))
            least = lesser(least, mstc_step_cost(ground, cell, heading));
    return least;
}

static double depth(const mstc_ground *ground, const float *distance, mstc_cell cell)
{
    float nearest = distance[cell];
#pragma GCC unroll 8
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading++)
        if (mstc_can_step(ground, cell, heading))
            nearest = lesser(nearest, distance[mstc_beside(ground, cell, heading)]);
    return ((double)nearest + distance[cell]) / 2;
}

static float farthest_distance(const mstc_ground *ground, const float *distance)
{
    float farthest = 0;
#pragma omp parallel for num_threads(ground->settings.threads) if (ground->cells >= MSTC_PARALLEL_CELLS)     \
    reduction(max                                                                                            \
              : farthest)
    for (size_t cell = 0; cell < ground->cells; cell++)
        if (mstc_is_work(ground, (mstc_cell)cell) && distance[cell] > farthest) farthest = distance[cell];
    return farthest;
}

static size_t bin(double position, size_t bins)
{
    if (position <= 0) return 0;
    return position < (double)bins ? (size_t)position : bins - 1;
}

static void tally(mstc_bands *bands, const mstc_ground *ground, const float *distance, size_t first,
                  size_t end)
{
    double per_band = 1 / bands->band_width, per_grade = 1 / bands->grade_width;
    for (mstc_cell cell = (mstc_cell)first; cell < end; cell++) {
        if (!mstc_is_work(ground, cell)) continue;
        if (distance[cell] == 0) {
            bands->depot_passages += depot_passage(ground, cell);
            continue;
        }
        double through = passage(ground, cell), deep = depth(ground, distance, cell);
        mstc_band *band = &bands->band[bin(deep * per_band, MSTC_BANDS)];
        band->passages += through;
        band->depths += deep;
        band->distances += distance[cell];
        band->cells++;
        band->cells_of_grade[bin((through - 1) * per_grade, MSTC_GRADES)]++;
        bands->cells++;
    }
}

static void merge(mstc_bands *whole, const mstc_bands *part)
{
    whole->depot_passages += part->depot_passages;
    whole->cells += part->cells;
    for (size_t i = 0; i < MSTC_BANDS; i++) {
        mstc_band *band = &whole->band[i];
        band->passages += part->band[i].passages;
        band->depths += part->band[i].depths;
        band->distances += part->band[i].distances;
        band->cells += part->band[i].cells;
        for (size_t grade = 0; grade < MSTC_GRADES; grade++)
            band->cells_of_grade[grade] += part->band[i].cells_of_grade[grade];
    }
}

/* The grid is cut into parts by its size alone, so that the sums round alike on any number of threads. */
mstc_bands *mstc_bands_new(const mstc_ground *ground, const float *distance, mstc_meter meter)
{
    enum { MAX_PARTS = 64 };
    size_t count = 1 + bin(2.0 * (double)ground->cells / MSTC_PARALLEL_CELLS - 1, MAX_PARTS);
    mstc_bands *parts = mstc_array(count, sizeof *parts);
    if (!parts) return NULL;
    double farthest = farthest_distance(ground, distance);
#pragma omp parallel for num_threads(ground->settings.threads) if (count > 1) schedule(dynamic)
    for (size_t i = 0; i < count; i++) {
        if (!mstc_go_on(meter)) continue;
        parts[i].farthest = farthest;
        parts[i].band_width = fmax(farthest, 1) / MSTC_BANDS;
        parts[i].grade_width = fmax(ground->max_step_cost - 1, 1) / MSTC_GRADES;
        tally(&parts[i], ground, distance, (uint64_t)ground->cells * i / count,
              (uint64_t)ground->cells * (i + 1) / count);
    }
    if (!mstc_go_on(meter)) {
        free(parts);
        return NULL;
    }
    for (size_t i = 1; i < count; i++)
        merge(parts, &parts[i]);
    return parts;
}
