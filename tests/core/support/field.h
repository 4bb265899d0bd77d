/* A synthetic job for the swath planner, as plain numbers, and the calls that plan it. */
#ifndef MSTC_TESTS_CORE_FIELD_H
#define MSTC_TESTS_CORE_FIELD_H

#include "mstc.h"

enum { FIELD_RINGS = 16, FIELD_CORNERS = 48, FIELD_ROBOTS = 4, FIELD_GRID = 48 };

typedef struct {
    double x, y;
} test_point;

typedef struct {
    test_point corners[FIELD_CORNERS];
    size_t count;
    bool is_hole;
} test_ring;

/* No two of its rings cross. */
typedef struct {
    test_ring rings[FIELD_RINGS];
    size_t count;
} test_area;

/* As in mstc.h, a load or an endurance of 0 is no limit. A speed of 0 is the default. */
typedef struct {
    test_point depot;
    double load_m2, speed_m_s, refill_s, endurance_s;
} test_machine;

typedef struct {
    test_area work, road, done;
    double width_m, overlap_m, radius_m, bearing_deg, effort;
    int headlands, threads;
    mstc_headland_order order;
    test_machine robots[FIELD_ROBOTS];
    size_t robot_count;
    double cell_m; /* of the heights; 0 for none */
    float height_m[FIELD_GRID * FIELD_GRID];
    mstc_progress progress;
    void *context;
} test_field;

typedef struct {
    mstc_settings *settings;
    mstc_site *site;
    mstc_fleet *fleet;
    mstc_plan *plan;
} test_swaths;

void area_add_box(test_area *area, double left, double top, double right, double bottom, bool is_hole);
bool area_holds(const test_area *area, test_point point);

/* A level rectangle from (0, 0), with one robot near that corner, to be planned on one thread with no search.
 */
test_field field_rectangle(double wide_m, double high_m, double width_m, double radius_m);

/* Pieces with holes and narrow arms, and any machine and fleet. */
test_field field_random(uint64_t seed);

/* Moves the depots to where the robots fit, and plans. Free `made` whatever the result. */
mstc_status field_plan(test_field *field, test_swaths *made);
void swaths_free(test_swaths *made);

#endif
