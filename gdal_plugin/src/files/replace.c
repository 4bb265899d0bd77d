#include "files/replace.h"

#include "files/inputs.h"
#include "files/paths.h"

#include <cpl_error.h>

bool mg_may_replace(char **files, const struct mg_options *options)
{
    if (!files) return true;
    for (char **file = files; *file; file++) {
        if (!mg_path_is_folder(*file) && !mg_path_is_stream(*file)) continue;
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is a folder, a pipe or a device, which is never replaced. Choose another name.", *file);
        return false;
    }
    if (!mg_inputs_spared(options, files)) return false;
    if (!options->overwrite)
        CPLError(CE_Failure, CPLE_AppDefined,
                 "%s already exists. Add -overwrite to replace it, or choose another name.", files[0]);
    return options->overwrite;
}
