/* The ground worked out the slow and obvious way, in double precision, with none of the library's code. */
#ifndef MSTC_TESTS_CORE_MODEL_H
#define MSTC_TESTS_CORE_MODEL_H

#include "site.h"

/* Headings run clockwise from north. Even ones are side steps. */
enum { MODEL_HEADINGS = 8 };
#define MODEL_OFF_GRID SIZE_MAX

typedef struct {
    const test_site *site;
    uint8_t state[SITE_MAX_CELLS];
    bool allowed[SITE_MAX_CELLS][MODEL_HEADINGS];
} test_model;

/* The model borrows `site`. */
test_model model_of(const test_site *site);

bool model_fits_depot(const test_model *model, size_t cell);
size_t model_count(const test_model *model, mstc_state state);

/* How near any cell's or step's slope comes to the limit. Rounding decides a slope that is very near. */
double model_margin_deg(const test_site *site);

size_t model_beside(const test_site *site, size_t cell, int heading);        /* or MODEL_OFF_GRID */
double model_step_length_m(const test_site *site, size_t cell, int heading); /* along the ground */
double model_step_cost(const test_model *model, size_t cell, int heading);
double model_turn_cost(const test_site *site, int before, int after);
double model_time_s(const test_site *site, const test_robot *robot, double cost);

#endif
