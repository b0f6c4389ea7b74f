#include "generators/methods/auto/lineage.h"

#include "support/memory.h"

#include <string.h>

void vgdl_lineage_clear(vgdl_lineage *lineage) {
    vgdl_grid_clear(&lineage->design.grid);
    vgdl_free(lineage->reasons);
    vgdl_free(lineage->lacks);
    *lineage = (vgdl_lineage){0};
}

bool vgdl_is_unrated(const vgdl_lineage *lineage) {
    return lineage->merit == VGDL_UNRATED_MERIT;
}

void vgdl_end_rating(vgdl_lineage *lineage) {
    if (vgdl_is_unrated(lineage)) {
        lineage->merit = lineage->search_merit = -VGDL_UNRATED_MERIT;
    }
}

vgdl_status vgdl_design_copy(vgdl_design *design, const vgdl_design *original) {
    if (design->grid.cells && vgdl_grid_area(&design->grid) == vgdl_grid_area(&original->grid)) {
        uint32_t *cells = design->grid.cells;
        *design = *original;
        design->grid.cells =
            memcpy(cells, original->grid.cells, vgdl_grid_area(&original->grid) * sizeof *cells);
        return VGDL_OK;
    }
    vgdl_grid_clear(&design->grid);
    *design = *original;
    design->grid = (vgdl_grid){0};
    return original->grid.cells ? vgdl_grid_clone(&design->grid, &original->grid) : VGDL_OK;
}

void vgdl_bytes_lineage(vgdl_bytes *bytes, vgdl_lineage *lineage) {
    vgdl_design *design = &lineage->design;
    vgdl_bytes_long(bytes, &lineage->number);
    vgdl_bytes_grid(bytes, &design->grid);
    vgdl_bytes_blueprint(bytes, &design->blueprint);
    vgdl_bytes_int(bytes, &design->edits, 0, INT16_MAX);
    vgdl_bytes_long(bytes, &design->seed);
    vgdl_bytes_bool(bytes, &design->needs_agent);
    vgdl_bytes_int(bytes, &design->max_threats, 0, INT32_MAX);
    vgdl_bytes_int(bytes, &design->max_steps, 0, INT32_MAX);
    vgdl_bytes_bool(bytes, &lineage->won);
    vgdl_bytes_real(bytes, &lineage->search_merit);
    vgdl_bytes_real(bytes, &lineage->merit);
    vgdl_bytes_text(bytes, &lineage->reasons);
    vgdl_bytes_raw(bytes, lineage->flaw, sizeof lineage->flaw);
    lineage->flaw[sizeof lineage->flaw - 1] = '\0';
    if (strcmp(lineage->flaw, VGDL_VERDICT_MISS) == 0) {
        vgdl_bytes_text(bytes, &lineage->lacks);
    }
    vgdl_bytes_word(bytes, &lineage->order_signature);
    vgdl_bytes_word(bytes, &lineage->route_signature);
    vgdl_bytes_word(bytes, &lineage->waypoints);
    vgdl_bytes_int(bytes, &lineage->jobs, 0, INT32_MAX);
    vgdl_bytes_int(bytes, &lineage->fruitless_jobs, 0, INT32_MAX);
}
