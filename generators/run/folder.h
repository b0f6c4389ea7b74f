/* The files that a run keeps beside run.db. */
#ifndef VGDL_GENERATORS_RUN_FOLDER_H
#define VGDL_GENERATORS_RUN_FOLDER_H

#include <vgdl/generate.h>

/* For a new run: fails if a level that it would write is already there. */
vgdl_status vgdl_folder_check_free(const char *folder, const char *name, int32_t count,
                                   vgdl_diagnostics *diagnostics);

/* For a resumed run: removes the half-written files that a crash left. */
void vgdl_folder_remove_partial(const char *folder, const char *name);

/* Replaces NAME_lvlRANK.txt, its replay and its picture. */
vgdl_status vgdl_folder_write_level(const vgdl_generate_request *request, const vgdl_game *game,
                                    const vgdl_generation *generation, int32_t rank,
                                    vgdl_diagnostics *diagnostics);

/* Removes the files of ranks that are no longer filled, up to `count`. */
void vgdl_folder_trim(const char *folder, const vgdl_generation *generation, int32_t count);

vgdl_status vgdl_folder_write_texts(const char *folder, const vgdl_generation *generation,
                                    vgdl_diagnostics *diagnostics);

#endif
