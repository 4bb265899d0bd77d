#include "missions/folder.h"

#include "files/paths.h"

#include <cpl_conv.h>
#include <cpl_string.h>

bool mg_missions_folder_save(const char *folder, const char *name, const char *text)
{
    VSILFILE *file = VSIFOpenL(CPLFormFilename(folder, name, NULL), "wb");
    const bool written = file && VSIFWriteL(text, strlen(text), 1, file) == 1;
    if (file && VSIFCloseL(file) == 0 && written) return true;
    CPLError(CE_Failure, CPLE_FileIO,
             "cannot write %s for -missions. Free some space, or choose another folder.", name);
    return false;
}

/* Moves past `word` and a number padded to `width`, if they come next. */
static bool skip_numbered(const char **text, const char *word, size_t width)
{
    if (!STARTS_WITH(*text, word)) return false;
    const char *number = *text + strlen(word);
    const size_t digits = strspn(number, "0123456789");
    if (digits < width || (digits > width && *number == '0')) return false;
    *text = number + digits;
    return true;
}

static bool is_of_a_plan(const char *name)
{
    if (!skip_numbered(&name, "robot_", 2)) return false;
    if (!skip_numbered(&name, "_trip_", 3)) return strcmp(name, MG_PARAMETERS_EXTENSION) == 0;
    skip_numbered(&name, "_part_", 3);
    return strcmp(name, MG_MISSION_EXTENSION) == 0;
}

char **mg_missions_folder_list(const char *folder)
{
    char **names = mg_path_list(folder);
    size_t kept = 0;
    for (char **name = names; name && *name; name++) {
        char *own = *name;
        *name = NULL;
        if (is_of_a_plan(own)) names[kept++] = mg_path_join(folder, own);
        CPLFree(own);
    }
    if (kept > 0) return names;
    CSLDestroy(names);
    return NULL;
}
