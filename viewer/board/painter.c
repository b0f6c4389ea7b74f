#include "viewer/board/painter.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/board/prerequisites.h"

#include <math.h>
#include <string.h>

enum {
    MAX_BITMAP = 2048,
    MAX_BITMAP_PIXELS = 1 << 23 /* kept for one type */
};

/* ---- Setting up ---- */

bool vgdl_type_is_visible(const vgdl_description *description, int32_t type) {
    const bool *invisible = description->types[type].appearance.invisible;
    return !invisible[0] || (description->player_count > 1 && !invisible[1]);
}

static void add_with_products(const vgdl_analysis *analysis, int32_t type,
                              vgdl_type_set *legend_types) {
    if (vgdl_type_set_has(legend_types, type)) {
        return;
    }
    vgdl_type_set_add(legend_types, type);
    const vgdl_type_facts *facts = &analysis->types[type];
    for (int32_t other = 0; other < analysis->type_count; other++) {
        if (vgdl_type_set_has(&facts->makes, other) || vgdl_type_set_has(&facts->becomes, other)) {
            add_with_products(analysis, other, legend_types);
        }
    }
}

static bool is_shut_exit(const vgdl_painter *painter, const vgdl_state *state, int32_t type) {
    return painter->styles[type].is_exit && vgdl_is_shut(painter->analysis, state, type);
}

/* Lists the avatars, then the rest from the front of the picture to the back. */
static void extend_legend(vgdl_painter *painter, const vgdl_state *start) {
    const vgdl_description *description = painter->description;
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_state_count(start, type) > 0) {
            add_with_products(painter->analysis, type, &painter->possible);
            if (is_shut_exit(painter, start, type)) {
                vgdl_type_set_add(&painter->shut_at_first, type);
            }
        }
    }
    painter->legend_count = 0;
    vgdl_list order = description->order;
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < order.count; i++) {
            int32_t type = order.items[pass == 0 ? i : order.count - 1 - i];
            bool is_avatar = (description->types[type].traits & VGDL_TRAIT_AVATAR) != 0;
            if (vgdl_type_set_has(&painter->possible, type) &&
                vgdl_type_is_visible(description, type) && is_avatar == (pass == 0)) {
                painter->legend_types[painter->legend_count++] = type;
            }
        }
    }
}

bool vgdl_painter_include(vgdl_painter *painter, const vgdl_level *level) {
    vgdl_state *start = vgdl_state_start(level, 0);
    if (!start) {
        return false;
    }
    extend_legend(painter, start);
    vgdl_state_free(start);
    return true;
}

/* The commonest floor. */
static void choose_backdrop(vgdl_painter *painter, const vgdl_state *start) {
    int32_t max_floor = (int32_t)(vgdl_grid_area(vgdl_level_grid(painter->level)) / 16);
    painter->backdrop = vgdl_rgb(VGDL_THEME_PANEL);
    for (int32_t type = 0; type < painter->description->type_count; type++) {
        int32_t count = vgdl_state_count(start, type);
        if (count > max_floor && painter->styles[type].shape == VGDL_SHAPE_FLOOR &&
            painter->graphics[type].pictures.count == 0) {
            max_floor = count;
            painter->backdrop = painter->styles[type].color;
        }
    }
}

bool vgdl_painter_set_level(vgdl_painter *painter, const vgdl_level *level) {
    uint8_t *occupied =
        vgdl_reallocate(painter->occupied, vgdl_grid_area(vgdl_level_grid(level)), 1);
    vgdl_state *start = occupied ? vgdl_state_start(level, 0) : NULL;
    painter->occupied = occupied ? occupied : painter->occupied;
    if (!start) {
        return false;
    }
    painter->level = level;
    choose_backdrop(painter, start);
    vgdl_state_free(start);
    return true;
}

vgdl_status vgdl_painter_start(vgdl_painter *painter, const vgdl_level *level, const char *sprites,
                               vgdl_diagnostics *diagnostics) {
    const vgdl_description *description = vgdl_game_description(vgdl_level_game(level));
    *painter = (vgdl_painter){.level = level, .description = description};
    if (sprites && !vgdl_path_is_folder(sprites)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, sprites, "not a folder of sprites");
    }
    painter->styles = vgdl_allocate((size_t)description->type_count, sizeof *painter->styles);
    painter->graphics = vgdl_allocate((size_t)description->type_count, sizeof *painter->graphics);
    painter->occupied = vgdl_allocate(vgdl_grid_area(vgdl_level_grid(level)), 1);
    painter->analysis = vgdl_analyse(description);
    vgdl_state *start = vgdl_state_start(level, 0);
    bool good =
        painter->styles && painter->graphics && painter->occupied && painter->analysis && start;
    if (good) {
        vgdl_choose_styles(painter->analysis, painter->styles);
        for (int32_t i = 0; sprites && i < description->order.count; i++) {
            int32_t type = description->order.items[i];
            vgdl_pictures_load(&painter->graphics[type].pictures, sprites,
                               &description->types[type].appearance);
        }
        extend_legend(painter, start);
        choose_backdrop(painter, start);
    }
    vgdl_state_free(start);
    return good ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}

static void clear_bitmaps(vgdl_type_graphics *graphics) {
    while (graphics->bitmap_count > 0) {
        vgdl_image_clear(&graphics->bitmaps[--graphics->bitmap_count].image);
    }
}

static void clear_all_bitmaps(vgdl_painter *painter) {
    for (int32_t type = 0; type < painter->description->type_count; type++) {
        clear_bitmaps(&painter->graphics[type]);
    }
}

void vgdl_painter_clear(vgdl_painter *painter) {
    if (painter->graphics) {
        clear_all_bitmaps(painter);
        for (int32_t type = 0; type < painter->description->type_count; type++) {
            vgdl_pictures_clear(&painter->graphics[type].pictures);
            vgdl_free(painter->graphics[type].bitmaps);
        }
    }
    vgdl_analysis_free(painter->analysis);
    vgdl_free(painter->graphics);
    vgdl_free(painter->styles);
    vgdl_free(painter->occupied);
    *painter = (vgdl_painter){0};
}

/* ---- Stamps ---- */

static bool same_pose(const vgdl_pose *a, const vgdl_pose *b) {
    return a->width == b->width && a->height == b->height && a->joins == b->joins &&
           a->heading == b->heading && a->variant == b->variant && a->pointer == b->pointer &&
           a->shut == b->shut;
}

static const vgdl_image *bitmap_for(vgdl_painter *painter, int32_t type, const vgdl_pose *pose) {
    vgdl_type_graphics *graphics = &painter->graphics[type];
    for (size_t i = 0; i < graphics->bitmap_count; i++) {
        if (same_pose(&graphics->bitmaps[i].pose, pose)) {
            return &graphics->bitmaps[i].image;
        }
    }
    if (graphics->bitmap_count * (size_t)pose->width * (size_t)pose->height > MAX_BITMAP_PIXELS) {
        clear_bitmaps(graphics);
    }
    vgdl_image image;
    if (!VGDL_RESERVE(graphics->bitmaps, graphics->bitmap_capacity, graphics->bitmap_count + 1) ||
        vgdl_image_create(&image, pose->width, pose->height, (vgdl_color){0}, NULL) != VGDL_OK) {
        return NULL;
    }
    const vgdl_sprite_style *style = &painter->styles[type];
    if (graphics->pictures.count == 0) {
        (vgdl_shape_is_terrain(style->shape) ? vgdl_draw_terrain : vgdl_draw_shape)(&image, style,
                                                                                    pose);
    } else if (vgdl_pictures_draw(&image, &graphics->pictures, &painter->description->types[type],
                                  pose) != VGDL_OK) {
        vgdl_image_clear(&image);
        return NULL;
    }
    vgdl_draw_marks(&image, style, pose);
    graphics->bitmaps[graphics->bitmap_count] = (vgdl_bitmap){*pose, image};
    return &graphics->bitmaps[graphics->bitmap_count++].image;
}

static int32_t heading_of(double x, double y) {
    if (!(fabs(x) + fabs(y) > 0)) {
        return -1;
    }
    return ((int32_t)lround(atan2(y, x) / (2 * M_PI) * VGDL_HEADINGS) + VGDL_HEADINGS) %
           VGDL_HEADINGS;
}

/* Whether the type's own art says where it faces. */
static bool shows_heading(const vgdl_painter *painter, int32_t number) {
    const vgdl_type *type = &painter->description->types[number];
    const vgdl_pictures *pictures = &painter->graphics[number].pictures;
    if (type->appearance.draw_arrow || (type->traits & VGDL_TRAIT_AVATAR)) {
        return false;
    }
    return pictures->count > 0
               ? pictures->series == VGDL_SERIES_HEADINGS || vgdl_picture_turns(type)
               : vgdl_shape_points(painter->styles[number].shape);
}

const vgdl_image *vgdl_paint_icon(vgdl_painter *painter, int32_t type, int32_t size) {
    vgdl_direction facing = painter->description->types[type].orientation;
    vgdl_pose pose = {size, size,
                      .heading = heading_of(vgdl_direction_x(facing), vgdl_direction_y(facing))};
    pose.shut = vgdl_type_set_has(&painter->shut_at_first, type);
    pose.pointer = pose.heading >= 0 && !shows_heading(painter, type);
    return bitmap_for(painter, type, &pose);
}

/* ---- The board ---- */

int32_t vgdl_sprite_heading(const vgdl_type *type, const vgdl_sprite *sprite) {
    if (type->traits & VGDL_TRAIT_ROTATES) {
        return heading_of(cos(sprite->rotation), sin(sprite->rotation));
    }
    int32_t facing = heading_of(sprite->facing_x, sprite->facing_y);
    return facing >= 0
               ? facing
               : heading_of((double)sprite->x - sprite->last_x, (double)sprite->y - sprite->last_y);
}

bool vgdl_sprite_is_oriented(const vgdl_type *type, const vgdl_sprite *sprite) {
    return (type->is_oriented || type->appearance.draw_arrow) &&
           vgdl_sprite_heading(type, sprite) >= 0;
}

/* The cell whose corner the sprite is on; (-1, -1) if it is between cells or off the board. */
static vgdl_point cell_under(const vgdl_painter *painter, const vgdl_sprite *sprite) {
    int32_t block = vgdl_level_block(painter->level);
    vgdl_point cell = {sprite->x / block, sprite->y / block};
    bool on = sprite->x % block == 0 && sprite->y % block == 0 &&
              vgdl_grid_contains(vgdl_level_grid(painter->level), cell.x, cell.y);
    return on ? cell : (vgdl_point){-1, -1};
}

static void mark_cells(vgdl_painter *painter, const vgdl_state *state, int32_t type) {
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    memset(painter->occupied, 0, vgdl_grid_area(grid));
    vgdl_sprite sprite;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        vgdl_point cell = cell_under(painter, &sprite);
        if (cell.x >= 0) {
            painter->occupied[cell.y * grid->width + cell.x] = true;
        }
    }
}

static int32_t joins_at(const vgdl_painter *painter, vgdl_point cell) {
    static const vgdl_point sides[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    int32_t joins = 0;
    for (int32_t side = 0; cell.x >= 0 && side < 4; side++) {
        int32_t x = cell.x + sides[side].x, y = cell.y + sides[side].y;
        if (vgdl_grid_contains(grid, x, y) && painter->occupied[y * grid->width + x]) {
            joins |= 1 << side;
        }
    }
    return joins;
}

static bool is_tiled(const vgdl_painter *painter, int32_t type) {
    const vgdl_pictures *pictures = &painter->graphics[type].pictures;
    return pictures->count > 0 ? pictures->series == VGDL_SERIES_TILES
                               : vgdl_shape_is_terrain(painter->styles[type].shape);
}

static vgdl_pose pose_of(const vgdl_painter *painter, const vgdl_sprite *sprite, int32_t tick) {
    const vgdl_type *type = &painter->description->types[sprite->type];
    const vgdl_pictures *pictures = &painter->graphics[sprite->type].pictures;
    double scale =
        type->appearance.shrink_factor * painter->cell / vgdl_level_block(painter->level);
    double largest = fmin(64.0 * painter->cell, MAX_BITMAP);
    vgdl_point cell = cell_under(painter, sprite);
    bool tiled = is_tiled(painter, sprite->type);
    bool oriented = vgdl_sprite_is_oriented(type, sprite);
    vgdl_pose pose = {.width = (int32_t)vgdl_clamp_real(round(sprite->width * scale), 1, largest),
                      .height = (int32_t)vgdl_clamp_real(round(sprite->height * scale), 1, largest),
                      .joins = tiled ? joins_at(painter, cell) : 0,
                      .heading = tiled && !oriented ? -1 : vgdl_sprite_heading(type, sprite),
                      .variant = tiled && (cell.x + cell.y) % 2 != 0};
    pose.pointer = oriented && !shows_heading(painter, sprite->type);
    if (pictures->count > 0) {
        pose.variant = vgdl_pictures_choose(pictures, &type->appearance, &pose, cell, tick);
    }
    return pose;
}

static vgdl_box box_of(const vgdl_painter *painter, const vgdl_sprite *sprite,
                       const vgdl_pose *pose, double progress) {
    double block = vgdl_level_block(painter->level), scale = painter->cell / block;
    double dx = (double)sprite->x - sprite->last_x, dy = (double)sprite->y - sprite->last_y;
    double behind = fabs(dx) + fabs(dy) > 2 * block ? 0 : 1 - progress; /* a jump is not a glide */
    return (vgdl_box){
        round((sprite->x - dx * behind + sprite->width / 2.0) * scale - pose->width / 2.0),
        round((sprite->y - dy * behind + sprite->height / 2.0) * scale - pose->height / 2.0),
        pose->width, pose->height};
}

static void cross_out(vgdl_image *board, vgdl_box box) {
    double left = box.x + box.width * 0.2, right = box.x + box.width * 0.8;
    double top = box.y + box.height * 0.2, bottom = box.y + box.height * 0.8;
    vgdl_xy cross[] = {{left, top}, {right, bottom}, {NAN, NAN}, {right, top}, {left, bottom}};
    vgdl_draw_path(board, cross, VGDL_COUNT_OF(cross), box.width * 0.24, vgdl_rgb(VGDL_THEME_PAGE));
    vgdl_draw_path(board, cross, VGDL_COUNT_OF(cross), box.width * 0.14, vgdl_rgb(VGDL_THEME_BAD));
}

static void number_player(vgdl_image *board, vgdl_box box, int32_t player) {
    double radius = fmax(5, fmin(box.width, box.height) * 0.2);
    vgdl_xy at = {round(box.x + box.width * 0.14), round(box.y + box.height * 0.14)};
    vgdl_fill_circle(board, at, radius, vgdl_rgb(VGDL_THEME_TEXT));
    vgdl_text_style style = {radius * 1.7, vgdl_rgb(VGDL_THEME_PAGE), VGDL_ALIGN_CENTRE,
                             .bold = true};
    vgdl_draw_text(board, at, style, player == 0 ? "1" : "2");
}

static bool paint_type(vgdl_painter *painter, const vgdl_state *state, int32_t type,
                       double progress, vgdl_image *board) {
    if (is_tiled(painter, type)) {
        mark_cells(painter, state, type);
    }
    bool shut = is_shut_exit(painter, state, type);
    vgdl_sprite sprite;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        vgdl_pose pose = pose_of(painter, &sprite, vgdl_state_tick(state));
        pose.shut = shut;
        const vgdl_image *bitmap = bitmap_for(painter, type, &pose);
        if (!bitmap) {
            return false;
        }
        vgdl_box box = box_of(painter, &sprite, &pose, sprite.dead ? 1 : progress);
        vgdl_draw_image(board, bitmap, box);
        if (sprite.dead) {
            cross_out(board, box);
        }
        if (sprite.player >= 0 && painter->description->player_count > 1) {
            number_player(board, box, sprite.player);
        }
    }
    return true;
}

vgdl_status vgdl_paint_board(vgdl_painter *painter, const vgdl_state *state, int32_t cell,
                             double progress, vgdl_image *board, vgdl_diagnostics *diagnostics) {
    if (cell != painter->cell) {
        clear_all_bitmaps(painter);
        painter->cell = cell;
    }
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    vgdl_status status = vgdl_image_create(board, grid->width * cell, grid->height * cell,
                                           painter->backdrop, diagnostics);
    vgdl_list order = painter->description->order;
    for (int32_t i = 0; status == VGDL_OK && i < order.count; i++) {
        if (vgdl_type_is_visible(painter->description, order.items[i]) &&
            !paint_type(painter, state, order.items[i], progress, board)) {
            vgdl_image_clear(board);
            status = vgdl_out_of_memory(diagnostics);
        }
    }
    return status;
}
