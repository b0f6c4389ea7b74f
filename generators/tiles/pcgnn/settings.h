/* PCGNN's options. The defaults suit a VGDL game; other domains change some, and the user's words
 * come last. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_SETTINGS_H
#define VGDL_GENERATORS_TILES_PCGNN_SETTINGS_H

#include "generators/tiles/distance.h"
#include "generators/tiles/domain.h"
#include "generators/tiles/pcgnn/network.h"

#include <vgdl/options.h>

typedef struct vgdl_pcgnn_settings {
    vgdl_network_scan scan;
    int32_t population, levels;
    int32_t neighbours, intra_neighbours, archive;
    double novelty_weight, intra_weight, level_weight;
    int32_t distance; /* a row of vgdl_tile_distances */
    vgdl_novelty_kind novelty;
    int32_t final_levels;
} vgdl_pcgnn_settings;

/* The first VGDL_SCAN_OPTIONS rows describe the scan, and are what a model stores. */
extern const vgdl_option vgdl_pcgnn_options[];

enum {
    VGDL_SCAN_OPTIONS = 10
};

vgdl_status vgdl_pcgnn_read_settings(vgdl_pcgnn_settings *settings, const vgdl_tile_domain *domain,
                                     const char *text, vgdl_diagnostics *diagnostics);

/* NULL, or why a scan cannot work with this many tiles. */
const char *vgdl_scan_fault(const vgdl_network_scan *scan, int32_t tile_count);

/* Refuses what cannot work together, or would not fit in memory. */
vgdl_status vgdl_pcgnn_check_settings(const vgdl_pcgnn_settings *settings,
                                      const vgdl_tile_domain *domain, int32_t tile_count,
                                      vgdl_extent size, vgdl_diagnostics *diagnostics);

#endif
