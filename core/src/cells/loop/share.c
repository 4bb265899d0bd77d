#include "cells/loop/share.h"

#include "base/memory.h"

mstc_shares mstc_shares_blank(size_t count)
{
    return (mstc_shares){mstc_array(count, sizeof(mstc_share)), count, count};
}

static double along(const mstc_loop *loop, size_t position)
{
    if (position < loop->count) return mstc_loop_along(loop, position);
    return mstc_loop_cost(loop) + mstc_loop_along(loop, position - loop->count);
}

static unsigned heading_into(const mstc_loop *loop, size_t at)
{
    return loop->steps.items[loop->link[at ? at : loop->count] - 1] & MSTC_STEP_HEADING;
}

double mstc_cost_to_open(const mstc_loop *loop, const mstc_home *home, size_t position)
{
    const mstc_ground *ground = home->homes->ground;
    size_t at = mstc_loop_wrap(loop, position);
    mstc_way way = mstc_home_way(home, loop->cell[at]);
    if (loop->count == 1) return way.cost;
    unsigned onward = loop->steps.items[loop->link[at]] & MSTC_STEP_HEADING;
    double turn = ground->turn[way.arrival][onward] - ground->turn[heading_into(loop, at)][onward];
    return way.cost + turn - along(loop, position);
}

double mstc_cost_to_close(const mstc_loop *loop, const mstc_home *home, size_t position)
{
    size_t at = mstc_loop_wrap(loop, position);
    mstc_way way = mstc_home_way(home, loop->cell[at]);
    if (loop->count == 1) return way.cost;
    return along(loop, position) +
           home->homes->ground->turn[way.arrival][mstc_reverse(heading_into(loop, at))] + way.cost;
}

double mstc_share_cost(const mstc_share *share, const mstc_homes *homes)
{
    mstc_home home = mstc_home_of(homes, share->robot);
    if (share->count == 0) return 0;
    double cost = -home.robot->refill;
    for (size_t first = share->first, end = first + share->count; first < end;) {
        size_t next = end - first > home.robot->capacity ? first + home.robot->capacity : end;
        cost += home.robot->refill + mstc_cost_to_open(share->loop, &home, first) +
                mstc_cost_to_close(share->loop, &home, next - 1);
        first = next;
    }
    return cost * home.robot->pace;
}
