/* The files that a run keeps beside run.db. */
#ifndef VGDL_GENERATORS_RUN_FOLDER_H
#define VGDL_GENERATORS_RUN_FOLDER_H

#include "generators/run/tables.h"
#include "support/manifest.h"

#include <vgdl/generate.h>

/* Starts as {0}. It replaces and removes only files that are as the run wrote them. */
typedef struct vgdl_run_folder {
    const char *path;
    vgdl_manifest manifest;
    bool unlisted; /* the run began in version 0.1.0, which kept no manifest */
} vgdl_run_folder;

/* A new run fails if a level that it would write is already there. A resumed one removes the
 * half-written files that a crash left. */
vgdl_status vgdl_folder_open(vgdl_run_folder *folder, const char *path, const vgdl_game *game,
                             const vgdl_generation *generation, vgdl_run_tables *tables,
                             vgdl_diagnostics *diagnostics);
void vgdl_folder_close(vgdl_run_folder *folder, const vgdl_generation *generation);

/* Writes NAME_lvlRANK.txt, its replay and its picture. */
vgdl_status vgdl_folder_write_level(vgdl_run_folder *folder, const vgdl_generate_request *request,
                                    const vgdl_game *game, const vgdl_generation *generation,
                                    int32_t rank, vgdl_diagnostics *diagnostics);

/* Removes the files of ranks that are no longer filled. */
void vgdl_folder_trim(vgdl_run_folder *folder, const vgdl_generation *generation);

vgdl_status vgdl_folder_write_texts(vgdl_run_folder *folder, const vgdl_generation *generation,
                                    vgdl_diagnostics *diagnostics);

#endif
