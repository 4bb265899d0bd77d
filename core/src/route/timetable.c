#include "route/timetable.h"

#include "base/memory.h"

#include <math.h>

/* Times that are summed in two ways differ by less than this, and no step is as short. */
static const double ROUNDING_S = 1e-5;

/* A vertex is dropped if the robot would pass within this of it anyway. */
static const double SAME_PLACE_M = 1e-8;

void mstc_timetable_free(mstc_timetable *timetable)
{
    if (!timetable) return;
    free(timetable->tracks.items);
    free(timetable->vertices.items);
    free(timetable->steps.items);
    free(timetable->waits.items);
    free(timetable);
}

static bool is_in_stride(const mstc_vertex *before, const mstc_vertex *at, const mstc_vertex *after)
{
    double share = (at->on[MSTC_ARRIVAL_S] - before->on[MSTC_ARRIVAL_S]) /
                   (after->on[MSTC_ARRIVAL_S] - before->on[MSTC_ARRIVAL_S]);
    for (int axis = MSTC_X_M; axis <= MSTC_Z_M; axis++)
        if (fabs(before->on[axis] + share * (after->on[axis] - before->on[axis]) - at->on[axis]) >
            SAME_PLACE_M)
            return false;
    return true;
}

static void thin(mstc_vertex *line, mstc_track *track)
{
    size_t kept = 1;
    for (size_t i = 1; i < track->count; i++)
        if (i + 1 == track->count || !is_in_stride(&line[kept - 1], &line[i], &line[i + 1]))
            line[kept++] = line[i];
    track->count = kept;
}

/* `wait` is the robot's last, and becomes this one. */
static bool add_wait(mstc_timetable *timetable, mstc_wait *wait, mstc_vertex from, double until_s,
                     bool is_parked)
{
    double wait_s = until_s - from.on[MSTC_ARRIVAL_S];
    if (wait_s <= 0) return true;
    from.on[MSTC_ARRIVAL_S] -= wait->total_s;
    *wait = (mstc_wait){from, wait->trip, is_parked, wait_s, wait->total_s + wait_s};
    return MSTC_PUSH(&timetable->waits, *wait);
}

static bool finish_route(mstc_timetable *timetable, size_t robot, double refill_s)
{
    mstc_wait wait = {0};
    double ready_s = 0;
    bool ok = true;
    for (size_t index = timetable->first_track[robot]; ok && index < timetable->first_track[robot + 1];
         index++, wait.trip++) {
        mstc_track *track = &timetable->tracks.items[index];
        mstc_vertex *line = timetable->vertices.items + track->first, parked = line[0];
        parked.on[MSTC_ARRIVAL_S] = ready_s;
        ok = add_wait(timetable, &wait, parked, line[0].on[MSTC_ARRIVAL_S], true);
        for (size_t i = 1; ok && i < track->count; i++)
            if (line[i].on[MSTC_X_M] == line[i - 1].on[MSTC_X_M] &&
                line[i].on[MSTC_Y_M] == line[i - 1].on[MSTC_Y_M])
                ok = add_wait(timetable, &wait, line[i - 1], line[i].on[MSTC_ARRIVAL_S], false);
        ready_s = line[track->count - 1].on[MSTC_ARRIVAL_S] + refill_s;
        thin(line, track);
    }
    timetable->first_wait[robot + 1] = timetable->waits.count;
    return ok;
}

static int in_driving_order(const void *left, const void *right)
{
    const mstc_track *a = left, *b = right;
    if (a->robot != b->robot) return a->robot < b->robot ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

bool mstc_timetable_finish(mstc_timetable *timetable, size_t robots, const double *refill_s)
{
    qsort(timetable->tracks.items, timetable->tracks.count, sizeof(mstc_track), in_driving_order);
    for (size_t robot = 0, end = 0; robot < robots; robot++) {
        while (end < timetable->tracks.count && timetable->tracks.items[end].robot == robot)
            end++;
        timetable->first_track[robot + 1] = end;
        if (!finish_route(timetable, robot, refill_s[robot])) return false;
    }
    return true;
}

mstc_waits mstc_waits_of(const mstc_timetable *timetable, size_t robot)
{
    if (!timetable || timetable->waits.count == 0) return (mstc_waits){0};
    return (mstc_waits){timetable->waits.items + timetable->first_wait[robot],
                        timetable->first_wait[robot + 1] - timetable->first_wait[robot]};
}

size_t mstc_waits_before(mstc_waits waits, size_t trip, double time_s)
{
    size_t over = 0;
    for (size_t end = waits.count; over < end;) {
        size_t middle = over + (end - over) / 2;
        const mstc_wait *wait = &waits.items[middle];
        if (wait->trip < trip ||
            (wait->trip == trip && (wait->is_parked || wait->at.on[MSTC_ARRIVAL_S] < time_s - ROUNDING_S)))
            over = middle + 1;
        else
            end = middle;
    }
    return over;
}

double mstc_after_waits_s(mstc_waits waits, size_t trip, double time_s)
{
    size_t over = mstc_waits_before(waits, trip, time_s);
    return over ? time_s + waits.items[over - 1].total_s : time_s;
}
