/* Animated GIFs through giflib. A frame is held back until a different one comes, so that repeats
 * only lengthen its delay; then the rectangle that differs from the frame before is written. */
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/draw.h"
#include "viewer/quantize.h"

#include <gif_lib.h>
#include <math.h>
#include <string.h>

/* In hundredths of a second. Browsers slow a shorter delay down, and the field has 16 bits. */
enum {
    MIN_DELAY = 2,
    MAX_DELAY = 60000
};

struct vgdl_gif {
    GifFileType *file; /* NULL before the first frame and after the end */
    vgdl_buffer bytes;
    vgdl_image written, held; /* `written` starts transparent, so it differs from any frame */
    double owed_hundredths;   /* time not yet given to a frame, rounding errors included */
    bool ended, failed;
};

typedef struct patch {
    int32_t x, y, width, height;
} patch;

vgdl_gif *vgdl_gif_create(void) {
    return vgdl_allocate(1, sizeof(vgdl_gif));
}

void vgdl_gif_free(vgdl_gif *gif) {
    if (!gif) {
        return;
    }
    if (gif->file) {
        EGifCloseFile(gif->file, NULL);
    }
    vgdl_buffer_clear(&gif->bytes);
    vgdl_image_clear(&gif->written);
    vgdl_image_clear(&gif->held);
    vgdl_free(gif);
}

static int append_bytes(GifFileType *file, const GifByteType *bytes, int length) {
    vgdl_gif *gif = file->UserData;
    vgdl_buffer_append(&gif->bytes, bytes, (size_t)length);
    return length;
}

static bool begin(vgdl_gif *gif, int32_t width, int32_t height) {
    static const uint8_t for_ever[] = {1, 0, 0};
    if (vgdl_image_create(&gif->written, width, height, (vgdl_color){0}, NULL) != VGDL_OK ||
        vgdl_image_create(&gif->held, width, height, (vgdl_color){0}, NULL) != VGDL_OK) {
        return false;
    }
    gif->file = EGifOpen(gif, append_bytes, NULL);
    if (!gif->file) {
        return false;
    }
    EGifSetGifVersion(gif->file, true);
    return EGifPutScreenDesc(gif->file, width, height, 8, 0, NULL) &&
           EGifPutExtensionLeader(gif->file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif->file, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(gif->file, sizeof for_ever, for_ever) &&
           EGifPutExtensionTrailer(gif->file);
}

/* Makes transparent in `written` what `held` leaves as it is, and copies the rest into it.
 * Gives the bounds of the rest. */
static patch keep_changes(vgdl_gif *gif) {
    int32_t left = gif->held.width, top = gif->held.height, right = 0, bottom = 0;
    for (int32_t y = 0; y < gif->held.height; y++) {
        vgdl_color *before = vgdl_pixel(&gif->written, 0, y);
        const vgdl_color *after = vgdl_pixel(&gif->held, 0, y);
        for (int32_t x = 0; x < gif->held.width; x++) {
            if (memcmp(&before[x], &after[x], sizeof *before) == 0) {
                before[x].a = 0;
                continue;
            }
            before[x] = after[x];
            left = vgdl_min(left, x);
            right = vgdl_max(right, x + 1);
            top = vgdl_min(top, y);
            bottom = y + 1;
        }
    }
    return right > left ? (patch){left, top, right - left, bottom - top} : (patch){0, 0, 1, 1};
}

static bool put_patch(vgdl_gif *gif, patch area, const vgdl_color_table *table, uint8_t *places) {
    GraphicsControlBlock control = {
        .DisposalMode = DISPOSE_DO_NOT,
        .DelayTime = (int)vgdl_clamp_real(gif->owed_hundredths, MIN_DELAY, MAX_DELAY),
        .TransparentColor = 0};
    gif->owed_hundredths -= control.DelayTime;
    GifByteType extension[4];
    EGifGCBToExtension(&control, extension);

    GifColorType colors[256];
    for (int32_t i = 0; i < 256; i++) {
        colors[i] = (GifColorType){table->colors[i].r, table->colors[i].g, table->colors[i].b};
    }
    int bits = GifBitSize(table->count);
    ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = colors};
    bool good = EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, sizeof extension, extension) &&
                EGifPutImageDesc(gif->file, area.x, area.y, area.width, area.height, false, &map);
    for (int32_t y = 0; good && y < area.height; y++) {
        size_t start = (size_t)y * (size_t)gif->held.width + (size_t)area.x;
        good = EGifPutLine(gif->file, places + start, area.width);
    }
    return good;
}

/* Afterwards `written` has the frame, and `held` is free for the next. */
static bool write_held(vgdl_gif *gif) {
    patch area = keep_changes(gif);
    size_t count = (size_t)area.height * (size_t)gif->held.width;
    uint8_t *places = vgdl_allocate(count, 1);
    vgdl_color_table table;
    bool good = places &&
                vgdl_quantize(vgdl_pixel(&gif->written, 0, area.y), count, &table, places) &&
                put_patch(gif, area, &table, places);
    vgdl_free(places);
    vgdl_image spare = gif->written;
    gif->written = gif->held;
    gif->held = spare;
    return good;
}

static bool hold(vgdl_gif *gif, const vgdl_image *frame) {
    size_t area = (size_t)frame->width * (size_t)frame->height;
    if (gif->file && memcmp(frame->pixels, gif->held.pixels, area * sizeof(vgdl_color)) == 0) {
        return true;
    }
    if (!(gif->file ? write_held(gif) : begin(gif, frame->width, frame->height))) {
        return false;
    }
    for (size_t i = 0; i < area; i++) {
        gif->held.pixels[i] = frame->pixels[i];
        gif->held.pixels[i].a = 255;
    }
    return true;
}

vgdl_status vgdl_gif_add(vgdl_gif *gif, const vgdl_image *frame, double seconds,
                         vgdl_diagnostics *diagnostics) {
    if (gif->ended) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL, "the animation has been ended");
    }
    if (!frame->pixels ||
        (gif->file && (frame->width != gif->held.width || frame->height != gif->held.height))) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL,
                         "a frame of %dx%d pixels does not fit an animation of %dx%d", frame->width,
                         frame->height, gif->held.width, gif->held.height);
    }
    gif->failed = gif->failed || !hold(gif, frame) || gif->bytes.failed;
    gif->owed_hundredths += fmax(seconds, 0.02) * 100 + 1e-9; /* lest 0.29 s truncate to 28 */
    return gif->failed ? vgdl_out_of_memory(diagnostics) : VGDL_OK;
}

static vgdl_status end(vgdl_gif *gif, vgdl_diagnostics *diagnostics) {
    if (gif->file) {
        gif->failed = gif->failed || !write_held(gif);
        gif->failed |= EGifCloseFile(gif->file, NULL) != GIF_OK;
        gif->file = NULL;
        gif->ended = true;
    }
    if (gif->failed || gif->bytes.failed) {
        return vgdl_out_of_memory(diagnostics);
    }
    return gif->ended ? VGDL_OK
                      : VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL, "the animation is empty");
}

vgdl_status vgdl_gif_write(vgdl_gif *gif, const char *path, vgdl_diagnostics *diagnostics) {
    vgdl_status status = end(gif, diagnostics);
    return status != VGDL_OK
               ? status
               : vgdl_write_file(path, gif->bytes.data, gif->bytes.length, diagnostics);
}

vgdl_status vgdl_gif_encode(vgdl_gif *gif, void **bytes, size_t *length,
                            vgdl_diagnostics *diagnostics) {
    *bytes = NULL;
    *length = 0;
    vgdl_status status = end(gif, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    *bytes = vgdl_allocate(gif->bytes.length, 1);
    if (!*bytes) {
        return vgdl_out_of_memory(diagnostics);
    }
    *length = gif->bytes.length;
    memcpy(*bytes, gif->bytes.data, *length);
    return VGDL_OK;
}
