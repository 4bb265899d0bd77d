/* A swath plan as the scheduler sees it. The calls are those of mstc_route_reader. */
#ifndef MSTC_SWATHS_LINES_COURSES_H
#define MSTC_SWATHS_LINES_COURSES_H

#include "swaths/lines/lines.h"

void mstc_swath_terms(const mstc_plan *plan, mstc_course_terms *terms);
bool mstc_lay_swath_course(const mstc_plan *plan, mstc_course_request request, mstc_course *course);
mstc_status mstc_follow_in_swaths(mstc_plan *plan, const mstc_timetable *timetable, mstc_meter meter);

#endif
