#include "field.h"

#include "base/random.h"

#include <math.h>

void area_add_box(test_area *area, double left, double top, double right, double bottom, bool is_hole)
{
    area->rings[area->count++] =
        (test_ring){{{left, top}, {right, top}, {right, bottom}, {left, bottom}}, 4, is_hole};
}

bool area_holds(const test_area *area, test_point point)
{
    double winding = 0;
    for (const test_ring *ring = area->rings; ring < area->rings + area->count; ring++) {
        int turns = 0;
        for (size_t i = 0; i < ring->count; i++) {
            test_point a = ring->corners[i], b = ring->corners[(i + 1) % ring->count];
            double side = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
            turns +=
                (a.y <= point.y && b.y > point.y && side > 0) - (a.y > point.y && b.y <= point.y && side < 0);
        }
        if (turns) winding += ring->is_hole ? -1 : 1;
    }
    return winding > 0;
}

test_field field_rectangle(double wide_m, double high_m, double width_m, double radius_m)
{
    test_field field = {.width_m = width_m,
                        .radius_m = radius_m,
                        .bearing_deg = NAN,
                        .headlands = MSTC_HEADLANDS_AUTO,
                        .threads = 1,
                        .robots = {{.depot = {width_m + radius_m, width_m + radius_m}}},
                        .robot_count = 1};
    area_add_box(&field.work, 0, 0, wide_m, high_m, false);
    return field;
}

static double between(mstc_random *random, double least, double most)
{
    return least + (most - least) * mstc_random_share(random);
}

static bool one_in(mstc_random *random, uint32_t count)
{
    return mstc_random_below(random, count) == 0;
}

static test_point polar(test_point centre, double angle, double distance_m)
{
    return (test_point){centre.x + distance_m * cos(angle), centre.y + distance_m * sin(angle)};
}

/* Its corners are from 0.6 to 1 of `size_m` from the centre. Arms, about `arm_m` wide, reach to 1.5 of it. */
static test_ring star(mstc_random *random, test_point centre, double size_m, double arm_m)
{
    test_ring ring = {0};
    double start = between(random, 0, 2 * M_PI);
    for (unsigned i = 0, count = 6 + mstc_random_below(random, 7); i < count; i++) {
        double angle = start + 2 * M_PI * i / count,
               half_m = fmin(between(random, 0.3, 1.5) * arm_m, size_m / 8);
        test_point corner = polar(centre, angle, between(random, 0.6, 1) * size_m),
                   tip = polar(centre, angle, 1.5 * size_m);
        if (arm_m == 0 || !one_in(random, 6)) {
            ring.corners[ring.count++] = corner;
            if (one_in(random, 20)) ring.corners[ring.count++] = corner;
            continue;
        }
        for (int k = 0; k < 4; k++)
            ring.corners[ring.count++] =
                polar(k % 3 ? tip : corner, angle + M_PI / 2, k < 2 ? -half_m : half_m);
    }
    return ring;
}

static test_point centre_of(unsigned piece, double size_m)
{
    return (test_point){(1.6 + 3.2 * piece) * size_m, 1.6 * size_m};
}

static void draw_ground(mstc_random *random, unsigned pieces, double size_m, test_field *field)
{
    for (unsigned piece = 0; piece < pieces; piece++) {
        test_point centre = centre_of(piece, size_m);
        field->work.rings[field->work.count++] = star(random, centre, size_m, field->width_m);
        for (unsigned hole = mstc_random_below(random, 4); hole > 0; hole--) {
            test_ring *ring = &field->work.rings[field->work.count++];
            *ring = star(random, polar(centre, 2.0 * hole, 0.28 * size_m),
                         between(random, 0.01, 0.17) * size_m, 0);
            ring->is_hole = true;
        }
    }
    double half_m = between(random, 0.45, 2) * field->width_m;
    if (!one_in(random, 3))
        area_add_box(&field->road, 0.02 * size_m, 1.6 * size_m - half_m, centre_of(pieces - 1, size_m).x,
                     1.6 * size_m + half_m, false);
    if (one_in(random, 4))
        area_add_box(&field->done, 0, 0, between(random, 1.3, 4) * size_m, between(random, 1.2, 1.8) * size_m,
                     false);
}

/* Hills, whose steepest sides may pass the limit, with rough ground and a few cells of no data. */
static void draw_heights(mstc_random *random, double extent_m, double size_m, test_field *field)
{
    field->cell_m = extent_m / FIELD_GRID;
    double gradient = between(random, 0, 0.5), rough_m = between(random, 0, 0.3) * field->cell_m,
           wave_m = between(random, 0.2, 1) * size_m;
    bool has_voids = one_in(random, 4);
    for (int row = 0; row < FIELD_GRID; row++)
        for (int column = 0; column < FIELD_GRID; column++) {
            double hill_m =
                gradient * wave_m * sin(column * field->cell_m / wave_m) * cos(row * field->cell_m / wave_m);
            bool is_void = has_voids && row / 3 == 5 && column / 3 % 4 == 3;
            field->height_m[row * FIELD_GRID + column] =
                is_void ? NAN : (float)(300 + hill_m + between(random, 0, rough_m));
        }
}

static void draw_fleet(mstc_random *random, unsigned pieces, double size_m, test_field *field)
{
    bool is_spread = one_in(random, 2), is_mixed = one_in(random, 2);
    double area_m2 = 2 * size_m * size_m;
    field->robot_count = 1 + mstc_random_below(random, FIELD_ROBOTS);
    for (size_t i = 0; i < field->robot_count; i++) {
        test_machine *robot = &field->robots[i];
        *robot = field->robots[0];
        if (i == 0 || is_spread) {
            test_point centre = centre_of(mstc_random_below(random, pieces), size_m);
            double angle = between(random, 0, 2 * M_PI);
            robot->depot = polar(centre, angle, between(random, 0, 1.6) * size_m);
        }
        if (i > 0 && !is_mixed) continue;
        robot->speed_m_s = between(random, 0.5, 4);
        robot->load_m2 = one_in(random, 2) ? between(random, 0.05, 0.6) * area_m2 : 0;
        robot->refill_s = one_in(random, 2) ? between(random, 0, 600) : 0;
        robot->endurance_s = one_in(random, 2) ? between(random, 4, 20) * size_m / robot->speed_m_s : 0;
    }
}

test_field field_random(uint64_t seed)
{
    static const double MACHINES[][2] = {{0.01, 0}, {0.3, 0}, {0.3, 0.02}, {0.5, 0.4}, {1, 6},
                                         {2, 0},    {2, 4},   {6, 5},      {12, 2},    {36, 12}};
    mstc_random stream = mstc_random_branch(seed, 0), *random = &stream;
    const double *machine = MACHINES[seed % (sizeof MACHINES / sizeof *MACHINES)];
    test_field field = {.width_m = machine[0], .radius_m = machine[1], .threads = 1};
    field.overlap_m = one_in(random, 2) ? between(random, 0, 0.3) * field.width_m : 0;
    field.bearing_deg = one_in(random, 4) ? between(random, 0, 360) : NAN;
    field.headlands = one_in(random, 3) ? (int)mstc_random_below(random, 4) : MSTC_HEADLANDS_AUTO;
    field.order = (mstc_headland_order)mstc_random_below(random, 3);
    field.effort = one_in(random, 4) ? 0 : between(random, 0.001, 0.01);
    unsigned pieces = one_in(random, 2) ? 1 : 2 + mstc_random_below(random, 2);
    double size_m = between(random, 4, 10) * fmax(field.width_m, field.radius_m / 2);
    draw_ground(random, pieces, size_m, &field);
    if (one_in(random, 2)) draw_heights(random, 3.2 * pieces * size_m, size_m, &field);
    draw_fleet(random, pieces, size_m, &field);
    return field;
}

static mstc_status make_settings(const test_field *field, mstc_settings **settings)
{
    mstc_status status = mstc_settings_new(settings);
    if (status == MSTC_OK) status = mstc_settings_set_width(*settings, field->width_m, field->overlap_m);
    if (status == MSTC_OK) status = mstc_settings_set_turn_radius(*settings, field->radius_m);
    if (status == MSTC_OK) status = mstc_settings_set_bearing(*settings, field->bearing_deg);
    if (status == MSTC_OK) status = mstc_settings_set_headlands(*settings, field->headlands);
    if (status == MSTC_OK) status = mstc_settings_set_headland_order(*settings, field->order);
    if (status == MSTC_OK) status = mstc_settings_set_effort(*settings, field->effort);
    if (status == MSTC_OK) status = mstc_settings_set_threads(*settings, field->threads);
    if (status == MSTC_OK) mstc_settings_set_progress(*settings, field->progress, field->context);
    return status;
}

static mstc_status make_site(const test_field *field, test_swaths *made)
{
    const test_area *drawn[] = {&field->work, &field->road, &field->done};
    mstc_area *areas[3] = {NULL};
    mstc_status status = MSTC_OK;
    for (int i = 0; status == MSTC_OK && i < 3; i++) {
        status = mstc_area_new(&areas[i]);
        for (const test_ring *ring = drawn[i]->rings;
             status == MSTC_OK && ring < drawn[i]->rings + drawn[i]->count; ring++)
            status = mstc_area_add_ring(areas[i], (const double *)ring->corners, ring->count, ring->is_hole);
    }
    if (status == MSTC_OK) status = mstc_site_new(areas[0], areas[1], areas[2], made->settings, &made->site);
    if (status == MSTC_OK && field->cell_m > 0)
        status = mstc_site_set_heights(made->site, FIELD_GRID, FIELD_GRID, field->cell_m, field->cell_m,
                                       field->height_m);
    for (int i = 0; i < 3; i++)
        mstc_area_free(areas[i]);
    return status;
}

static mstc_status add_robot(test_machine *robot, test_swaths *made)
{
    size_t index = mstc_fleet_size(made->fleet);
    mstc_status status = mstc_site_fit_depot(made->site, 1e4, &robot->depot.x, &robot->depot.y);
    if (status == MSTC_OK)
        status = mstc_fleet_add_at(made->fleet, robot->depot.x, robot->depot.y, robot->load_m2);
    if (robot->speed_m_s == 0) robot->speed_m_s = 1;
    if (status == MSTC_OK) status = mstc_fleet_set_speed(made->fleet, index, robot->speed_m_s);
    if (status == MSTC_OK) status = mstc_fleet_set_refill_time(made->fleet, index, robot->refill_s);
    return status == MSTC_OK ? mstc_fleet_set_endurance(made->fleet, index, robot->endurance_s) : status;
}

mstc_status field_plan(test_field *field, test_swaths *made)
{
    *made = (test_swaths){0};
    mstc_status status = make_settings(field, &made->settings);
    if (status == MSTC_OK) status = make_site(field, made);
    if (status == MSTC_OK) status = mstc_fleet_new(&made->fleet);
    for (size_t i = 0; status == MSTC_OK && i < field->robot_count; i++)
        status = add_robot(&field->robots[i], made);
    return status == MSTC_OK ? mstc_plan_swaths(made->site, made->fleet, made->settings, &made->plan)
                             : status;
}

void swaths_free(test_swaths *made)
{
    mstc_plan_free(made->plan);
    mstc_fleet_free(made->fleet);
    mstc_site_free(made->site);
    mstc_settings_free(made->settings);
}
