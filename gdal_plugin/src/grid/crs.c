#include "grid/crs.h"

#include <cpl_error.h>
#include <math.h>

bool mg_crs_same(OGRSpatialReferenceH a, OGRSpatialReferenceH b)
{
    return a == b || OSRIsSame(a, b);
}

OGRSpatialReferenceH mg_crs_horizontal(OGRSpatialReferenceH srs)
{
    OGRSpatialReferenceH part = OSRClone(srs);
    if (OSRGetAxesCount(part) > 2) OSRDemoteTo2D(part, NULL);
    OSRSetAxisMappingStrategy(part, OAMS_TRADITIONAL_GIS_ORDER);
    return part;
}

bool mg_crs_transform(OGRSpatialReferenceH from, OGRSpatialReferenceH to, const char *subject,
                      OGRCoordinateTransformationH *transform)
{
    *transform = NULL;
    if (mg_crs_same(from, to)) return true;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    *transform = OCTNewCoordinateTransformation(from, to);
    CPLPopErrorHandler();
    if (*transform) return true;
    CPLError(CE_Failure, CPLE_AppDefined,
             "%s cannot be placed, as PROJ knows no way from '%s' to '%s'; check that both CRSs are right.",
             subject, OSRGetName(from), OSRGetName(to));
    return false;
}

void mg_crs_move(OGRCoordinateTransformationH transform, int count, double *x, double *y)
{
    if (!transform) return;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    for (int i = 0; i < count; i++) {
        int moved = FALSE;
        if (isfinite(x[i]) && isfinite(y[i])) OCTTransformEx(transform, 1, &x[i], &y[i], NULL, &moved);
        if (moved) continue;
        x[i] = y[i] = NAN;
        CPLErrorReset();
    }
    CPLPopErrorHandler();
}

double mg_crs_unit_m(OGRSpatialReferenceH srs)
{
    return OSRIsGeographic(srs) ? OSRGetAngularUnits(srs, NULL) * OSRGetSemiMajor(srs, NULL)
                                : OSRGetLinearUnits(srs, NULL);
}

double mg_crs_full_turn(OGRSpatialReferenceH srs)
{
    return OSRIsGeographic(srs) ? round(2 * M_PI / OSRGetAngularUnits(srs, NULL) * 1e6) / 1e6 : 0;
}

/* A cylindrical projection, such as Mercator's, is as wide at one latitude as at another. */
double mg_crs_period(OGRSpatialReferenceH srs)
{
    if (!OSRIsProjected(srs)) return mg_crs_full_turn(srs);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRSpatialReferenceH geographic = OSRCloneGeogCS(srs);
    OSRSetAxisMappingStrategy(geographic, OAMS_TRADITIONAL_GIS_ORDER);
    OGRCoordinateTransformationH project = OCTNewCoordinateTransformation(geographic, srs);
    const double turn = mg_crs_full_turn(geographic);
    const double middle = OSRGetNormProjParm(srs, SRS_PP_CENTRAL_MERIDIAN, 0, NULL) * turn / 360;
    double x[] = {middle, middle + turn / 8, middle, middle + turn / 8}, y[] = {0, 0, turn / 8, turn / 8};
    mg_crs_move(project, 4, x, y);
    const bool cylindrical = project && fabs((x[1] - x[0]) - (x[3] - x[2])) < 1e-3;
    OCTDestroyCoordinateTransformation(project);
    OSRRelease(geographic);
    CPLPopErrorHandler();
    CPLErrorReset();
    return cylindrical ? 8 * fabs(x[1] - x[0]) : 0;
}

double mg_crs_wrap(double x, double near_x, double full_turn)
{
    return full_turn > 0 ? x + full_turn * round((near_x - x) / full_turn) : x;
}
