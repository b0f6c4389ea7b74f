#include "tests/viewer/fixture.h"

#include "support/file.h"

#include <gif_lib.h>
#include <stdlib.h>

Test(png, survives_a_round_trip) {
    vgdl_image image = blank_image(5, 3, 0x123456), back;
    *vgdl_pixel(&image, 4, 1) = (vgdl_color){200, 100, 50, 77};
    cr_assert_eq(vgdl_png_write(&image, scratch_path("a.png"), NULL), VGDL_OK);
    cr_assert_eq(vgdl_png_read(scratch_path("a.png"), &back, NULL), VGDL_OK);
    cr_expect(same_image(&image, &back));
    vgdl_image_clear(&image);
    vgdl_image_clear(&back);
}

Test(png, refuses_every_truncation) {
    vgdl_image image = blank_image(5, 3, 0x123456), back;
    void *bytes;
    size_t length;
    cr_assert_eq(vgdl_png_encode(&image, &bytes, &length, NULL), VGDL_OK);
    for (size_t cut = 0; cut + 16 < length; cut += 7) {
        cr_assert_eq(vgdl_write_file(scratch_path("cut.png"), bytes, cut, NULL), VGDL_OK);
        cr_expect_eq(vgdl_png_read(scratch_path("cut.png"), &back, NULL), VGDL_ERROR_INPUT);
        cr_expect_null(back.pixels);
    }
    vgdl_free(bytes);
    vgdl_image_clear(&image);
}

/* Writes the animation, releases it, and reads the file back. */
static GifFileType *reopen(vgdl_gif *gif) {
    cr_assert_eq(vgdl_gif_write(gif, scratch_path("a.gif"), NULL), VGDL_OK);
    vgdl_gif_free(gif);
    GifFileType *file = DGifOpenFileName(scratch_path("a.gif"), NULL);
    cr_assert(file && DGifSlurp(file) == GIF_OK);
    return file;
}

/* Lays a frame over the canvas as a browser would, and gives its delay. */
static int show_frame(GifFileType *file, int index, vgdl_image *canvas) {
    GraphicsControlBlock control;
    DGifSavedExtensionToGCB(file, index, &control);
    const GifImageDesc *patch = &file->SavedImages[index].ImageDesc;
    for (int i = 0; i < patch->Width * patch->Height; i++) {
        int place = file->SavedImages[index].RasterBits[i];
        GifColorType color = patch->ColorMap->Colors[place];
        if (place != control.TransparentColor) {
            *vgdl_pixel(canvas, patch->Left + i % patch->Width, patch->Top + i / patch->Width) =
                (vgdl_color){color.Red, color.Green, color.Blue, 255};
        }
    }
    return control.DelayTime;
}

static int worst_difference(const vgdl_image *a, const vgdl_image *b) {
    int worst = 0;
    for (int32_t i = 0; i < 4 * a->width * a->height; i++) {
        int difference = abs(((const uint8_t *)a->pixels)[i] - ((const uint8_t *)b->pixels)[i]);
        worst = difference > worst ? difference : worst;
    }
    return worst;
}

Test(gif, stores_changes_and_merges_repeats) {
    vgdl_image first = blank_image(40, 30, 0x102030), second = blank_image(40, 30, 0x102030);
    vgdl_fill_box(&second, (vgdl_box){7, 9, 5, 4}, 0, vgdl_rgb(0xF0E0D0));
    vgdl_gif *gif = vgdl_gif_create();
    const vgdl_image *frames[] = {&first, &second, &second, &first};
    for (int i = 0; i < 4; i++) {
        cr_assert_eq(vgdl_gif_add(gif, frames[i], 0.1, NULL), VGDL_OK);
    }
    GifFileType *file = reopen(gif);
    cr_assert_eq(file->ImageCount, 3);
    cr_expect_eq(file->SavedImages[1].ImageDesc.Width, 5);
    vgdl_image canvas = blank_image(40, 30, 0);
    for (int i = 0; i < 3; i++) {
        cr_expect_eq(show_frame(file, i, &canvas), i == 1 ? 20 : 10);
        cr_expect(same_image(&canvas, i == 1 ? &second : &first));
    }
    DGifCloseFile(file, NULL);
    vgdl_image_clear(&first);
    vgdl_image_clear(&second);
    vgdl_image_clear(&canvas);
}

Test(gif, approximates_more_colours_than_it_can_hold) {
    vgdl_image image = blank_image(200, 200, 0), canvas = blank_image(200, 200, 0);
    for (int32_t i = 0; i < 200 * 200; i++) {
        image.pixels[i] = (vgdl_color){(uint8_t)(i % 200), (uint8_t)(i / 200), 90, 255};
    }
    vgdl_gif *gif = vgdl_gif_create();
    cr_assert_eq(vgdl_gif_add(gif, &image, 1, NULL), VGDL_OK);
    GifFileType *file = reopen(gif);
    show_frame(file, 0, &canvas);
    cr_expect_leq(worst_difference(&image, &canvas), 24);
    DGifCloseFile(file, NULL);
    vgdl_image_clear(&image);
    vgdl_image_clear(&canvas);
}

Test(gif, refuses_misuse) {
    vgdl_image small = blank_image(2, 2, 0), large = blank_image(3, 2, 0);
    vgdl_gif *gif = vgdl_gif_create();
    void *bytes;
    size_t length;
    cr_expect_eq(vgdl_gif_encode(gif, &bytes, &length, NULL), VGDL_ERROR_INPUT);
    cr_expect_eq(vgdl_gif_add(gif, &small, 1, NULL), VGDL_OK);
    cr_expect_eq(vgdl_gif_add(gif, &large, 1, NULL), VGDL_ERROR_INPUT);
    cr_assert_eq(vgdl_gif_encode(gif, &bytes, &length, NULL), VGDL_OK);
    cr_expect_arr_eq(bytes, "GIF89a", 6);
    cr_expect_eq(vgdl_gif_add(gif, &small, 1, NULL), VGDL_ERROR_INPUT);
    vgdl_free(bytes);
    vgdl_gif_free(gif);
    vgdl_image_clear(&small);
    vgdl_image_clear(&large);
}

Test(gif, a_play_runs_at_its_rate_and_ends_on_the_last_state) {
    fixture corridor = fixture_corridor();
    const vgdl_action right[] = {VGDL_ACTION_RIGHT, VGDL_ACTION_RIGHT, VGDL_ACTION_RIGHT,
                                 VGDL_ACTION_RIGHT};
    vgdl_render_options options = {.ticks_per_second = 8, .status = true, .legend = true};
    vgdl_gif *gif = vgdl_gif_create();
    cr_assert_eq(vgdl_render_play(corridor.level, 1, right, 4, &options, gif, NULL), VGDL_OK);
    GifFileType *file = reopen(gif);
    vgdl_image canvas = blank_image(file->SWidth, file->SHeight, 0), last;
    int hundredths = 0;
    for (int i = 0; i < file->ImageCount; i++) {
        hundredths += show_frame(file, i, &canvas);
    }
    cr_expect_eq(hundredths, 70 + 50 + 200, "a pause, four ticks and a longer pause");
    cr_expect_gt(file->ImageCount, 8, "moves glide");

    vgdl_state *state = vgdl_state_start(corridor.level, 1);
    while (vgdl_step(state, VGDL_ACTION_RIGHT)) {
    }
    cr_assert_eq(vgdl_render_state(state, &options, &last, NULL), VGDL_OK);
    cr_expect_leq(worst_difference(&canvas, &last), 32);
    DGifCloseFile(file, NULL);
    vgdl_state_free(state);
    vgdl_image_clear(&canvas);
    vgdl_image_clear(&last);
    fixture_clear(&corridor);
}

Test(sheet, shows_every_picture_whole) {
    const uint32_t colors[] = {0xFF0000, 0x00FF00, 0x0000FF};
    const vgdl_sheet_item items[] = {{blank_image(200, 30, colors[0]), "wide\nand noted"},
                                     {blank_image(10, 90, colors[1]), NULL},
                                     {blank_image(33, 33, colors[2]), "square"}};
    for (int32_t columns = 0; columns <= 4; columns++) {
        vgdl_image sheet;
        cr_assert_eq(vgdl_render_sheet(items, 3, columns, "Title", &sheet, NULL), VGDL_OK);
        for (int32_t item = 0; item < 3; item++) {
            int32_t area = 0;
            for (int32_t i = 0; i < sheet.width * sheet.height; i++) {
                area += rgb_at(&sheet, i % sheet.width, i / sheet.width) == colors[item];
            }
            cr_expect_eq(area, items[item].image.width * items[item].image.height);
        }
        vgdl_image_clear(&sheet);
    }
    for (int32_t item = 0; item < 3; item++) {
        vgdl_free(items[item].image.pixels);
    }
}
