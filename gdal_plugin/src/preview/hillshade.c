#include "preview/hillshade.h"

#include <math.h>

enum { SURVEY_STEP_PX = 8 };

static const double WANTED_GRADIENT = 0.35, MOST_EXAGGERATION = 6;
static const double SHADOW_DEPTH = 0.5, HIGHLIGHT = 0.75;
static const mg_ink SHADOW = {24, 28, 48};

static double height_at(const mg_view *view, double x, double y)
{
    const mg_spot at = mg_view_locate(view, (mg_spot){x, y});
    return mg_grid_height_m(view->grid, at.x, at.y);
}

/* The rise for each metre to the east and to the south; none where it is unknown. */
static mg_spot gradient_at(const mg_hillshade *hillshade, mg_spot spot)
{
    const mg_view *view = hillshade->view;
    const double span = hillshade->span_px, run_m = 2 * span / view->px_per_m;
    const double east = height_at(view, spot.x + span, spot.y) - height_at(view, spot.x - span, spot.y);
    const double south = height_at(view, spot.x, spot.y + span) - height_at(view, spot.x, spot.y - span);
    return isfinite(east + south) ? (mg_spot){east / run_m, south / run_m} : (mg_spot){0, 0};
}

mg_hillshade mg_hillshade_of(const mg_view *view)
{
    const double cell_px = fmax(view->grid->dx, view->grid->dy) * view->px_per_m;
    mg_hillshade hillshade = {.view = view, .span_px = fmax(cell_px / 2, 1)};
    double sum = 0, count = 0;
    for (int y = 0; y < view->height; y += SURVEY_STEP_PX)
        for (int x = 0; x < view->width; x += SURVEY_STEP_PX) {
            const mg_spot gradient = gradient_at(&hillshade, (mg_spot){x, y});
            const double steepness = hypot(gradient.x, gradient.y);
            sum += steepness;
            count += steepness > 0;
        }
    hillshade.exaggeration = sum > 0 ? fmin(fmax(WANTED_GRADIENT * count / sum, 1), MOST_EXAGGERATION) : 1;
    return hillshade;
}

/* The sun stands at 45 degrees, as in gdaldem. `light` is Lambert's, over that of level ground. */
mg_ink mg_hillshade_light(const mg_hillshade *hillshade, mg_spot spot, mg_ink ink)
{
    const mg_spot gradient = gradient_at(hillshade, spot);
    const double east = hillshade->exaggeration * gradient.x, south = hillshade->exaggeration * gradient.y;
    const double light = fmax((1 + (east + south) * sqrt(0.5)) / sqrt(1 + east * east + south * south), 0);
    return light < 1 ? mg_ink_mix(ink, SHADOW, SHADOW_DEPTH * (1 - light))
                     : mg_ink_mix(ink, MG_WHITE, HIGHLIGHT * (light - 1));
}
