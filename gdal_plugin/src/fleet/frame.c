#include "fleet/frame.h"

#include "grid/crs.h"
#include "grid/datum.h"

#include <math.h>

static bool open_frame(const mg_grid *grid, OGRSpatialReferenceH srs, const char *subject, mg_frame *frame)
{
    *frame = (mg_frame){.grid = grid};
    mg_datum_check(grid, srs, subject);
    return mg_crs_transform(srs, grid->srs, subject, &frame->to_grid) &&
           mg_crs_transform(grid->srs, srs, subject, &frame->from_grid);
}

bool mg_frame_open(const mg_grid *grid, OGRSpatialReferenceH srs, mg_frame *frame)
{
    return open_frame(grid, srs, "-depot_srs", frame);
}

bool mg_frame_open_as_given(const struct mg_options *options, const mg_grid *grid, mg_frame *frame)
{
    return mg_frame_open(grid, options->depot_srs ? options->depot_srs : grid->dem_srs, frame);
}

bool mg_frame_open_in_degrees(const mg_grid *grid, mg_frame *frame)
{
    const bool elsewhere = (OSRIsProjected(grid->dem_srs) || OSRIsGeographic(grid->dem_srs)) &&
                           fabs(OSRGetSemiMajor(grid->dem_srs, NULL) / SRS_WGS84_SEMIMAJOR - 1) > 0.005;
    OGRSpatialReferenceH srs =
        elsewhere ? OSRCloneGeogCS(grid->dem_srs) : OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
    *frame = (mg_frame){.grid = grid};
    if (!srs) return false;
    OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    const bool ok = open_frame(grid, srs, "a depot in longitude and latitude", frame);
    OSRRelease(srs);
    return ok;
}

/* Metres turn up under the headings lon and lat, and in GeoJSON, which claims degrees unless told otherwise.
 */
static bool could_be_degrees(const mg_depot_list *list)
{
    for (size_t at = 0; at < list->count; at++) {
        const mg_depot *depot = &list->depots[at];
        if (depot->from_file && fmax(fabs(depot->point.x), fabs(depot->point.y)) > 360) return false;
    }
    return true;
}

bool mg_frame_open_for_file(const struct mg_options *options, const mg_depot_list *list, const mg_grid *grid,
                            mg_frame *frame)
{
    const bool degrees = could_be_degrees(list);
    if (list->file_srs && (degrees || !OSRIsGeographic(list->file_srs))) {
        const bool ok = open_frame(grid, list->file_srs, options->depots_file, frame);
        frame->stated_by_file = true;
        return ok;
    }
    if (list->file_in_degrees && degrees && !(options->depot_srs && OSRIsGeographic(options->depot_srs)))
        return mg_frame_open_in_degrees(grid, frame);
    return mg_frame_open_as_given(options, grid, frame);
}

void mg_frame_close(mg_frame *frame)
{
    OCTDestroyCoordinateTransformation(frame->to_grid);
    OCTDestroyCoordinateTransformation(frame->from_grid);
}

bool mg_frame_locate(const mg_frame *frame, mg_point point, double *column, double *row)
{
    mg_crs_move(frame->to_grid, 1, &point.x, &point.y);
    mg_grid_locate(frame->grid, point.x, point.y, column, row);
    return *column >= 0 && *column < frame->grid->columns && *row >= 0 && *row < frame->grid->rows;
}

mg_point mg_frame_point(const mg_frame *frame, mg_place place)
{
    mg_point point;
    mg_grid_place_to_crs(frame->grid, place, &point.x, &point.y);
    mg_crs_move(frame->from_grid, 1, &point.x, &point.y);
    return point;
}

mg_extent mg_frame_extent(const mg_frame *frame)
{
    const double *t = frame->grid->geotransform;
    mg_extent box = {true, INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int corner = 0; corner < 4; corner++) {
        double column = corner & 1 ? frame->grid->columns : 0;
        double row = corner & 2 ? frame->grid->rows : 0;
        double x = t[0] + column * t[1] + row * t[2];
        double y = t[3] + column * t[4] + row * t[5];
        mg_crs_move(frame->from_grid, 1, &x, &y);
        box = (mg_extent){true, fmin(box.xmin, x), fmin(box.ymin, y), fmax(box.xmax, x), fmax(box.ymax, y)};
    }
    return box;
}
