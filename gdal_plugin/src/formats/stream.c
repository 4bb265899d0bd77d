/* A plan on standard output. It is made whole in a temporary file first, so a failure sends nothing. */
#include "files/paths.h"
#include "formats/destination.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <errno.h>

/* A driver may fail only as it closes, which the error state alone shows. */
static bool send_file(const char *file, const mg_writing *writing)
{
    if (!mg_writing_advance(writing, 1)) return false;
    VSILFILE *from = VSIFOpenL(file, "rb"), *to = VSIFOpenL("/vsistdout/", "wb");
    const bool ok = from && to && mg_writing_copy(writing, 1, from, to);
    if (!ok)
        CPLError(CE_Failure, CPLE_NoWriteAccess, "%s. Check the pipe or the free space.", VSIStrerror(errno));
    if (from) VSIFCloseL(from);
    if (to) VSIFCloseL(to);
    return ok;
}

static bool write_and_send(const char *folder, const mg_writing *writing)
{
    const char *extensions = writing->format->extensions;
    char *file = mg_path_join(folder, CPLSPrintf("paths.%.*s", (int)strcspn(extensions, " "), extensions));
    const bool written = writing->format->layout == MG_LAYOUT_SIBLINGS
                             ? mg_dataset_write_kind(file, MG_LAYER_LEGS, writing)
                             : mg_dataset_write(file, writing);
    const bool ok = written && send_file(file, writing);
    CPLFree(file);
    return ok;
}

/* A staging of its own that is never committed gives a private folder, and removes it. */
static bool stage(const char *path CPL_UNUSED, const mg_writing *writing, mg_staging *staging CPL_UNUSED)
{
    const char *temporary = CPLGetConfigOption("CPL_TMPDIR", CPLGetConfigOption("TMPDIR", "/tmp"));
    mg_staging *scratch = NULL;
    const char *folder = mg_staging_new(&scratch) ? mg_staging_add(scratch, temporary, NULL) : NULL;
    const bool ok = folder && write_and_send(folder, writing);
    mg_staging_free(scratch);
    return ok;
}

const mg_destination mg_destination_stream = {.stage = stage};
