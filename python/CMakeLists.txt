# The package mstc. It is put together in this folder of the build, where it can be imported too.
set(MSTC_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Python's packages, under the prefix")
set(package ${CMAKE_CURRENT_BINARY_DIR}/mstc)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} mstc/*.py mstc/py.typed)
foreach(file IN LISTS files)
    configure_file(${file} ${file} COPYONLY)
endforeach()

add_executable(print_python_calls calls.c)
target_link_libraries(print_python_calls PRIVATE mstc_gdal_internal)
add_custom_command(OUTPUT ${package}/_calls.py COMMAND print_python_calls > ${package}/_calls.py
    DEPENDS print_python_calls)
add_custom_target(python_package ALL DEPENDS ${package}/_calls.py mstc_gdal)
add_dependencies(product python_package)

# The installed package finds the library relative to itself, so the prefix can be moved.
get_filename_component(installed ${MSTC_PYTHON_DIR}/mstc ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH package_to_lib ${installed} ${CMAKE_INSTALL_FULL_LIBDIR})
file(GENERATE OUTPUT ${package}/_location.py CONTENT "LIBRARY = \"$<TARGET_SONAME_FILE:mstc_gdal>\"\n")
file(GENERATE OUTPUT installed/_location.py
    CONTENT "LIBRARY = \"${package_to_lib}/$<TARGET_SONAME_FILE_NAME:mstc_gdal>\"\n")
install(FILES ${files} ${package}/_calls.py ${CMAKE_CURRENT_BINARY_DIR}/installed/_location.py
    DESTINATION ${MSTC_PYTHON_DIR}/mstc)
