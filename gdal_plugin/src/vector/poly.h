/* Mission Planner's .poly file: # comments, and on each other line a corner's latitude and longitude. */
#ifndef MG_VECTOR_POLY_H
#define MG_VECTOR_POLY_H

#include <gdal.h>

/* A dataset of the one polygon, in WGS 84. NULL after CPLError. */
GDALDatasetH mg_poly_open(const char *option, const char *path);

#endif
