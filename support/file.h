/* Whole files as bytes. Text that people wrote goes through support/text.h instead. */
#ifndef VGDL_SUPPORT_FILE_H
#define VGDL_SUPPORT_FILE_H

#include "support/buffer.h"

#include <vgdl/diagnostics.h>

/* Reads a file or pipe into `bytes`, which starts as {0} and is {0} again on failure. */
vgdl_status vgdl_read_file(const char *path, size_t max_bytes, vgdl_buffer *bytes,
                           vgdl_diagnostics *diagnostics);

/* Replaces a file by renaming, so that a crash or a full disk leaves the old one whole. It keeps
 * its mode. A device, pipe or link such as /dev/stdout is written in place. */
vgdl_status vgdl_write_file(const char *path, const void *bytes, size_t length,
                            vgdl_diagnostics *diagnostics);

/* The same for a buffer, which may have run out of memory. Clears it. */
vgdl_status vgdl_write_buffer(const char *path, vgdl_buffer *buffer, vgdl_diagnostics *diagnostics);

/* Adds to the end, without waiting for the disk. */
vgdl_status vgdl_append_file(const char *path, const void *bytes, size_t length,
                             vgdl_diagnostics *diagnostics);

/* The steps of vgdl_write_file, for files that must appear together: write each under a new name,
 * install each, and sync their folder. Clear a draft whatever happened. */
typedef struct vgdl_draft {
    const char *path; /* the caller's */
    char *temporary;  /* NULL once it is installed */
} vgdl_draft;

vgdl_status vgdl_draft_write(vgdl_draft *draft, const char *path, const void *bytes, size_t length,
                             vgdl_diagnostics *diagnostics);
vgdl_status vgdl_draft_install(vgdl_draft *draft, vgdl_diagnostics *diagnostics);
void vgdl_sync_folder_of(const char *path);
void vgdl_draft_clear(vgdl_draft *draft);

/* Whether a file is named as a draft is, and so was left by a crash. */
bool vgdl_is_draft_name(const char *name);

/* Makes a folder and any missing parents. */
vgdl_status vgdl_make_folder(const char *path, vgdl_diagnostics *diagnostics);

bool vgdl_path_exists(const char *path);
bool vgdl_path_is_folder(const char *path);

/* The last part of a path, and a new string for the folder that it lies in. */
const char *vgdl_path_name(const char *path);
char *vgdl_path_folder(const char *path);

/* A new string: the last part of a path without its extension. */
char *vgdl_path_stem(const char *path);

/* A new string: a file beside a missing `path` whose name differs only in letter case, in its
 * extension or in blanks at its ends. Else NULL. */
char *vgdl_similar_file(const char *path);

#endif
