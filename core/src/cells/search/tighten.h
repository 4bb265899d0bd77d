/* Annealing mends a long drive only slowly. This replaces each with the cheapest way between its ends. */
#ifndef MSTC_TIGHTEN_H
#define MSTC_TIGHTEN_H

#include "cells/plan/plan.h"
#include "ground/homes.h"
#include "ground/router.h"

/* No trip's cost rises, and each works the same cells in the same order. False if memory is short. */
bool mstc_tighten(mstc_trips *trips, const mstc_homes *homes, mstc_router *router);

#endif
