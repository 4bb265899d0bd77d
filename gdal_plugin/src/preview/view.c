#include "preview/view.h"

#include <math.h>

/* The margin has room for the mark of a depot on the site's edge. */
enum { SITE_PX = 1600, MARGIN_PX = 20 };

static mg_spot apply(const double transform[6], mg_spot spot)
{
    return (mg_spot){transform[0] + spot.x * transform[1] + spot.y * transform[2],
                     transform[3] + spot.x * transform[4] + spot.y * transform[5]};
}

mg_view mg_view_of(const mg_grid *grid)
{
    const double *terms = grid->geotransform, columns = (double)grid->columns, rows = (double)grid->rows;
    const double width_m = columns * fabs(terms[1]) + rows * fabs(terms[2]);
    const double height_m = columns * fabs(terms[4]) + rows * fabs(terms[5]);
    const double scale = SITE_PX / fmax(width_m, height_m);
    mg_view view = {
        .grid = grid,
        .width = (int)lround(width_m * scale) + 2 * MARGIN_PX,
        .height = (int)lround(height_m * scale) + 2 * MARGIN_PX,
        .px_per_m = scale,
        .to_picture = {0, scale * terms[1], scale * terms[2], 0, -scale * terms[4], -scale * terms[5]},
    };
    const mg_spot middle = apply(view.to_picture, (mg_spot){columns / 2, rows / 2});
    view.to_picture[0] = view.width / 2.0 - middle.x;
    view.to_picture[3] = view.height / 2.0 - middle.y;
    /* A site's cells have an area, so the inverse exists. */
    (void)!GDALInvGeoTransform(view.to_picture, view.to_grid);
    return view;
}

mg_spot mg_view_spot(const mg_view *view, mg_place place)
{
    mg_spot on_grid;
    mg_grid_locate_place(view->grid, place, &on_grid.x, &on_grid.y);
    return apply(view->to_picture, on_grid);
}

mg_spot mg_view_locate(const mg_view *view, mg_spot spot)
{
    return apply(view->to_grid, spot);
}

bool mg_view_cell(const mg_view *view, mg_spot spot, size_t *column, size_t *row)
{
    const mg_spot at = mg_view_locate(view, spot);
    if (at.x < 0 || at.y < 0 || at.x >= (double)view->grid->columns || at.y >= (double)view->grid->rows)
        return false;
    *column = (size_t)at.x;
    *row = (size_t)at.y;
    return true;
}
