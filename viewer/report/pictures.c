/* The pictures in a run's folder. */
#include <vgdl/runs.h>

#include "support/buffer.h"
#include "support/manifest.h"
#include "support/numbers.h"
#include "support/report.h"

#include <vgdl/render.h>

enum {
    GREY_PICTURE_SIDE = 400 /* pixels, roughly */
};

vgdl_status vgdl_render_grid_png(const vgdl_game *game, const vgdl_grid *grid, void **png,
                                 size_t *length, vgdl_diagnostics *diagnostics) {
    *png = NULL;
    *length = 0;
    vgdl_level *level = NULL;
    vgdl_image image = {0};
    vgdl_status status = vgdl_level_create(game, grid, &level, diagnostics);
    if (status == VGDL_OK) {
        status =
            vgdl_render_level(level, &(vgdl_render_options){.legend = true}, &image, diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_png_encode(&image, png, length, diagnostics);
    }
    vgdl_image_clear(&image);
    vgdl_level_free(level);
    return status;
}

static vgdl_status enlarge(const vgdl_grid *greys, vgdl_image *image,
                           vgdl_diagnostics *diagnostics) {
    int32_t side = vgdl_max(1, vgdl_max(greys->width, greys->height));
    int32_t cell = vgdl_max(1, GREY_PICTURE_SIDE / side);
    vgdl_status status = vgdl_image_create(image, greys->width * cell, greys->height * cell,
                                           (vgdl_color){0}, diagnostics);
    for (int32_t y = 0; y < image->height; y++) {
        for (int32_t x = 0; x < image->width; x++) {
            uint8_t grey = (uint8_t)*vgdl_grid_at(greys, x / cell, y / cell);
            image->pixels[y * image->width + x] = (vgdl_color){grey, grey, grey, 255};
        }
    }
    return status;
}

static vgdl_status write_picture(vgdl_manifest *manifest, const char *path, const vgdl_grid *greys,
                                 vgdl_diagnostics *diagnostics) {
    vgdl_image image = {0};
    void *png = NULL;
    size_t length = 0;
    vgdl_status status = enlarge(greys, &image, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_png_encode(&image, &png, &length, diagnostics);
    }
    if (status == VGDL_OK) {
        status =
            vgdl_manifest_write(manifest, &(vgdl_file_content){path, png, length}, 1, diagnostics);
    }
    vgdl_free(png);
    vgdl_image_clear(&image);
    return status;
}

vgdl_status vgdl_generation_write_pictures(const vgdl_generation *generation, const char *folder,
                                           vgdl_diagnostics *diagnostics) {
    vgdl_manifest manifest;
    vgdl_status status = vgdl_manifest_open(&manifest, folder, VGDL_RUN_MANIFEST, diagnostics);
    for (int32_t i = 0; i < generation->file_count && status == VGDL_OK; i++) {
        const vgdl_generated_file *file = &generation->files[i];
        if (!file->text) {
            char *path = vgdl_format("%s/%s_%s", folder, generation->name, file->name);
            status = path ? write_picture(&manifest, path, &file->picture, diagnostics)
                          : vgdl_out_of_memory(diagnostics);
            vgdl_free(path);
        }
    }
    vgdl_manifest_clear(&manifest);
    return status;
}
