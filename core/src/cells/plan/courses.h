/* A cell plan as the scheduler sees it. The calls are those of mstc_route_reader. */
#ifndef MSTC_CELLS_PLAN_COURSES_H
#define MSTC_CELLS_PLAN_COURSES_H

#include "cells/plan/plan.h"

void mstc_cell_terms(const mstc_plan *plan, mstc_course_terms *terms);
bool mstc_lay_cell_course(const mstc_plan *plan, mstc_course_request request, mstc_course *course);
mstc_status mstc_follow_in_cells(mstc_plan *plan, const mstc_timetable *timetable, mstc_meter meter);

#endif
