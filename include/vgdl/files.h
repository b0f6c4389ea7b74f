/* Finding games, levels and models by name, as the command does.
 *
 * The bundled files are in PREFIX/share/cvgdl, where PREFIX is found from the place of libvgdl.so,
 * or of the program if it was linked statically; failing that, it is /usr/local or /usr.
 * Every path that these functions give is a new string: release it with vgdl_free. */
#ifndef VGDL_FILES_H
#define VGDL_FILES_H

#include <vgdl/diagnostics.h>

/* The folder "games", "levels", "models" or "examples", whether or not it exists; NULL without
 * memory. */
VGDL_API char *vgdl_bundled_folder(const char *name);

/* The next three leave *path NULL on failure. */

/* `name` is a path, else a bundled game in any letter case, else a path without its ".txt". */
VGDL_API vgdl_status vgdl_find_game(const char *name, char **path, vgdl_diagnostics *diagnostics);

/* `name` is a path, or a number as for vgdl_numbered_level. */
VGDL_API vgdl_status vgdl_find_level(const char *game_path, const char *name, char **path,
                                     vgdl_diagnostics *diagnostics);

/* `name` is a path, else a bundled PCGNN model such as "maze". */
VGDL_API vgdl_status vgdl_find_model(const char *name, char **path, vgdl_diagnostics *diagnostics);

/* GAME_lvlN.txt beside the game, or in ../levels as for bundled games; NULL if there is none.
 * Failing that exact name, any letter case, leading zeros, and .vgdl or the game's own extension
 * will do. */
VGDL_API char *vgdl_numbered_level(const char *game_path, int32_t number);

/* How many numbered levels there are, or -1 without memory. Their numbers, which rise but may have
 * gaps, go in a new array: release it with vgdl_free, whatever the result. */
VGDL_API int32_t vgdl_level_numbers(const char *game_path, int32_t **numbers);

/* A folder "sprites" beside the game or up to two folders above it, as in a GVGAI checkout; or
 * NULL. */
VGDL_API char *vgdl_find_sprites(const char *game_path);

/* ---- The games of a folder ---- */

typedef struct vgdl_game_list vgdl_game_list;

typedef struct vgdl_game_file {
    const char *name, *path;
    const char *summary; /* the comment on its first line, or "" */
    int32_t level_count; /* at least 1 */
} vgdl_game_file;

/* Every NAME.txt or NAME.vgdl that has a numbered level, by name; a NULL folder means the bundled
 * games. A folder that cannot be read has none, so only memory can fail. On failure *list is NULL.
 */
VGDL_API vgdl_status vgdl_list_games(const char *folder, vgdl_game_list **list,
                                     vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_game_list_free(vgdl_game_list *list);

/* NULL past the last. Good while the list lives. */
VGDL_API const vgdl_game_file *vgdl_game_list_at(const vgdl_game_list *list, int32_t index);

#endif
