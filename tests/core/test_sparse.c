/* A little work among much ground that is only driven over. */
#include "cells/starts/recipe.h"
#include "suite.h"
#include "support/landscape.h"

enum { SIDE = 256, CELLS = SIDE * SIDE };

/* The side of the plots on which the work is shared, if it is a square lattice in a corner of the site. */
static unsigned plot_side_for(size_t spacing, size_t across)
{
    test_landscape *landscape = landscape_new((landscape_shape){SIDE, SIDE, 2, .plain = true});
    mstc_problem *problem = &landscape->problem;
    problem->drivable_cells = CELLS;
    problem->cells.count = 0;
    for (mstc_cell cell = 0; cell < CELLS; cell++) {
        size_t row = cell / SIDE, column = cell % SIDE;
        bool works = row % spacing == 0 && column % spacing == 0 && row < spacing * across &&
                     column < spacing * across;
        landscape->ground->state[cell] = works ? MSTC_WORKED : MSTC_DRIVE_ONLY;
        if (works) problem->cells.items[problem->cells.count++] = cell;
    }
    CU_ASSERT(mstc_problem_is_sparse(problem));
    mstc_sketch sketch;
    mstc_territories territories;
    CU_ASSERT(mstc_draw_territories(problem, &(mstc_recipe){.temperature = 1}, &sketch, &territories));
    unsigned side = sketch.side;
    mstc_territories_release(&territories);
    mstc_sketch_release(&sketch);
    landscape_free(landscape);
    return side;
}

static void scattered_cells_get_plots_as_wide_as_their_spacing(void)
{
    CU_ASSERT_EQUAL(plot_side_for(16, 16), 16);
}

static void a_small_field_keeps_its_fine_plots(void)
{
    CU_ASSERT_EQUAL(plot_side_for(1, 16), 2);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(scattered_cells_get_plots_as_wide_as_their_spacing),
        SUITE_TEST(a_small_field_keeps_its_fine_plots),
    };
    return SUITE_RUN(tests);
}
