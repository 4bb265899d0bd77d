#include "site/flat.h"

#include <cpl_vsi.h>

bool mg_flat_check(const struct mg_options *options)
{
    const char *lack = NULL;
    if (!options->cutline && !options->landcover && !options->te.given)
        lack = "no extent: give -cutline, -landcover, or -te with -te_srs";
    else if (!options->cutline && !options->landcover && !options->te_srs && !options->s_srs)
        lack = "no CRS: name that of -te with -te_srs";
    else if (!options->landcover && options->tr.dx == 0 && !mg_wants_swaths(options))
        lack = "no pixels to size the cells by: give the robot's footprint in metres, as in -tr 0.5 0.5, or "
               "its -width";
    if (lack) CPLError(CE_Failure, CPLE_IllegalArg, "the DEM " MG_FLAT " has %s.", lack);
    return !lack;
}

OGRSpatialReferenceH mg_flat_fallback_srs(const struct mg_options *options, const mg_source *labels)
{
    if (options->s_srs) return options->s_srs;
    return labels ? labels->srs : options->te_srs;
}

const char *mg_flat_crs_giver(const struct mg_options *options)
{
    if (options->s_srs) return "-s_srs";
    if (options->cutline) return options->cutline;
    return options->landcover ? options->landcover : "-te_srs";
}

mg_source mg_flat_source(const struct mg_options *options, const mg_source *labels, OGRGeometryH cutline)
{
    OGRSpatialReferenceH srs = OSRClone(cutline && !options->s_srs ? OGR_G_GetSpatialReference(cutline)
                                                                   : mg_flat_fallback_srs(options, labels));
    if (OSRGetAxesCount(srs) > 2) OSRDemoteTo2D(srs, NULL);
    OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    const char *giver = options->cutline ? options->cutline : options->landcover;
    return (mg_source){.path = giver ? giver : "-te", .srs = srs};
}

bool mg_flat_heights(mg_grid *grid)
{
    grid->height_m = VSI_CALLOC_VERBOSE(grid->columns * grid->rows, sizeof *grid->height_m);
    return grid->height_m != NULL;
}
