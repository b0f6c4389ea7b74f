/* Images, and PNG files through libpng's simplified interface. */
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "viewer/draw.h"

#include <png.h>

enum {
    MAX_PNG_BYTES = 256 << 20
};

vgdl_status vgdl_image_create(vgdl_image *image, int32_t width, int32_t height, vgdl_color fill,
                              vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    if (width < 1 || height < 1 || width > VGDL_MAX_IMAGE_SIDE || height > VGDL_MAX_IMAGE_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, NULL,
                         "the picture would be %dx%d pixels; a side must be from 1 to %d", width,
                         height, VGDL_MAX_IMAGE_SIDE);
    }
    size_t area = (size_t)width * (size_t)height;
    vgdl_color *pixels = vgdl_reallocate(NULL, area, sizeof *pixels);
    if (!pixels) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_fill_pixels(pixels, area, fill);
    *image = (vgdl_image){width, height, pixels};
    return VGDL_OK;
}

void vgdl_image_clear(vgdl_image *image) {
    vgdl_free(image->pixels);
    *image = (vgdl_image){0};
}

static vgdl_status decode_png(const char *path, const vgdl_buffer *file, vgdl_image *image,
                              vgdl_diagnostics *diagnostics) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&png, file->data, file->length)) {
        png.format = PNG_FORMAT_RGBA;
        vgdl_status status = vgdl_image_create(image, (int32_t)png.width, (int32_t)png.height,
                                               (vgdl_color){0}, diagnostics);
        if (status != VGDL_OK || png_image_finish_read(&png, NULL, image->pixels, 0, NULL)) {
            png_image_free(&png);
            return status;
        }
        vgdl_image_clear(image);
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path, "not a readable PNG picture (%s)",
                     png.message);
}

vgdl_status vgdl_png_read(const char *path, vgdl_image *image, vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    vgdl_buffer file = {0};
    vgdl_status status = vgdl_read_file(path, MAX_PNG_BYTES, &file, diagnostics);
    if (status == VGDL_OK) {
        status = decode_png(path, &file, image, diagnostics);
    }
    vgdl_buffer_clear(&file);
    return status;
}

vgdl_status vgdl_png_encode(const vgdl_image *image, void **bytes, size_t *length,
                            vgdl_diagnostics *diagnostics) {
    *bytes = NULL;
    *length = 0;
    if (!image->pixels) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL, "the picture is empty");
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    void *room = vgdl_reallocate(NULL, size, 1);
    if (!room || !png_image_write_to_memory(&png, room, &size, 0, image->pixels, 0, NULL)) {
        vgdl_free(room);
        return vgdl_out_of_memory(diagnostics);
    }
    *bytes = room;
    *length = size;
    return VGDL_OK;
}

vgdl_status vgdl_png_write(const vgdl_image *image, const char *path,
                           vgdl_diagnostics *diagnostics) {
    void *bytes;
    size_t length;
    vgdl_status status = vgdl_png_encode(image, &bytes, &length, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_write_file(path, bytes, length, diagnostics);
    }
    vgdl_free(bytes);
    return status;
}
