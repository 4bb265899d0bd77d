#include "vector/gaps.h"

#include "vector/memory.h"
#include "vector/rings.h"
#include "vector/shapes.h"
#include "vector/trace.h"

#include <cpl_string.h>

typedef struct {
    const mg_grid *grid;
    mg_shape_visitor visit; /* NULL if the gaps stay open */
    void *context;
    int count;
    double widest_m, x, y;
} tally;

static bool keep_gaps(const mg_ring *ring, void *dataset)
{
    return !ring->gaps || OGR_G_IsEmpty(ring->gaps) || mg_memory_add_shape(dataset, ring->gaps, "");
}

static void note_met(size_t first CPL_UNUSED, size_t count CPL_UNUSED, double share CPL_UNUSED, void *met)
{
    *(bool *)met = true;
}

static bool count_gap(OGRGeometryH gap, OGRFeatureH feature, void *context)
{
    tally *gaps = context;
    bool on_site = false;
    mg_trace_visit(gaps->grid, gap, 0, note_met, &on_site);
    gaps->count += on_site;
    if (on_site && OGR_G_Length(gap) > gaps->widest_m) {
        gaps->widest_m = OGR_G_Length(gap);
        gaps->x = OGR_G_GetX(gap, 0);
        gaps->y = OGR_G_GetY(gap, 0);
    }
    return !gaps->visit || gaps->visit(gap, feature, gaps->context);
}

static void warn(const tally *gaps, const char *path)
{
    double x = gaps->x, y = gaps->y;
    mg_grid_to_dem(gaps->grid, &x, &y);
    CPLError(CE_Warning, CPLE_AppDefined,
             "a line of -obstacles %s goes nearly round, but for a gap of %.2f m at (%.10g, %.10g)%s. %s",
             path, gaps->widest_m, x, y, gaps->count > 1 ? CPLSPrintf(", the widest of %d", gaps->count) : "",
             gaps->visit
                 ? "It is closed, to keep robots out; if it is a gate, convert the file to GeoJSON."
                 : "It is left open as a gate; to keep robots out, close the line or make it a polygon.");
}

bool mg_gaps_visit(const mg_vector_layer *layer, const mg_grid *grid, bool closes, mg_shape_visitor visit,
                   void *context)
{
    GDALDatasetH found = mg_memory_of_shapes("gaps", layer->srs);
    if (!found) return false;
    mg_vector_layer lines = *layer;
    lines.handle = GDALDatasetGetLayer(found, 0);
    tally gaps = {.grid = grid, .visit = closes ? visit : NULL, .context = context};
    const bool ok =
        mg_rings_visit(layer, keep_gaps, found) && mg_shapes_visit(&lines, grid, 0, count_gap, &gaps);
    if (ok && gaps.count > 0) warn(&gaps, layer->path);
    GDALClose(found);
    return ok;
}
