#include "generators/tiles/pcgnn/settings.h"

#include "support/report.h"
#include "support/settings.h"

#define AT(field) offsetof(vgdl_pcgnn_settings, field)

const vgdl_option vgdl_pcgnn_options[] = {
    {"context", VGDL_OPTION_INT, AT(scan.context), "1", 1, 4, NULL, "cells seen on each side"},
    {"random", VGDL_OPTION_INT, AT(scan.random_inputs), "4", 0, VGDL_MAX_RANDOM_INPUTS, NULL,
     "random inputs, drawn once for each level"},
    {"noise", VGDL_OPTION_REAL, AT(scan.noise), "0.1565", 0, 10, NULL,
     "deviation of the noise on every input"},
    {"one-hot", VGDL_OPTION_BOOL, AT(scan.one_hot), "true", 0, 0, NULL,
     "an input for each tile of each cell"},
    {"centre", VGDL_OPTION_BOOL, AT(scan.centre), "false", 0, 0, NULL,
     "also see the cell being rewritten"},
    {"cube", VGDL_OPTION_BOOL, AT(scan.cube), "false", 0, 0, NULL,
     "also see the layers above and below"},
    {"threshold", VGDL_OPTION_BOOL, AT(scan.threshold), "false", 0, 0, NULL,
     "choose between two tiles with one output"},
    {"iterations", VGDL_OPTION_INT, AT(scan.iterations), "1", 1, 100, NULL,
     "passes over the level"},
    {"start", VGDL_OPTION_INT, AT(scan.start), "-1", -1, VGDL_MAX_TILE_KINDS - 1, NULL,
     "number of the tile to start from; -1 for random tiles"},
    {"fill", VGDL_OPTION_REAL, AT(scan.fill), "1", 0, 1, NULL,
     "share of cells that start as that tile, not as tile 0"},
    {"population", VGDL_OPTION_INT, AT(population), "20", 4, 2000, NULL, "networks"},
    {"levels", VGDL_OPTION_INT, AT(levels), "3", 1, 256, NULL,
     "levels from each network in each generation"},
    {"level-weight", VGDL_OPTION_REAL, AT(level_weight), "4", 0, 1000, NULL,
     "weight of the levels' own fitness"},
    {"novelty-weight", VGDL_OPTION_REAL, AT(novelty_weight), "1", 0, 1000, NULL,
     "weight of differing from other networks"},
    {"intra-weight", VGDL_OPTION_REAL, AT(intra_weight), "1", 0, 1000, NULL,
     "weight of variety among a network's levels"},
    {"neighbours", VGDL_OPTION_INT, AT(neighbours), "10", 1, 2000, NULL,
     "nearest networks that novelty counts"},
    {"intra-neighbours", VGDL_OPTION_INT, AT(intra_neighbours), "2", 1, 256, NULL,
     "nearest levels that variety counts"},
    {"archive", VGDL_OPTION_INT, AT(archive), "0", 0, 100, NULL,
     "networks that join the archive each generation"},
    {"distance", VGDL_OPTION_CHOICE, AT(distance), "hamming", 0, 0, VGDL_TILE_DISTANCE_NAMES,
     "between two levels"},
    {"novelty", VGDL_OPTION_CHOICE, AT(novelty), "intended", 0, 0, VGDL_NOVELTY_NAMES,
     "published has the flaw of the papers' programs"},
    {"final-levels", VGDL_OPTION_INT, AT(final_levels), "0", 0, 100000, NULL,
     "levels on which each last network is tried, to keep the most reliable"},
    {0},
};

vgdl_status vgdl_pcgnn_read_settings(vgdl_pcgnn_settings *settings, const vgdl_tile_domain *domain,
                                     const char *text, vgdl_diagnostics *diagnostics) {
    char *both = vgdl_format("%s,%s", domain->training, text);
    vgdl_status status =
        both ? vgdl_read_settings(vgdl_pcgnn_options, "pcgnn", both, settings, diagnostics)
             : vgdl_out_of_memory(diagnostics);
    vgdl_free(both);
    return status;
}

const char *vgdl_scan_fault(const vgdl_network_scan *scan, int32_t tile_count) {
    if (scan->threshold && tile_count != 2) {
        return "threshold needs exactly two tiles";
    }
    if (scan->start >= tile_count) {
        return "start is not the number of a tile";
    }
    if (vgdl_scan_inputs(scan, tile_count) * vgdl_scan_outputs(scan, tile_count) > 100000) {
        return "a network would start with over 100,000 links; lower context or drop one-hot";
    }
    return NULL;
}

static const char *fault_of(const vgdl_pcgnn_settings *settings, const vgdl_tile_domain *domain,
                            vgdl_extent size) {
    if (size.layers > 1 && domain->size.layers <= 1) {
        return "levels of this domain have one layer";
    }
    if (vgdl_tile_distances[settings->distance].mazes_only &&
        !vgdl_tile_domain_is(domain, VGDL_DOMAIN_MAZE)) {
        return "that distance is only for mazes";
    }
    if (settings->level_weight + settings->novelty_weight + settings->intra_weight <= 0) {
        return "the three weights cannot all be 0";
    }
    if (!vgdl_extent_allowed(size) ||
        (int64_t)vgdl_extent_volume(size) * settings->levels * settings->population > 1 << 30) {
        return "a generation would hold over a billion tiles; train small, then generate large";
    }
    return NULL;
}

vgdl_status vgdl_pcgnn_check_settings(const vgdl_pcgnn_settings *settings,
                                      const vgdl_tile_domain *domain, int32_t tile_count,
                                      vgdl_extent size, vgdl_diagnostics *diagnostics) {
    const char *fault = vgdl_scan_fault(&settings->scan, tile_count);
    fault = fault ? fault : fault_of(settings, domain, size);
    return fault ? VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s", fault) : VGDL_OK;
}
