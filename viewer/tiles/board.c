#include "viewer/tiles/board.h"

#include "support/numbers.h"
#include "support/report.h"
#include "viewer/tiles/art.h"

#include <math.h>
#include <string.h>

enum {
    SCROLLING_COLUMNS = 28,
    STILL = -1,
    MAX_GIF_FRAMES = 600
};

/* The part of a level in sight. */
typedef struct camera {
    double left;
    int32_t columns, cell;
    int32_t frame; /* or STILL */
} camera;

vgdl_color vgdl_color_of_tile(uint32_t character) {
    static const char known[] = " .-#w=H^T*+~";
    static const uint32_t colors[] = {VGDL_THEME_PANEL, 0x2F4A36, VGDL_THEME_PANEL, 0x8F9AAF,
                                      0x8F9AAF,         0x596070, 0xD9A066,         0xB5483A,
                                      0x2E8B4A,         0xE5566D, 0xF2CE4B,         0x4C9BE8};
    const char *at = character > 0 && character < 128 ? strchr(known, (int)character) : NULL;
    return at ? vgdl_rgb(colors[at - known]) : vgdl_palette((int32_t)character);
}

static void draw_plain(const vgdl_tile_scene *scene, vgdl_image *image, vgdl_box box,
                       uint32_t character) {
    vgdl_color color = vgdl_color_of_tile(character);
    for (int32_t i = 0; i < scene->color_count; i++) {
        color = scene->colors[i].character == character ? scene->colors[i].color : color;
    }
    vgdl_fill_box(image, box, 0, color);
    if (box.width >= 14 && character < 128 && character != '.' && character != '-') {
        char letter[2] = {(char)character, '\0'};
        vgdl_text_style style = {box.width * 0.7, vgdl_shade(color, -0.5), VGDL_ALIGN_CENTRE,
                                 .bold = true};
        vgdl_draw_text(image, (vgdl_xy){box.x + box.width / 2, box.y + box.height / 2}, style,
                       letter);
    }
}

static vgdl_xy on_screen(camera view, vgdl_xy place) {
    return (vgdl_xy){(place.x - view.left) * view.cell, place.y * view.cell};
}

static vgdl_box box_around(camera view, vgdl_xy middle) {
    vgdl_xy at = on_screen(view, (vgdl_xy){middle.x - 0.5, middle.y - 0.5});
    return (vgdl_box){round(at.x), round(at.y), view.cell, view.cell};
}

static void draw_cell(const vgdl_tile_scene *scene, camera view, int32_t x, int32_t y,
                      vgdl_image *image) {
    uint32_t character = *vgdl_grid_at(&scene->grid, x, y);
    vgdl_box box = box_around(view, (vgdl_xy){x + 0.5, y + 0.5});
    if (scene->style == VGDL_TILE_STYLE_PLAIN) {
        draw_plain(scene, image, box, character);
    } else if (scene->style == VGDL_TILE_STYLE_MAZE) {
        if (character == '#') {
            vgdl_fill_box(image, box, 0, vgdl_rgb(0x76839B));
        }
    } else if (view.frame == STILL && vgdl_is_mario_enemy(character)) {
        vgdl_draw_goomba(image, box);
    } else if (view.frame == STILL && character == 'M') {
        vgdl_draw_runner(image, box);
    } else {
        int32_t taken_in = scene->taken_in ? scene->taken_in[y * scene->grid.width + x] : 0;
        vgdl_draw_mario_tile(image, box, character, taken_in > 0 && taken_in <= view.frame);
    }
}

static void draw_play(const vgdl_tile_scene *scene, camera view, vgdl_image *image) {
    bool maze = scene->style == VGDL_TILE_STYLE_MAZE;
    int32_t last = view.frame == STILL ? scene->frame_count - 1 : view.frame;
    vgdl_color trail = maze ? vgdl_rgb(VGDL_THEME_ACCENT) : vgdl_rgb(0xD62828);
    for (int32_t i = 1; (maze || view.frame == STILL) && i <= last; i++) {
        vgdl_draw_line(image, on_screen(view, scene->frames[i - 1].player),
                       on_screen(view, scene->frames[i].player), fmax(1, view.cell / 7.0), trail);
    }
    if (maze) {
        vgdl_xy goal = {scene->grid.width - 0.5, scene->grid.height - 0.5};
        vgdl_xy player = view.frame == STILL ? (vgdl_xy){0.5, 0.5} : scene->frames[last].player;
        vgdl_draw_finish_flag(image, box_around(view, goal));
        vgdl_fill_circle(image, on_screen(view, player), view.cell * 0.35, trail);
    } else if (view.frame != STILL) {
        const vgdl_tile_frame *now = &scene->frames[last];
        for (int32_t i = 0; i < now->enemy_count; i++) {
            vgdl_draw_goomba(image, box_around(view, scene->enemies[now->first_enemy + i]));
        }
        vgdl_draw_runner(image, box_around(view, now->player));
    }
}

static vgdl_status draw_view(const vgdl_tile_scene *scene, camera view, vgdl_image *image,
                             vgdl_diagnostics *diagnostics) {
    uint32_t background = scene->style == VGDL_TILE_STYLE_MARIO ? VGDL_MARIO_SKY : VGDL_THEME_PANEL;
    vgdl_status status =
        vgdl_image_create(image, view.columns * view.cell, scene->grid.height * view.cell,
                          vgdl_rgb(background), diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    int32_t end = vgdl_min(scene->grid.width, (int32_t)view.left + view.columns + 1);
    for (int32_t y = 0; y < scene->grid.height; y++) {
        for (int32_t x = (int32_t)view.left; x < end; x++) {
            draw_cell(scene, view, x, y, image);
        }
    }
    draw_play(scene, view, image);
    return VGDL_OK;
}

/* The cell size that fits the room, unless one is given. */
static camera aim(const vgdl_tile_scene *scene, int32_t frame, int32_t cell, int32_t room_width,
                  int32_t room_height) {
    camera view = {.columns = scene->grid.width, .frame = frame};
    if (frame != STILL && scene->style == VGDL_TILE_STYLE_MARIO &&
        view.columns > SCROLLING_COLUMNS) {
        view.columns = SCROLLING_COLUMNS;
        view.left = vgdl_clamp_real(scene->frames[frame].player.x - view.columns / 2.5, 0,
                                    scene->grid.width - view.columns);
    }
    int32_t fitting = vgdl_min(room_width / view.columns, room_height / scene->grid.height);
    view.cell = cell > 0 ? cell : vgdl_max(1, fitting);
    return view;
}

vgdl_status vgdl_check_cell_size(int32_t cell, vgdl_diagnostics *diagnostics) {
    if (cell < 0 || cell > VGDL_MAX_IMAGE_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "a cell cannot be %d pixels wide",
                         cell);
    }
    return VGDL_OK;
}

vgdl_status vgdl_render_tile_scene(const vgdl_tile_scene *scene, int32_t cell, vgdl_image *image,
                                   vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    vgdl_status status = vgdl_check_cell_size(cell, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    camera view = aim(scene, STILL, cell, 2000, 2000);
    view.cell = cell > 0 ? cell : vgdl_min(view.cell, 20);
    return draw_view(scene, view, image, diagnostics);
}

double vgdl_tile_play_rate(const vgdl_tile_scene *scene) {
    /* A Mario frame is 30 ms; a maze is walked in at most 15 seconds. */
    return scene->style == VGDL_TILE_STYLE_MARIO ? 100.0 / 3 : fmax(10, scene->frame_count / 15.0);
}

vgdl_status vgdl_render_tile_play(const vgdl_tile_scene *scene, int32_t cell, vgdl_gif *gif,
                                  vgdl_diagnostics *diagnostics) {
    if (scene->frame_count == 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "the scene was made without a play");
    }
    int32_t last = scene->frame_count - 1;
    int32_t stride = last / MAX_GIF_FRAMES + 1;
    vgdl_status status = vgdl_check_cell_size(cell, diagnostics);
    for (int32_t frame = 0; status == VGDL_OK && frame < last + stride; frame += stride) {
        vgdl_image image;
        status = draw_view(scene, aim(scene, vgdl_min(frame, last), cell, 560, 448), &image,
                           diagnostics);
        if (status == VGDL_OK) {
            double seconds = frame >= last ? 1.5 : fmax(0.02, stride / vgdl_tile_play_rate(scene));
            status = vgdl_gif_add(gif, &image, seconds, diagnostics);
        }
        vgdl_image_clear(&image);
    }
    return status;
}

vgdl_status vgdl_draw_tile_frame(const vgdl_tile_scene *scene, int32_t frame, int32_t width,
                                 int32_t height, vgdl_image *image) {
    return draw_view(scene, aim(scene, frame, 0, width, height), image, NULL);
}
