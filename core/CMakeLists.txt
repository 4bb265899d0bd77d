find_package(OpenMP REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos>=3.10)

mstc_add_library(mstc)
target_link_libraries(mstc_objects PUBLIC OpenMP::OpenMP_C PkgConfig::GEOS m)
mstc_export_library(mstc "Coverage routes for a fleet of ground robots: arrays or polygons in, plan out")
