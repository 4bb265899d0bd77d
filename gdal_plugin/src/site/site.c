#include "site/site.h"

#include "landcover/labels.h"
#include "raster/heights.h"
#include "site/bearing.h"
#include "site/layout.h"
#include "site/turned.h"
#include "vector/cutline.h"
#include "vector/done.h"
#include "vector/obstacles.h"

#include <cpl_conv.h>

/* The labels come first, so that a mistake in the classes is reported before the DEM is read. */
static bool read_rasters(const struct mg_options *options, const mg_source *dem, const mg_source *labels,
                         mg_site *site, GDALProgressFunc progress, void *progress_data)
{
    double split = labels ? 0.5 : 0;
    void *first = GDALCreateScaledProgress(0, split, progress, progress_data);
    void *second = GDALCreateScaledProgress(split, 1, progress, progress_data);
    bool ok = (!labels || mg_labels_read(options, site->landcover, &site->grid, GDALScaledProgress, first)) &&
              mg_heights_read(dem, options->max_slope_deg, &site->grid, GDALScaledProgress, second);
    GDALDestroyScaledProgress(first);
    GDALDestroyScaledProgress(second);
    return ok;
}

/* The bar stands still at its end, but the callback may cancel. */
static bool read_vectors(const struct mg_options *options, mg_site *site, GDALProgressFunc progress,
                         void *progress_data)
{
    void *at_end = GDALCreateScaledProgress(1, 1, progress, progress_data);
    if (options->cutline)
        site->cutline =
            mg_cutline_read(options, &site->grid, options->clearance_m, GDALScaledProgress, at_end);
    bool ok =
        (!options->cutline || (site->cutline && mg_cutline_block(options, site->cutline, &site->grid))) &&
        (!options->obstacles ||
         mg_obstacles_block(options, &site->grid, &site->obstacles, GDALScaledProgress, at_end)) &&
        (!options->done || mg_done_mark(options, &site->grid, &site->done_cells, GDALScaledProgress, at_end));
    GDALDestroyScaledProgress(at_end);
    return ok;
}

static bool open_landcover(const struct mg_options *options, mg_site *site)
{
    site->landcover = VSI_CALLOC_VERBOSE(1, sizeof *site->landcover);
    return site->landcover && mg_source_open_labels(options, &site->landcover->source);
}

static bool fill_site(const struct mg_options *options, const mg_source *dem, mg_site *site,
                      GDALProgressFunc progress, void *progress_data)
{
    if (options->landcover && !open_landcover(options, site)) return false;
    const mg_source *labels = site->landcover ? &site->landcover->source : NULL;
    site->grid.max_blocked = options->max_blocked;
    bool ok = mg_layout_choose(options, dem, labels, &site->grid, progress, progress_data) &&
              read_rasters(options, dem, labels, site, progress, progress_data) &&
              (options->bearing_deg == 0 || !options->te.given || mg_turned_clip(options, &site->grid)) &&
              read_vectors(options, site, progress, progress_data);
    VSIFree(site->grid.blocked_parts);
    site->grid.blocked_parts = NULL;
    return ok;
}

static bool read_site(const struct mg_options *options, GDALProgressFunc progress, void *progress_data,
                      mg_site **site)
{
    mg_source dem = {0};
    *site = VSI_CALLOC_VERBOSE(1, sizeof **site);
    bool ok = *site && mg_source_open_dem(options, &dem) &&
              fill_site(options, &dem, *site, progress, progress_data);
    mg_source_close(&dem);
    if (ok) return true;
    mg_site_free(*site);
    *site = NULL;
    return false;
}

/* The first reading is quiet, since the second raises any warning or error again. */
static double chosen_bearing(struct mg_options options, GDALProgressFunc progress, void *progress_data)
{
    mg_site *unturned = NULL;
    options.bearing_deg = 0;
    options.done = NULL; /* so that replanning chooses the same grid */
    void *at_start = GDALCreateScaledProgress(0, 0, progress, progress_data);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool ok = read_site(&options, GDALScaledProgress, at_start, &unturned);
    CPLPopErrorHandler();
    GDALDestroyScaledProgress(at_start);
    double bearing_deg = ok ? mg_bearing_choose(&options, &unturned->grid) : 0;
    mg_site_free(unturned);
    return bearing_deg;
}

bool mg_site_read(const struct mg_options *options, GDALProgressFunc progress, void *progress_data,
                  mg_site **site)
{
    struct mg_options settled = *options;
    if (options->bearing_deg == MG_BEARING_AUTO)
        settled.bearing_deg = chosen_bearing(*options, progress, progress_data);
    return read_site(&settled, progress, progress_data, site);
}

void mg_site_close_files(mg_site *site)
{
    if (site->landcover) mg_landcover_close(site->landcover);
    VSIFree(site->landcover);
    site->landcover = NULL;
}

void mg_site_free(mg_site *site)
{
    if (!site) return;
    mg_grid_release(&site->grid);
    OGR_G_DestroyGeometry(site->cutline);
    OGR_G_DestroyGeometry(site->obstacles);
    mg_site_close_files(site);
    VSIFree(site);
}
