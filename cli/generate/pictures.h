/* The pictures in a run's folder. The library cannot draw them, as generators know no viewer. */
#ifndef VGDL_CLI_GENERATE_PICTURES_H
#define VGDL_CLI_GENERATE_PICTURES_H

#include <vgdl/generate.h>

/* A level as a PNG. Release *png with vgdl_free. */
vgdl_status cli_draw_level(const vgdl_game *game, const vgdl_grid *grid, void **png, size_t *length,
                           vgdl_diagnostics *diagnostics);

/* The by-products that are pictures. */
vgdl_status cli_draw_files(const char *folder, const vgdl_generation *generation,
                           vgdl_diagnostics *diagnostics);

/* A replay's actions as the viewer takes them. */
typedef struct cli_action_list {
    vgdl_action items[(VGDL_MAX_TICKS + 1) * VGDL_MAX_PLAYERS];
} cli_action_list;

void cli_list_actions(const vgdl_replay *replay, cli_action_list *list);

#endif
