#include "grid/datum.h"

#include "grid/crs.h"

#include <cpl_string.h>
#include <math.h>

/* Admits GRS 80, whose minor axis is 0.1 mm shorter than WGS 84's. WGS 72's is 2 m shorter. */
static const double SAME_AXIS_M = 0.01;

/* Two answers from one transformation agree far better than this, and two datums far worse. */
static const double SAME_PLACE_M = 0.1;

static bool has_axes(OGRSpatialReferenceH srs, double major_m, double minor_m)
{
    return fabs(OSRGetSemiMajor(srs, NULL) - major_m) < SAME_AXIS_M &&
           fabs(OSRGetSemiMinor(srs, NULL) - minor_m) < SAME_AXIS_M;
}

/* Datums on WGS 84's ellipsoid lie within a metre or two of it, unless PROJ knows better. A sphere, such as
 * that of MODIS, is by custom given WGS 84's latitudes and longitudes. */
static bool passes_for_wgs84(OGRSpatialReferenceH srs)
{
    return OSRGetInvFlattening(srs, NULL) == 0 ||
           has_axes(srs, SRS_WGS84_SEMIMAJOR, SRS_WGS84_SEMIMAJOR * (1 - 1 / SRS_WGS84_INVFLATTENING));
}

static const char *datum_name(OGRSpatialReferenceH srs)
{
    const char *name = OSRGetAttrValue(srs, "DATUM", 0);
    return name ? name : "unknown";
}

/* Each format has its own words for it. */
static bool is_unnamed(OGRSpatialReferenceH srs)
{
    const char *name = datum_name(srs);
    if (STARTS_WITH_CI(name, "D_")) name += strlen("D_");
    return STARTS_WITH_CI(name, "unknown") || STARTS_WITH_CI(name, "unnamed") ||
           STARTS_WITH_CI(name, "not_specified");
}

/* Settles the usual cases with no search of PROJ's database. */
static bool needs_no_shift(OGRSpatialReferenceH a, OGRSpatialReferenceH b)
{
    if (a == b || OSRIsLocal(a) || OSRIsLocal(b) || (passes_for_wgs84(a) && passes_for_wgs84(b))) return true;
    return has_axes(a, OSRGetSemiMajor(b, NULL), OSRGetSemiMinor(b, NULL)) &&
           (EQUAL(datum_name(a), datum_name(b)) || (is_unnamed(a) && is_unnamed(b)));
}

/* The middle of the grid in `to`, or NaN if there is no way there. */
static void move_middle(const mg_grid *grid, OGRSpatialReferenceH to, bool allow_ballpark, double xy[2])
{
    OGRCoordinateTransformationOptionsH options = OCTNewCoordinateTransformationOptions();
    OCTCoordinateTransformationOptionsSetBallparkAllowed(options, allow_ballpark);
    OGRSpatialReferenceH from = mg_crs_horizontal(grid->srs);
    OGRCoordinateTransformationH transform = OCTNewCoordinateTransformationEx(from, to, options);
    GDALApplyGeoTransform((double *)grid->geotransform, (double)grid->columns / 2, (double)grid->rows / 2,
                          &xy[0], &xy[1]);
    if (!transform) xy[0] = xy[1] = NAN;
    mg_crs_move(transform, 1, &xy[0], &xy[1]);
    OCTDestroyCoordinateTransformation(transform);
    OSRRelease(from);
    OCTDestroyCoordinateTransformationOptions(options);
}

/* GDAL does not say which transformation it took. A datum's own may end short of the site, so the test is
 * whether the site lands elsewhere once a ballpark is forbidden. */
static bool is_ballpark(const mg_grid *grid, OGRSpatialReferenceH srs)
{
    double usual[2], strict[2];
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRSpatialReferenceH to = mg_crs_horizontal(srs);
    move_middle(grid, to, true, usual);
    move_middle(grid, to, false, strict);
    const double apart_m = hypot(usual[0] - strict[0], usual[1] - strict[1]) * mg_crs_unit_m(to);
    OSRRelease(to);
    CPLPopErrorHandler();
    CPLErrorReset();
    return isfinite(usual[0]) && !(apart_m < SAME_PLACE_M);
}

/* Of two datums, the one with more of this is the one to mend. */
static int doubt(OGRSpatialReferenceH srs)
{
    return 2 * is_unnamed(srs) + !passes_for_wgs84(srs);
}

static void warn(OGRSpatialReferenceH srs, const char *whose, const char *how)
{
    CPLError(CE_Warning, CPLE_AppDefined,
             "PROJ has only a ballpark transformation at this site for the datum of %s, '%s', so whatever is "
             "read or written in another datum may lie 100 m or more off. Name the datum by an EPSG code or "
             "with +towgs84, %s%s.",
             whose, datum_name(srs), how,
             is_unnamed(srs) ? "" : "; if it is right, fetch PROJ's grids for it with projsync");
}

static void warn_of_input(OGRSpatialReferenceH srs, const char *subject)
{
    warn(srs, subject, *subject == '-' ? "in that option" : "using -a_srs of gdal_translate or ogr2ogr");
}

void mg_datum_check(const mg_grid *grid, OGRSpatialReferenceH srs, const char *subject)
{
    if (!srs || needs_no_shift(grid->srs, srs) || !is_ballpark(grid, srs)) return;
    OGRSpatialReferenceH at_fault = doubt(grid->srs) > doubt(srs) ? grid->srs : srs;
    if (at_fault != grid->dem_srs && !EQUAL(datum_name(at_fault), datum_name(grid->dem_srs)))
        warn_of_input(at_fault, at_fault == grid->srs ? "-grid_srs" : subject);
    else if (grid->crs_giver)
        warn_of_input(grid->dem_srs, grid->crs_giver);
    else
        warn(grid->dem_srs, "the DEM", "in -s_srs");
}
