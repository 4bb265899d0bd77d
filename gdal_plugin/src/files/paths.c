#include "files/paths.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <sys/stat.h>
#include <unistd.h>

char *mg_path_join(const char *folder, const char *name)
{
    return CPLStrdup(CPLFormFilename(folder, name, NULL));
}

char *mg_path_trimmed(const char *path)
{
    char *trimmed = CPLStrdup(path);
    for (size_t length = strlen(trimmed); length > 1 && trimmed[length - 1] == '/'; length--)
        trimmed[length - 1] = '\0';
    return trimmed;
}

char *mg_path_parent(const char *path)
{
    return CPLStrdup(CPLGetDirname(path));
}

char *mg_path_followed(const char *path)
{
    struct stat status;
    char *target = lstat(path, &status) == 0 && S_ISLNK(status.st_mode) ? realpath(path, NULL) : NULL;
    char *followed = CPLStrdup(target ? target : path);
    free(target);
    return followed;
}

char *mg_path_with_extension(const char *stem, const char *extension)
{
    return CPLStrdup(CPLFormFilename(NULL, stem, extension));
}

bool mg_path_is_virtual(const char *path)
{
    char *slashed = mg_path_join(path, ""), **prefixes = VSIGetFileSystemsPrefixes();
    bool is_virtual = false;
    for (char **prefix = prefixes; !is_virtual && prefix && *prefix; prefix++)
        is_virtual = STARTS_WITH(slashed, *prefix);
    CSLDestroy(prefixes);
    CPLFree(slashed);
    return is_virtual;
}

bool mg_path_is_stdout(const char *path)
{
    return strcmp(path, "/vsistdout/") == 0 || strcmp(path, "/vsistdout") == 0 ||
           strcmp(path, "/dev/stdout") == 0;
}

bool mg_path_is_stream(const char *path)
{
    struct stat status;
    return strstr(path, "/vsistdin") ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

void mg_path_copy_access(const char *model, const char *path)
{
    struct stat status;
    if (stat(model, &status) != 0 || !S_ISREG(status.st_mode)) return;
    mode_t mode = status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    /* Another group gets no more than everybody had. */
    if (chown(path, status.st_uid, status.st_gid) != 0 && chown(path, (uid_t)-1, status.st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    chmod(path, mode);
}

bool mg_path_exists(const char *path)
{
    VSIStatBufL status;
    return VSIStatExL(path, &status, VSI_STAT_EXISTS_FLAG) == 0;
}

bool mg_path_is_folder(const char *path)
{
    /* The root of /vsimem/ is known only with its slash. */
    char *slashed = mg_path_join(path, "");
    VSIStatBufL status;
    const bool is_folder =
        VSIStatExL(slashed, &status, VSI_STAT_NATURE_FLAG) == 0 && VSI_ISDIR(status.st_mode);
    CPLFree(slashed);
    return is_folder;
}

uint64_t mg_path_size(const char *path)
{
    VSIStatBufL status;
    return VSIStatL(path, &status) == 0 ? (uint64_t)status.st_size : 0;
}

bool mg_path_can_stage(const char *path)
{
    return !mg_path_is_virtual(path) || STARTS_WITH(path, "/vsimem/") || strcmp(path, "/vsimem") == 0;
}

/* Virtual files have no inode number. */
static bool same_inode(const char *a, const char *b)
{
    VSIStatBufL of_a = {0}, of_b = {0};
    return !STARTS_WITH(a, "/vsi") && !STARTS_WITH(b, "/vsi") && VSIStatL(a, &of_a) == 0 &&
           VSIStatL(b, &of_b) == 0 && of_a.st_dev == of_b.st_dev && of_a.st_ino == of_b.st_ino;
}

bool mg_path_same(const char *a, const char *b)
{
    if (strcmp(a, b) == 0 || same_inode(a, b)) return true;
    if (strcmp(CPLGetFilename(a), CPLGetFilename(b)) != 0) return false;
    char *parent_a = mg_path_parent(a), *parent_b = mg_path_parent(b);
    const bool same = same_inode(parent_a, parent_b);
    CPLFree(parent_a);
    CPLFree(parent_b);
    return same;
}

char **mg_path_list(const char *folder)
{
    char **names = VSIReadDir(folder);
    size_t kept = 0;
    for (char **name = names; name && *name; name++) {
        if (strcmp(*name, ".") == 0 || strcmp(*name, "..") == 0)
            CPLFree(*name);
        else
            names[kept++] = *name;
    }
    if (kept == 0) {
        CPLFree(names);
        return NULL;
    }
    names[kept] = NULL;
    return names;
}
