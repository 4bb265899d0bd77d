/* Augmenting paths, found breadth first. */
#include "cells/methods/matching.h"

#include <math.h>

static uint32_t cheapest_free(const float *cost, size_t robots, const uint32_t *subtree_of)
{
    uint32_t best = MSTC_NONE;
    float least = INFINITY;
    for (uint32_t robot = 0; robot < robots; robot++) {
        if (subtree_of[robot] != MSTC_NONE || cost[robot] >= least) continue;
        least = cost[robot];
        best = robot;
    }
    return best;
}

static bool augment(const float *cost, uint32_t subtree, size_t robots, uint32_t *subtree_of)
{
    /* A subtree that would have to move, the robot that holds it, and the move that would displace it. */
    struct {
        uint32_t subtree, robot;
        size_t cause;
    } moves[MSTC_MAX_ROBOTS + 1] = {{subtree, MSTC_NONE, 0}};
    bool queued[MSTC_MAX_ROBOTS] = {false};
    for (size_t i = 0, count = 1; i < count; i++) {
        const float *row = cost + moves[i].subtree * robots;
        uint32_t taker = cheapest_free(row, robots, subtree_of);
        if (taker != MSTC_NONE) {
            for (size_t move = i; taker != MSTC_NONE; move = moves[move].cause) {
                subtree_of[taker] = moves[move].subtree;
                taker = moves[move].robot;
            }
            return true;
        }
        for (uint32_t robot = 0; robot < robots; robot++) {
            if (queued[robot] || isinf(row[robot])) continue;
            queued[robot] = true;
            moves[count].subtree = subtree_of[robot];
            moves[count].robot = robot;
            moves[count++].cause = i;
        }
    }
    return false;
}

bool mstc_match(const float *cost, size_t subtrees, size_t robots, uint32_t *subtree_of)
{
    for (size_t robot = 0; robot < robots; robot++)
        subtree_of[robot] = MSTC_NONE;
    for (uint32_t subtree = 0; subtree < subtrees; subtree++)
        if (!augment(cost, subtree, robots, subtree_of)) return false;
    return true;
}
