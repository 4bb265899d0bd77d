/* Holds a timetable to its rules, through the public interface and with none of the library's geometry. */
#ifndef MSTC_TESTS_CORE_TIMETABLE_CHECK_H
#define MSTC_TESTS_CORE_TIMETABLE_CHECK_H

#include "mstc.h"

/* The first rule that a scheduled plan breaks, or NULL. */
const char *timetable_fault(const mstc_plan *plan, double separation_m, double slack_s);

/* The least distance between two robots, when each falls behind and catches up at random, and is never more
 * than `most_late_s` late. */
double closest_when_late_m(const mstc_plan *plan, double most_late_s, uint64_t seed);

/* Of the measures and the legs. */
uint64_t routes_hash(const mstc_plan *plan);

/* Of those and the trajectories. */
uint64_t plan_hash(const mstc_plan *plan);

#endif
