/* The caller's progress bar, and its word to stop. Any thread may report: the callback is run only on the
 * caller's own, and the others learn from it that the call is cancelled.
 *
 * A function that returns a bool returns false when it is cancelled, as when memory is short.
 * mstc_watch_end tells the two apart. */
#ifndef MSTC_PROGRESS_H
#define MSTC_PROGRESS_H

#include "mstc.h"

#include <stdatomic.h>

/* What all the threads of one library call share. */
typedef struct {
    mstc_progress progress;
    void *context;
    int level;                    /* of OpenMP's nesting, where the call began */
    double fraction;              /* the most reported yet, so that the bar never goes back */
    double told;                  /* what the callback last heard */
    unsigned untold, most_untold; /* reports since then */
    atomic_bool cancelled;
} mstc_watch;

/* A stretch of the bar. One that is all zeros reports nothing. */
typedef struct {
    mstc_watch *watch;
    double from, to;
} mstc_meter;

/* Returns the whole bar. `progress` may be NULL. `cells` is the size of the grid. */
mstc_meter mstc_watch_begin(mstc_watch *watch, mstc_progress progress, void *context, size_t cells);

/* The status for the caller. */
mstc_status mstc_watch_end(const mstc_watch *watch, mstc_status status);

static inline mstc_meter mstc_meter_part(mstc_meter meter, double from, double to)
{
    double span = meter.to - meter.from, end = meter.from + to * span;
    return (mstc_meter){meter.watch, meter.from + from * span, to < 1 && end < meter.to ? end : meter.to};
}

/* The stretch for one of `count` equal tasks. */
static inline mstc_meter mstc_meter_nth(mstc_meter meter, size_t index, size_t count)
{
    return mstc_meter_part(meter, (double)index / (double)count, (double)(index + 1) / (double)count);
}

/* Tells the fraction of the stretch that is finished, and learns whether to go on. */
mstc_status mstc_report(mstc_meter meter, double fraction);

/* The same, for work that cannot tell how far it has come. */
static inline bool mstc_go_on(mstc_meter meter)
{
    return mstc_report(meter, 0) == MSTC_OK;
}

/* Some milliseconds of an inner loop. Fewer would spend time in the callback. */
enum { MSTC_ITEMS_PER_REPORT = 16384 };

/* For each turn of an inner loop: reports now and then. `count` is SIZE_MAX if it is not known. */
static inline bool mstc_go_on_at(mstc_meter meter, size_t index, size_t count)
{
    return (index + 1) % MSTC_ITEMS_PER_REPORT != 0 ||
           mstc_report(meter, (double)index / (double)count) == MSTC_OK;
}

/* `worker` is less than `threads`, and no two tasks have the same one at once. */
typedef mstc_status (*mstc_task)(void *context, size_t index, int worker, mstc_meter meter);

/* Runs the task for each index, side by side, until one fails. The first is the calling thread's, which
 * goes on listening for a cancellation while it waits for the others. */
mstc_status mstc_run_tasks(size_t count, int threads, mstc_task run, void *context, mstc_meter meter);

#endif
