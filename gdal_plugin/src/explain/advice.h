/* For each way in which ground is lost: the words for it, and what would help. */
#ifndef MG_EXPLAIN_ADVICE_H
#define MG_EXPLAIN_ADVICE_H

#include "result.h"

/* A loss below this share is not worth a warning, since rough ground always has a few pockets. */
#define MG_MUCH 0.05

/* They fit "3 ha are <are>: <way_out>." */
typedef struct {
    char are[320], way_out[320];
} mg_advice;

mg_advice mg_advice_on(const mg_result *result, mg_fate loss);

/* The diagnosis of a raster that has lost much ground, or NULL. Such a loss also breaks up what is left. */
const mg_diagnosis *mg_raster_at_fault(const mg_result *result);

#endif
