/* Wave Function Collapse, the overlapping model (Gumin, 2016): every window of the result is a
 * pattern of the examples. */
#ifndef VGDL_GENERATORS_TILES_WFC_WFC_H
#define VGDL_GENERATORS_TILES_WFC_WFC_H

#include "generators/tiles/patterns/patterns.h"
#include "generators/tiles/tilemap.h"

#include <vgdl/agent.h>

typedef struct vgdl_wfc_settings {
    vgdl_pattern_window window;
    int32_t attempts;
} vgdl_wfc_settings;

extern const vgdl_option vgdl_wfc_options[];

/* Fills a flat map that the window fits into. The sample has the settings' window, and only tiles
 * of the set. VGDL_ERROR_INPUT means a contradiction, and the message says what to try. */
vgdl_status vgdl_wfc(const vgdl_wfc_settings *settings, const vgdl_patterns *sample,
                     const vgdl_tileset *tileset, uint64_t seed, vgdl_stop stop, vgdl_tilemap *map,
                     vgdl_diagnostics *diagnostics);

#endif
