/* Which files of a folder the program wrote, for files whose names the user did not choose.
 *
 * Invariant: a file counts as the program's only while its name and content are on the list, and
 * they are listed before the file appears. So an edit makes a file the user's, and a crash never
 * does more than that. */
#ifndef VGDL_SUPPORT_MANIFEST_H
#define VGDL_SUPPORT_MANIFEST_H

#include "support/hash_table.h"

#include <vgdl/diagnostics.h>

#define VGDL_RUN_MANIFEST ".vgdl-run"

enum {
    VGDL_MAX_FILE_GROUP = 3,
    VGDL_MAX_ALTERNATES = 99
};

typedef struct vgdl_manifest {
    char *path;
    bool existed;
    vgdl_hash_table entries;
} vgdl_manifest;

typedef struct vgdl_file_content {
    const char *path;
    const void *bytes;
    size_t length;
} vgdl_file_content;

/* Reads the list FOLDER/NAME if there is one. Clear the manifest whatever the result. */
vgdl_status vgdl_manifest_open(vgdl_manifest *manifest, const char *folder, const char *name,
                               vgdl_diagnostics *diagnostics);
void vgdl_manifest_clear(vgdl_manifest *manifest);

/* Rewrites the list FOLDER/NAME with only the files that are there now and whose names start with
 * `prefix`, so that it does not depend on earlier versions. After a failure the old list stays. */
void vgdl_manifest_compact(const char *folder, const char *name, const char *prefix);

/* Starts an empty list on disk. */
vgdl_status vgdl_manifest_reset(vgdl_manifest *manifest, vgdl_diagnostics *diagnostics);

/* Lists a file as it is now, if there is one. */
vgdl_status vgdl_manifest_adopt(vgdl_manifest *manifest, const char *path,
                                vgdl_diagnostics *diagnostics);

/* Whether nothing is there, or a file that is as the program wrote it. */
bool vgdl_manifest_may_replace(const vgdl_manifest *manifest, const char *path);

/* Writes files that belong together: all are on disk before any is renamed into place. If one would
 * replace a file of the user's, all take alternate names instead, with a warning. */
vgdl_status vgdl_manifest_write(vgdl_manifest *manifest, const vgdl_file_content *files,
                                size_t count, vgdl_diagnostics *diagnostics);

/* A new string: "a.txt" itself for 0, then "a.new.txt", "a.new2.txt" and so on. */
char *vgdl_alternate_path(const char *path, int32_t number);

#endif
