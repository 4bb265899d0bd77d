# GDAL's bindings belong to the same Python as QGIS's.
if(NOT MSTC_QGIS_PYTHON)
    message(STATUS "The tests of earlier releases are left out: they need Python")
    return()
endif()

foreach(name interface stored qgis)
    add_test(NAME releases_${name} COMMAND ${MSTC_QGIS_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
    set_tests_properties(releases_${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600
        ENVIRONMENT "MSTC_BUILD_DIR=${PROJECT_BINARY_DIR};MSTC_SANITIZER_RUNTIME=${sanitizer_runtime}")
endforeach()
