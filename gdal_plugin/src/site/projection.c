#include "site/projection.h"

#include "grid/crs.h"

#include <cpl_error.h>
#include <math.h>

#define TRUE_TO_SCALE 0.005
#define WORST_ASKED_SCALE 0.02 /* admits the continental equal-area projections */
#define PROBE_M 10.0
#define RADIANS (M_PI / 180)

/* Moves points to longitude and latitude, in radians, on the CRS's own datum. */
static bool to_radians(OGRSpatialReferenceH srs, const char *subject, int count, double *x, double *y)
{
    OGRSpatialReferenceH geographic = OSRCloneGeogCS(srs);
    OSRSetAxisMappingStrategy(geographic, OAMS_TRADITIONAL_GIS_ORDER);
    OGRCoordinateTransformationH transform = NULL;
    bool ok = mg_crs_transform(srs, geographic, subject, &transform);
    mg_crs_move(transform, count, x, y);
    double unit = OSRGetAngularUnits(geographic, NULL);
    for (int i = 0; i < count; i++) {
        x[i] *= unit;
        y[i] *= unit;
    }
    if (transform) OCTDestroyCoordinateTransformation(transform);
    OSRRelease(geographic);
    return ok;
}

static void to_geocentric(OGRSpatialReferenceH srs, double longitude, double latitude, double xyz[3])
{
    double major = OSRGetSemiMajor(srs, NULL), ratio = OSRGetSemiMinor(srs, NULL) / major;
    double normal = major / hypot(cos(latitude), ratio * sin(latitude));
    xyz[0] = normal * cos(latitude) * cos(longitude);
    xyz[1] = normal * cos(latitude) * sin(longitude);
    xyz[2] = normal * ratio * ratio * sin(latitude);
}

/* By what share a length in a projected CRS is wrong at `at`, in the worst direction: the axes of Tissot's
 * indicatrix, measured on the ellipsoid so that Web Mercator's sphere does not pass. NaN if unknown. */
static bool scale_error(OGRSpatialReferenceH srs, const char *subject, mg_point at, double *error)
{
    double x[] = {at.x, at.x + PROBE_M, at.x}, y[] = {at.y, at.y, at.y + PROBE_M}, xyz[3][3];
    if (!to_radians(srs, subject, 3, x, y)) return false;
    for (int i = 0; i < 3; i++)
        to_geocentric(srs, x[i], y[i], xyz[i]);
    double xx = 0, xy = 0, yy = 0;
    for (int axis = 0; axis < 3; axis++) {
        double along_x = (xyz[1][axis] - xyz[0][axis]) / PROBE_M,
               along_y = (xyz[2][axis] - xyz[0][axis]) / PROBE_M;
        xx += along_x * along_x;
        xy += along_x * along_y;
        yy += along_y * along_y;
    }
    double mean = (xx + yy) / 2, spread = hypot((xx - yy) / 2, xy);
    *error = fmax(fabs(1 / sqrt(mean + spread) - 1), fabs(1 / sqrt(mean - spread) - 1));
    return true;
}

static bool is_in_metres(OGRSpatialReferenceH srs)
{
    return (OSRIsProjected(srs) || OSRIsLocal(srs)) && fabs(OSRGetLinearUnits(srs, NULL) - 1) < 1e-4;
}

/* `middle` is in the DEM's CRS. A local CRS is flat, and so is true to scale. */
static bool error_at_site(OGRSpatialReferenceH srs, const char *subject, const mg_source *dem,
                          mg_point middle, double *error)
{
    OGRCoordinateTransformationH transform = NULL;
    if (!mg_crs_transform(dem->srs, srs, subject, &transform)) return false;
    mg_crs_move(transform, 1, &middle.x, &middle.y);
    if (transform) OCTDestroyCoordinateTransformation(transform);
    *error = 0;
    return OSRIsLocal(srs) || scale_error(srs, subject, middle, error);
}

static bool check_asked(OGRSpatialReferenceH asked, const mg_source *dem, mg_point middle)
{
    if (!is_in_metres(asked)) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-grid_srs '%s' is not a projection in metres; give one that is, or leave it out.",
                 OSRGetName(asked));
        return false;
    }
    double error = 0;
    if (!error_at_site(asked, "-grid_srs", dem, middle, &error)) return false;
    if (error <= TRUE_TO_SCALE) return true;
    bool usable = error <= WORST_ASKED_SCALE;
    if (isnan(error))
        CPLError(CE_Failure, CPLE_IllegalArg, "-grid_srs '%s' is not defined at the site; leave it out.",
                 OSRGetName(asked));
    else
        CPLError(usable ? CE_Warning : CE_Failure, CPLE_IllegalArg,
                 "-grid_srs '%s' is %.1f%% off true scale at the site, which makes lengths and slopes wrong; "
                 "leave it out for a grid that is true.",
                 OSRGetName(asked), 100 * error);
    return usable;
}

static OGRErr set_projection_around(OGRSpatialReferenceH srs, OGRSpatialReferenceH dem_srs,
                                    double longitude_deg, double latitude_deg)
{
    bool on_earth = fabs(OSRGetSemiMajor(dem_srs, NULL) / SRS_WGS84_SEMIMAJOR - 1) < 0.01;
    if (on_earth && latitude_deg >= -80 && latitude_deg <= 84) {
        double from_greenwich = remainder(longitude_deg + OSRGetPrimeMeridian(dem_srs, NULL), 360);
        int zone = (int)fmin(60, floor((from_greenwich + 180) / 6) + 1);
        return OSRImportFromEPSG(srs, (latitude_deg >= 0 ? 32600 : 32700) + zone);
    }
    OSRSetProjCS(srs, "Local transverse Mercator");
    OSRCopyGeogCSFrom(srs, dem_srs);
    return OSRSetTM(srs, round(latitude_deg * 100) / 100, round(remainder(longitude_deg, 360) * 100) / 100, 1,
                    0, 0);
}

static bool projection_around(const mg_source *dem, mg_point middle, OGRSpatialReferenceH *srs)
{
    bool on_a_globe = OSRIsProjected(dem->srs) || OSRIsGeographic(dem->srs);
    if (on_a_globe && !to_radians(dem->srs, dem->path, 1, &middle.x, &middle.y)) return false;
    if (!on_a_globe || !(fabs(middle.y / RADIANS) <= 90)) {
        CPLError(
            CE_Failure, CPLE_AppDefined,
            "%s cannot be measured in metres, as its coordinates have no place on the globe in '%s'; name "
            "its true CRS with -s_srs.",
            dem->path, OSRGetName(dem->srs));
        return false;
    }
    *srs = OSRNewSpatialReference(NULL);
    OSRSetAxisMappingStrategy(*srs, OAMS_TRADITIONAL_GIS_ORDER);
    return set_projection_around(*srs, dem->srs, middle.x / RADIANS, middle.y / RADIANS) == OGRERR_NONE;
}

bool mg_projection_choose(OGRSpatialReferenceH asked, const mg_source *dem, mg_point middle,
                          OGRSpatialReferenceH *srs)
{
    double error = INFINITY;
    if (asked) {
        if (!check_asked(asked, dem, middle)) return false;
    } else {
        if (is_in_metres(dem->srs) && !error_at_site(dem->srs, dem->path, dem, middle, &error)) return false;
        if (!(error <= TRUE_TO_SCALE)) return projection_around(dem, middle, srs);
    }
    *srs = asked && !mg_crs_same(asked, dem->srs) ? asked : dem->srs;
    OSRReference(*srs);
    return true;
}
