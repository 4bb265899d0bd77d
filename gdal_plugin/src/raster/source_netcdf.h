/* The length of a classic netCDF file, which neither GDAL nor libnetcdf checks or reveals. */
#ifndef MG_RASTER_SOURCE_NETCDF_H
#define MG_RASTER_SOURCE_NETCDF_H

/* The byte at which the header says that the data ends; 0 if the file is not CDF-1 or CDF-2. */
double mg_netcdf_length(const char *path);

#endif
