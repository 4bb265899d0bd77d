/* Synthetic sites too large for the slow model: rolling hills with ponds, all in one connected piece. */
#ifndef MSTC_TESTS_CORE_LANDSCAPE_H
#define MSTC_TESTS_CORE_LANDSCAPE_H

#include "cells/methods/methods.h"

/* The cells are 5 m by 3 m, and what is not named here has the library's default. */
typedef struct {
    size_t columns, rows, robots;
    size_t capacity;          /* 0 for no limit */
    bool spread;              /* each robot has a depot of its own; else all stand in the top left corner */
    bool plain;               /* level, with no ponds */
    bool no_fields;           /* as for a test_site */
    const double *speeds_m_s; /* one for each robot; NULL for the default */
    double endurance_s, refill_s;
} landscape_shape;

typedef struct {
    float *height_m;
    mstc_settings *settings; /* one thread; a test may change how to plan */
    mstc_ground *ground;
    mstc_homes homes;
    mstc_problem problem; /* all the work and all the robots */
} test_landscape;

/* Both end the test if they fail. The caller frees the result. */
test_landscape *landscape_new(landscape_shape shape);
mstc_plan *landscape_plan(const test_landscape *landscape);
void landscape_free(test_landscape *landscape);

/* Whether the trips make a whole, drivable plan. Puts them in the robots' order. */
bool landscape_accepts(const test_landscape *landscape, mstc_trips *trips);

bool trips_equal(const mstc_trips *a, const mstc_trips *b);

#endif
