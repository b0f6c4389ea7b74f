#include "viewer/tiles/art.h"

#include <string.h>

/* A part of a box, in shares of its side. */
static void patch(vgdl_image *image, vgdl_box box, vgdl_box part, double radius, uint32_t rgb) {
    vgdl_fill_box(image,
                  (vgdl_box){box.x + part.x * box.width, box.y + part.y * box.height,
                             part.width * box.width, part.height * box.height},
                  radius * box.width, vgdl_rgb(rgb));
}

static void block(vgdl_image *image, vgdl_box box, uint32_t edge, uint32_t face) {
    patch(image, box, (vgdl_box){0, 0, 1, 1}, 0, edge);
    patch(image, box, (vgdl_box){0.06, 0.06, 0.88, 0.88}, 0.1, face);
}

static bool among(const char *characters, uint32_t character) {
    return character > 0 && character < 128 && strchr(characters, (int)character);
}

bool vgdl_is_mario_enemy(uint32_t character) {
    return among("gEGkKrRyY", character);
}

static void pipe(vgdl_image *image, vgdl_box box, uint32_t character) {
    bool right = among(">]", character);
    double inset = among("<>", character) ? 0 : 0.1;
    double width = among("tT", character) ? 0.8 : 1 - inset;
    patch(image, box, (vgdl_box){right ? 0 : inset, 0, width, 1}, 0, 0x238B45);
    patch(image, box, (vgdl_box){right ? 0.5 : 0.25, 0, 0.2, 1}, 0, right ? 0x17683A : 0x6FD184);
}

void vgdl_draw_mario_tile(vgdl_image *image, vgdl_box box, uint32_t character, bool spent) {
    if (among("X%", character)) {
        block(image, box, 0x6B4226, 0x9A6538);
    } else if (among("#S", character)) {
        patch(image, box, (vgdl_box){0, 0, 1, 1}, 0, 0x6E2F1F);
        patch(image, box, (vgdl_box){0.04, 0.05, 0.92, 0.4}, 0, 0xC8643C);
        patch(image, box, (vgdl_box){0, 0.55, 0.45, 0.4}, 0, 0xC8643C);
        patch(image, box, (vgdl_box){0.55, 0.55, 0.45, 0.4}, 0, 0xC8643C);
    } else if (among("Q!C?@UL", character) && !spent) {
        block(image, box, 0x9A6A10, 0xF4B73C);
        vgdl_text_style style = {box.height * 0.85, vgdl_rgb(0x7A4A08), VGDL_ALIGN_CENTRE,
                                 .bold = true};
        vgdl_draw_text(image, (vgdl_xy){box.x + box.width / 2, box.y + box.height / 2}, style, "?");
    } else if (among("Q!C?@ULD", character)) {
        block(image, box, 0x5C4A36, 0x97805F);
    } else if (among("tT<>[]", character)) {
        pipe(image, box, character);
    } else if (among("Bb*", character)) {
        block(image, box, 0x1C1F26, 0x474E5C);
    } else if (character == 'o' && !spent) {
        patch(image, box, (vgdl_box){0.25, 0.15, 0.5, 0.7}, 0.25, 0xC9930E);
        patch(image, box, (vgdl_box){0.32, 0.22, 0.36, 0.56}, 0.18, 0xFFE066);
    } else if (character == 'F') {
        vgdl_draw_finish_flag(image, box);
    }
}

void vgdl_draw_goomba(vgdl_image *image, vgdl_box box) {
    patch(image, box, (vgdl_box){0.2, 0.8, 0.6, 0.2}, 0.1, 0x2B1A12);
    patch(image, box, (vgdl_box){0.08, 0.22, 0.84, 0.64}, 0.3, 0x7B3F8F);
    patch(image, box, (vgdl_box){0.27, 0.42, 0.16, 0.2}, 0.08, 0xFFFFFF);
    patch(image, box, (vgdl_box){0.57, 0.42, 0.16, 0.2}, 0.08, 0xFFFFFF);
}

void vgdl_draw_runner(vgdl_image *image, vgdl_box box) {
    patch(image, box, (vgdl_box){0.15, 0.05, 0.7, 0.95}, 0.3, 0x7A1414);
    patch(image, box, (vgdl_box){0.21, 0.11, 0.58, 0.83}, 0.25, 0xEF3E36);
    patch(image, box, (vgdl_box){0.45, 0.28, 0.36, 0.22}, 0.1, 0xFFF3E0);
}

void vgdl_draw_finish_flag(vgdl_image *image, vgdl_box box) {
    patch(image, box, (vgdl_box){0.2, 0.1, 0.1, 0.9}, 0, 0xF5F5F5);
    patch(image, box, (vgdl_box){0.3, 0.1, 0.55, 0.4}, 0.05, 0x22B14C);
}
