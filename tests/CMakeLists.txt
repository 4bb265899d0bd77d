find_package(PkgConfig REQUIRED)
pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)

add_library(test_suite STATIC support/suite.c)
target_include_directories(test_suite PUBLIC support)
target_link_libraries(test_suite PUBLIC PkgConfig::CUNIT m)
target_compile_definitions(test_suite PUBLIC
    MSTC_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    MSTC_SHARED_DIR="${PROJECT_SOURCE_DIR}/../shared"
    MSTC_COMMAND="${PROJECT_BINARY_DIR}/gdal_mstc")

# Makes each <folder>/test_<name>.c the program and the test <folder>_<name>, linked with `support`.
function(mstc_add_tests folder support)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/test_*.c)
    foreach(source IN LISTS sources)
        get_filename_component(stem ${source} NAME_WE)
        string(REGEX REPLACE "^test" ${folder} name ${stem})
        add_executable(${name} ${source})
        target_link_libraries(${name} PRIVATE ${support})
        if(name STREQUAL "core_allocation")
            target_link_options(${name} PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
        elseif(name STREQUAL "core_cancel")
            target_link_options(${name} PRIVATE LINKER:--wrap=mstc_round_run)
        endif()
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
    endforeach()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS core/support/*.c)
add_library(test_core_support STATIC ${sources})
target_link_libraries(test_core_support PUBLIC test_suite mstc_internal)
mstc_add_tests(core test_core_support)

if(NOT MSTC_CORE_ONLY)
    pkg_check_modules(SHAPELIB REQUIRED IMPORTED_TARGET shapelib)
    file(GLOB sources CONFIGURE_DEPENDS support/*.c)
    list(FILTER sources EXCLUDE REGEX "/suite\\.c$")
    add_library(test_gdal_support STATIC ${sources})
    # shapelib comes before GDAL, whose own copy of it must not stand in.
    target_link_libraries(test_gdal_support PUBLIC test_suite PkgConfig::SHAPELIB mstc_gdal_internal)
    mstc_add_tests(gdal_plugin test_gdal_support)
    mstc_add_tests(cli test_gdal_support)
    mstc_add_tests(driver test_gdal_support)
    add_dependencies(driver_ogr ogr_MSTC)
    target_compile_definitions(driver_ogr PRIVATE MSTC_DRIVER_DIR="$<TARGET_FILE_DIR:ogr_MSTC>")
    if(MSTC_SANITIZE)
        # ogrinfo can load a sanitized driver only if the sanitizer's library came first.
        execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
                        OUTPUT_VARIABLE sanitizer_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
        target_compile_definitions(driver_ogr PRIVATE MSTC_SANITIZER_RUNTIME="${sanitizer_runtime}")
    endif()
    add_subdirectory(benchmark)
    add_subdirectory(fuzz)
    add_subdirectory(qgis)
    add_subdirectory(python)
    add_subdirectory(releases)
endif()
