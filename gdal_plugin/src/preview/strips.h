/* What a swath plan makes of the ground, by its true shapes, at twice the picture's resolution. */
#ifndef MG_PREVIEW_STRIPS_H
#define MG_PREVIEW_STRIPS_H

#include "preview/view.h"
#include "result.h"

typedef struct {
    int columns, rows;
    uint8_t *marks;
} mg_strips;

/* Each is drawn over those before it. */
typedef enum {
    MG_STRIPS_OUTSIDE,
    MG_STRIPS_BLOCKED,
    MG_STRIPS_DRIVABLE,
    MG_STRIPS_MISSED,
    MG_STRIPS_SWEPT
} mg_strips_kind;

/* Release `strips` even after a failure. */
bool mg_strips_init(mg_strips *strips, const mg_result *result, const mg_view *view,
                    GDALProgressFunc progress, void *progress_data);
void mg_strips_release(mg_strips *strips);

/* For swept ground, sets `robot` to one that has the colour of the robot that sweeps it. */
mg_strips_kind mg_strips_at(const mg_strips *strips, mg_spot spot, size_t *robot);

#endif
