/* The last check before a timetable is handed over. */
#ifndef MSTC_TIMETABLE_VERIFY_H
#define MSTC_TIMETABLE_VERIFY_H

#include "model/progress.h"
#include "route/timetable.h"

/* MSTC_INVALID_PLAN unless every track's times rise, each starts after the one before it, and no two robots
 * come too near. */
mstc_status mstc_verify_timetable(const mstc_timetable *timetable, double separation_m, double slack_s,
                                  mstc_meter meter);

#endif
