/* An RGB picture in memory, with smooth lines and discs. The top left pixel spans 0 to 1 on both axes. */
#ifndef MG_PREVIEW_CANVAS_H
#define MG_PREVIEW_CANVAS_H

#include <gdal.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double red, green, blue; /* from 0 to 255 */
} mg_ink;

typedef struct {
    double x, y;
} mg_spot;

typedef struct {
    mg_ink ink;
    double width_px;
    bool dashed;
} mg_pen;

typedef struct {
    int width, height;
    uint8_t *rgb;
} mg_canvas;

/* `from` at a share of 0, and `to` at 1. */
static inline mg_ink mg_ink_mix(mg_ink from, mg_ink to, double share)
{
    return (mg_ink){from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                    from.blue + share * (to.blue - from.blue)};
}

#define MG_BLACK ((mg_ink){0, 0, 0})
#define MG_WHITE ((mg_ink){255, 255, 255})

bool mg_canvas_init(mg_canvas *canvas, int width, int height);
void mg_canvas_release(mg_canvas *canvas);

void mg_canvas_set(mg_canvas *canvas, int x, int y, mg_ink ink);

/* A line with round ends. What falls outside the canvas is left out. */
void mg_canvas_line(mg_canvas *canvas, mg_spot from, mg_spot to, const mg_pen *pen);
void mg_canvas_disc(mg_canvas *canvas, mg_spot centre, double radius_px, mg_ink ink);

/* A copy as a dataset of three bands, in memory. NULL after CPLError. */
GDALDatasetH mg_canvas_dataset(const mg_canvas *canvas);

#endif
