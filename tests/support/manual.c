#include "manual.h"

#include "files.h"
#include "suite.h"

#include <cpl_vsi.h>
#include <limits.h>
#include <ogr_api.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Each run searches little, and finds the command that was just built. */
static const char prologue[] =
    "set -euo pipefail; mkdir -p bin; export PATH=$PWD/bin:$PATH HOME=$PWD\n"
    "printf '#!/bin/sh\\nexec \"%s\" -effort 0 \"$@\"\\n' '" MSTC_COMMAND "' > bin/gdal_mstc\n"
    "chmod +x bin/gdal_mstc; . ./script";

bool manual_shell(const char *script)
{
    files_write_text("script", script);
    char *const arguments[] = {"bash", "-c", (char *)prologue, NULL};
    pid_t child = 0;
    int status = 1;
    return posix_spawnp(&child, "bash", NULL, NULL, arguments, environ) == 0 &&
           waitpid(child, &status, 0) == child && status == 0;
}

const char *manual_block(const char *name, const char *lead)
{
    static char text[2000];
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/docs/%s", MSTC_SOURCE_DIR, name);
    GByte *page = NULL;
    CU_ASSERT_FATAL(VSIIngestFile(NULL, path, &page, NULL, -1));
    const char *start = strstr((char *)page, lead);
    start = start ? strstr(start, "```sh\n") : NULL;
    const char *end = start ? strstr(start, "\n```\n") : NULL;
    CU_ASSERT_PTR_NOT_NULL(end);
    start = end ? start + strlen("```sh\n") : "";
    snprintf(text, sizeof text, "%.*s\n", end ? (int)(end - start) : 0, start);
    VSIFree(page);
    return text;
}

int manual_query(const char *path, const char *sql)
{
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    OGRLayerH layer = dataset ? GDALDatasetExecuteSQL(dataset, sql, NULL, "SQLite") : NULL;
    OGRFeatureH row = layer ? OGR_L_GetNextFeature(layer) : NULL;
    const int number = row ? OGR_F_GetFieldAsInteger(row, 0) : -1;
    if (row) OGR_F_Destroy(row);
    if (layer) GDALDatasetReleaseResultSet(dataset, layer);
    if (dataset) GDALClose(dataset);
    return number;
}

bool manual_begin(void)
{
    files_enter_scratch();
    if (manual_shell("command -v ogr2ogr")) return true;
    puts("Skipped: GDAL's programs are needed.");
    return false;
}
