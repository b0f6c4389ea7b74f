/* The front end as the engine calls it: text in, a checked description or level out. */
#ifndef VGDL_VGDL_LOAD_H
#define VGDL_VGDL_LOAD_H

#include <vgdl/description.h>
#include <vgdl/grid.h>

/* `bytes` are as saved, in any supported encoding. `options` is not NULL. */
vgdl_status vgdl_description_parse(const char *file, const char *bytes, size_t length,
                                   const vgdl_load_options *options, vgdl_description **description,
                                   vgdl_diagnostics *diagnostics);
void vgdl_description_free(vgdl_description *description);

/* A level file's content. */
typedef struct vgdl_parsed_level {
    vgdl_grid grid;
    vgdl_mapping *mappings; /* the file's own LevelMapping, which replaces the game's; or NULL */
    int32_t mapping_count;
    void *storage; /* what the mappings point into */
} vgdl_parsed_level;

/* Also checks the level against the game: size, unmapped characters, cut rows, avatars. */
vgdl_status vgdl_parsed_level_read(const vgdl_description *description, const char *file,
                                   const char *bytes, size_t length, vgdl_parsed_level *parsed,
                                   vgdl_diagnostics *diagnostics);
void vgdl_parsed_level_clear(vgdl_parsed_level *parsed);

#endif
