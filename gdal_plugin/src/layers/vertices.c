#include "layers/vertices.h"

#include "grid/crs.h"
#include "result.h"

#include <cpl_conv.h>
#include <limits.h>
#include <math.h>

/* Under the 1% that is promised, since a run is probed at few places and text formats round. */
static const double TOLERANCE_CELLS = 0.009;

static const double MOST_OVERHANG_M = 0.05, MOST_OVERHANG_WIDTHS = 0.05;

/* The planner leaves three times this to spare. */
static const double TOLERANCE_OVERHANGS = 0.1;

/* A longer run may bend both ways, and so be true at its middle alone. */
static const double LONG_RUN_M = 1000;

/* In the CRS's units: more than any change of datum, and less than the way round a world. */
static const double SEAM_JUMP = 1e4;

/* A shorter wait is left out of a trajectory, since text formats might round its two times together. */
static const double LEAST_WAIT_S = 2e-4;

/* Times rise by at least so much, and by this share: twice the step of a geodatabase, and ten of 15 digits.
 */
static const double LEAST_RISE_S = 2e-6, LEAST_RISE = 1e-13;

/* Enough to halve any run down to the tolerance. */
enum { MOST_HALVINGS = 64 };

typedef struct {
    double column, row; /* from the grid's top left corner */
    double x, y, z;
    double time_s; /* in a trajectory */
} vertex;

struct mg_vertices {
    const mg_grid *grid;
    OGRSpatialReferenceH crs;
    OGRCoordinateTransformationH from_grid; /* NULL when `crs` is the grid's */
    double period;                          /* of x, once round the world; 0 if it has none */
    double middle_x;                        /* of the site */
    double tolerance_m;
    vertex *line; /* the one being made */
    size_t count, room;
    bool has_heights;
};

/* Sets x and y, which are NaN where the CRS does not reach. */
static vertex project(const mg_vertices *vertices, double column, double row, double near_x)
{
    const double *terms = vertices->grid->geotransform;
    vertex at = {.column = column,
                 .row = row,
                 .x = terms[0] + column * terms[1] + row * terms[2],
                 .y = terms[3] + column * terms[4] + row * terms[5]};
    mg_crs_move(vertices->from_grid, 1, &at.x, &at.y);
    if (isfinite(near_x)) at.x = mg_crs_wrap(at.x, near_x, vertices->period);
    return at;
}

double mg_overhang_m(double width_m)
{
    return fmin(MOST_OVERHANG_M, MOST_OVERHANG_WIDTHS * width_m);
}

bool mg_vertices_new(const mg_grid *grid, double width_m, OGRSpatialReferenceH crs, const char *subject,
                     mg_vertices **vertices)
{
    mg_vertices *made = *vertices = VSI_CALLOC_VERBOSE(1, sizeof *made);
    if (!made) return false;
    made->grid = grid;
    made->crs = mg_crs_horizontal(crs);
    made->tolerance_m = width_m > 0 ? TOLERANCE_OVERHANGS * mg_overhang_m(width_m)
                                    : TOLERANCE_CELLS * fmin(grid->dx, grid->dy);
    if (!mg_crs_transform(grid->srs, made->crs, subject, &made->from_grid)) {
        mg_vertices_free(made);
        *vertices = NULL;
        return false;
    }
    if (made->from_grid) made->period = mg_crs_period(made->crs);
    made->middle_x = project(made, (double)grid->columns / 2, (double)grid->rows / 2, NAN).x;
    return true;
}

void mg_vertices_free(mg_vertices *vertices)
{
    if (!vertices) return;
    OCTDestroyCoordinateTransformation(vertices->from_grid);
    OSRRelease(vertices->crs);
    VSIFree(vertices->line);
    VSIFree(vertices);
}

OGRSpatialReferenceH mg_vertices_crs(const mg_vertices *vertices)
{
    return vertices->crs;
}

static bool refuse_crs(const mg_vertices *vertices)
{
    CPLError(CE_Failure, CPLE_IllegalArg,
             "the site lies on or beyond the edge of what %s can map. Choose another -t_srs.",
             OSRGetName(vertices->crs));
    return false;
}

static bool append(mg_vertices *vertices, vertex next)
{
    if (!isfinite(next.x) || !isfinite(next.y)) return refuse_crs(vertices);
    if (vertices->count == vertices->room) {
        const size_t room = 2 * vertices->room + 64;
        vertex *line =
            room <= INT_MAX / sizeof *line ? VSIRealloc(vertices->line, room * sizeof *line) : NULL;
        if (!line) {
            CPLError(CE_Failure, CPLE_OutOfMemory, "a line has too many vertices to hold. Raise -robots.");
            return false;
        }
        vertices->line = line;
        vertices->room = room;
    }
    vertices->line[vertices->count++] = next;
    return true;
}

static double length_m(const mg_grid *grid, const vertex *from, const vertex *to)
{
    return hypot((to->column - from->column) * grid->dx, (to->row - from->row) * grid->dy);
}

/* Whether the line drawn between two vertices misses the run at `share` of its way. A second point, the
 * tolerance to the run's side, gives the measure, which so holds in any unit and under any stretching. */
static bool strays_at(const mg_vertices *vertices, const vertex *from, const vertex *to, double share)
{
    const mg_grid *grid = vertices->grid;
    const double columns = to->column - from->column, rows = to->row - from->row;
    const double aside = vertices->tolerance_m / length_m(grid, from, to), aspect = grid->dy / grid->dx;
    const vertex on = project(vertices, from->column + share * columns, from->row + share * rows, from->x);
    const vertex beside =
        project(vertices, on.column - aside * rows * aspect, on.row + aside * columns / aspect, on.x);
    const double chord_x = to->x - from->x, chord_y = to->y - from->y;
    const double miss_x = from->x + share * chord_x - on.x, miss_y = from->y + share * chord_y - on.y;
    const double allowed = fabs(chord_x * (beside.y - on.y) - chord_y * (beside.x - on.x));
    return fabs(chord_x * miss_y - chord_y * miss_x) > allowed ||
           hypot(miss_x, miss_y) > hypot(chord_x, chord_y) / 8;
}

static bool strays(const mg_vertices *vertices, const vertex *from, const vertex *to)
{
    const double run_m = length_m(vertices->grid, from, to);
    if (!vertices->from_grid || run_m <= vertices->tolerance_m) return false;
    return strays_at(vertices, from, to, 0.5) ||
           (run_m > LONG_RUN_M && (strays_at(vertices, from, to, 0.2) || strays_at(vertices, from, to, 0.8)));
}

/* A run is split a whole number of the grid's spacings along, where its height was sampled, if it is that
 * long. */
static vertex halfway(const mg_vertices *vertices, const vertex *from, const vertex *to)
{
    const double columns = to->column - from->column, rows = to->row - from->row;
    const double spacings = fmax(fabs(columns), fabs(rows)),
                 taken = spacings >= 2 ? floor(spacings / 2) : spacings / 2;
    vertex middle = project(vertices, from->column + columns / spacings * taken,
                            from->row + rows / spacings * taken, from->x);
    const double ground_m = vertices->has_heights && spacings >= 2
                                ? mg_grid_height_m(vertices->grid, middle.column, middle.row)
                                : NAN;
    middle.z = isnan(ground_m) ? (from->z + to->z) / 2 : ground_m;
    middle.time_s = from->time_s + (to->time_s - from->time_s) * taken / spacings;
    return middle;
}

static bool extend_to(mg_vertices *vertices, double column, double row, double z, double time_s)
{
    vertex ahead[MOST_HALVINGS] = {project(vertices, column, row, vertices->middle_x)};
    ahead[0].z = z;
    ahead[0].time_s = time_s;
    if (vertices->count == 0) return append(vertices, ahead[0]);
    for (int top = 0; top >= 0;) {
        const vertex *from = &vertices->line[vertices->count - 1];
        vertex *to = &ahead[top];
        to->x = mg_crs_wrap(to->x, from->x, vertices->period);
        if (top + 1 < MOST_HALVINGS && strays(vertices, from, to)) {
            ahead[++top] = halfway(vertices, from, to);
            continue;
        }
        if (hypot(to->x - from->x, to->y - from->y) > SEAM_JUMP &&
            length_m(vertices->grid, from, to) <= vertices->tolerance_m)
            return refuse_crs(vertices);
        if (!append(vertices, ahead[top--])) return false;
    }
    return true;
}

static bool hand_over(const mg_vertices *vertices, OGRGeometryH geometry)
{
    const vertex *line = vertices->line;
    const int count = (int)vertices->count, stride = sizeof *line;
    OGR_G_SetPoints(geometry, count, &line->x, stride, &line->y, stride,
                    vertices->has_heights ? &line->z : NULL, stride);
    return OGR_G_GetPointCount(geometry) == count;
}

static bool extend_to_place(mg_vertices *vertices, mg_place place, double time_s)
{
    double column = 0, row = 0;
    mg_grid_locate_place(vertices->grid, place, &column, &row);
    return extend_to(vertices, column, row, place.z_m, time_s);
}

bool mg_vertices_set(mg_vertices *vertices, const mg_place *places, size_t count, OGRGeometryH geometry)
{
    vertices->count = 0;
    vertices->has_heights = true;
    for (size_t i = 0; i < count; i++)
        if (!extend_to_place(vertices, places[i], 0)) return false;
    return hand_over(vertices, geometry);
}

bool mg_vertices_set_leg(mg_vertices *vertices, const mstc_legs *legs, OGRGeometryH line)
{
    vertices->count = 0;
    vertices->has_heights = true;
    for (size_t i = 0; i < mstc_legs_vertex_count(legs); i++)
        if (!extend_to_place(vertices, mg_leg_vertex(legs, i), 0)) return false;
    return hand_over(vertices, line);
}

static void make_times_rise(mg_vertices *vertices)
{
    vertex *line = vertices->line;
    size_t kept = 1;
    for (size_t i = 1; i < vertices->count; i++) {
        const vertex last = line[kept - 1];
        const bool stands = line[i].column == last.column && line[i].row == last.row;
        if (stands && line[i].time_s - last.time_s < LEAST_WAIT_S && i + 1 < vertices->count) continue;
        line[kept] = line[i];
        line[kept++].time_s =
            fmax(line[i].time_s, last.time_s + fmax(LEAST_RISE_S, LEAST_RISE * last.time_s));
    }
    vertices->count = kept;
}

bool mg_vertices_set_trajectory(mg_vertices *vertices, const mstc_plan *plan, size_t robot, size_t trip,
                                OGRGeometryH line)
{
    vertices->count = 0;
    vertices->has_heights = true;
    for (size_t i = 0, count = mstc_plan_trajectory_size(plan, robot, trip); i < count; i++) {
        const mg_place place = {mstc_plan_trajectory(plan, robot, trip, i, MSTC_X_M),
                                mstc_plan_trajectory(plan, robot, trip, i, MSTC_Y_M),
                                mstc_plan_trajectory(plan, robot, trip, i, MSTC_Z_M)};
        if (!extend_to_place(vertices, place, mstc_plan_trajectory(plan, robot, trip, i, MSTC_ARRIVAL_S)))
            return false;
    }
    make_times_rise(vertices);
    const vertex *first = vertices->line;
    const int count = (int)vertices->count, stride = sizeof *first;
    OGR_G_SetPointsZM(line, count, &first->x, stride, &first->y, stride, &first->z, stride, &first->time_s,
                      stride);
    return OGR_G_GetPointCount(line) == count;
}

static bool place_ring(mg_vertices *vertices, OGRGeometryH ring)
{
    vertices->count = 0;
    vertices->has_heights = false;
    for (int i = 0; i < OGR_G_GetPointCount(ring); i++)
        if (!extend_to(vertices, OGR_G_GetX(ring, i), OGR_G_GetY(ring, i), 0, 0)) return false;
    /* Its ends are a turn of longitude apart if it goes round a pole. */
    if (fabs(vertices->line[vertices->count - 1].x - vertices->line[0].x) > vertices->period / 2 &&
        vertices->period > 0)
        return refuse_crs(vertices);
    vertices->line[vertices->count - 1] = vertices->line[0];
    return hand_over(vertices, ring);
}

/* NOLINTNEXTLINE(misc-no-recursion): a multipolygon is three deep. */
static bool place_rings(mg_vertices *vertices, OGRGeometryH geometry)
{
    if (OGR_G_GetDimension(geometry) == 1) return place_ring(vertices, geometry);
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (!place_rings(vertices, OGR_G_GetGeometryRef(geometry, i))) return false;
    return true;
}

OGRGeometryH mg_vertices_place(mg_vertices *vertices, OGRGeometryH polygons)
{
    OGRGeometryH placed = OGR_G_Clone(polygons);
    if (placed && place_rings(vertices, placed)) {
        OGR_G_AssignSpatialReference(placed, vertices->crs);
        return placed;
    }
    OGR_G_DestroyGeometry(placed);
    return NULL;
}

OGREnvelope mg_vertices_extent(const mg_vertices *vertices)
{
    const double columns = (double)vertices->grid->columns, rows = (double)vertices->grid->rows;
    OGREnvelope box = {.MinX = NAN, .MaxX = NAN, .MinY = NAN, .MaxY = NAN};
    for (int corner = 0; corner < 4; corner++) {
        const vertex at =
            project(vertices, corner & 1 ? columns : 0, corner & 2 ? rows : 0, vertices->middle_x);
        box = (OGREnvelope){.MinX = fmin(box.MinX, at.x),
                            .MaxX = fmax(box.MaxX, at.x),
                            .MinY = fmin(box.MinY, at.y),
                            .MaxY = fmax(box.MaxY, at.y)};
    }
    return box;
}

/* NOLINTNEXTLINE(misc-no-recursion): a multipolygon is three deep. */
void mg_vertices_bound_longitudes(OGRGeometryH geometry)
{
    const int parts = OGR_G_GetGeometryCount(geometry);
    for (int i = 0; i < parts; i++)
        mg_vertices_bound_longitudes(OGR_G_GetGeometryRef(geometry, i));
    const int points = parts == 0 ? OGR_G_GetPointCount(geometry) : 0;
    for (int i = 0; i < points; i++) {
        const double x = OGR_G_GetX(geometry, i), y = OGR_G_GetY(geometry, i);
        if (fabs(x) <= 180) continue;
        if (OGR_G_Is3D(geometry))
            OGR_G_SetPoint(geometry, i, mg_crs_wrap(x, 0, 360), y, OGR_G_GetZ(geometry, i));
        else
            OGR_G_SetPoint_2D(geometry, i, mg_crs_wrap(x, 0, 360), y);
    }
}
