#include <vgdl/grid.h>

#include "support/buffer.h"
#include "support/memory.h"

#include <string.h>

vgdl_status vgdl_grid_create(vgdl_grid *grid, int32_t width, int32_t height, uint32_t fill) {
    *grid = (vgdl_grid){0};
    if (width < 1 || height < 1) {
        return VGDL_ERROR_INPUT;
    }
    uint32_t *cells = vgdl_reallocate(NULL, (size_t)width * (size_t)height, sizeof *cells);
    if (!cells) {
        return VGDL_ERROR_MEMORY;
    }
    *grid = (vgdl_grid){width, height, cells};
    for (size_t i = 0; i < vgdl_grid_area(grid); i++) {
        cells[i] = fill;
    }
    return VGDL_OK;
}

vgdl_status vgdl_grid_clone(vgdl_grid *grid, const vgdl_grid *original) {
    vgdl_status status = vgdl_grid_create(grid, original->width, original->height, ' ');
    if (status == VGDL_OK) {
        memcpy(grid->cells, original->cells, vgdl_grid_area(grid) * sizeof *grid->cells);
    }
    return status;
}

bool vgdl_grid_equals(const vgdl_grid *a, const vgdl_grid *b) {
    return a->width == b->width && a->height == b->height &&
           (vgdl_grid_area(a) == 0 ||
            memcmp(a->cells, b->cells, vgdl_grid_area(a) * sizeof *a->cells) == 0);
}

void vgdl_grid_clear(vgdl_grid *grid) {
    vgdl_free(grid->cells);
    *grid = (vgdl_grid){0};
}

char *vgdl_grid_text(const vgdl_grid *grid) {
    vgdl_buffer text = {0};
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            vgdl_buffer_character(&text, *vgdl_grid_at(grid, x, y));
        }
        vgdl_buffer_text(&text, "\n");
    }
    return vgdl_buffer_take(&text);
}
