/* Finds the gate, the bridge or the neck of a field through which no cell fits, or no robot of a swath plan.
 */
#ifndef MG_EXPLAIN_GATE_H
#define MG_EXPLAIN_GATE_H

#include "result.h"

typedef struct {
    double width_m; /* 0 if there is none; it is at least this wide, clearance aside */
    mg_point at;    /* in the grid's CRS */
} mg_gate;

/* The widest way that the cutline, the roads and the obstacles leave between any depot and the place, where
 * that is too narrow for the robot, or for cells to be sure to fit. */
mg_gate mg_gate_toward(const mg_result *result, mg_place place);

#endif
