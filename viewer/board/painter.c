#include "viewer/board/painter.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>
#include <string.h>

enum {
    LARGEST_STAMP = 2048,
    MAX_STAMP_PIXELS = 1 << 23 /* kept for one type */
};

/* ---- Setting up ---- */

bool vgdl_type_is_visible(const vgdl_description *description, int32_t type) {
    const bool *invisible = description->types[type].appearance.invisible;
    return !invisible[0] || (description->player_count > 1 && !invisible[1]);
}

static void add_with_offspring(const vgdl_analysis *analysis, int32_t type, vgdl_type_set *cast) {
    if (vgdl_type_set_has(cast, type)) {
        return;
    }
    vgdl_type_set_add(cast, type);
    const vgdl_type_facts *facts = &analysis->types[type];
    for (int32_t other = 0; other < analysis->type_count; other++) {
        if (vgdl_type_set_has(&facts->makes, other) || vgdl_type_set_has(&facts->becomes, other)) {
            add_with_offspring(analysis, other, cast);
        }
    }
}

/* Lists the avatars, then the rest from the front of the picture to the back, and takes the
 * commonest floor as the backdrop. */
static void survey(vgdl_painter *painter, const vgdl_analysis *analysis, const vgdl_state *start) {
    vgdl_type_set cast = {0};
    int32_t max_floor = (int32_t)(vgdl_grid_area(vgdl_level_grid(painter->level)) / 16);
    painter->backdrop = vgdl_rgb(VGDL_INK_PANEL);
    for (int32_t type = 0; type < analysis->type_count; type++) {
        int32_t count = vgdl_state_count(start, type);
        if (count > 0) {
            add_with_offspring(analysis, type, &cast);
        }
        if (count > max_floor && painter->looks[type].form == VGDL_FORM_FLOOR &&
            painter->costumes[type].pictures.count == 0) {
            max_floor = count;
            painter->backdrop = painter->looks[type].color;
        }
    }
    vgdl_list order = painter->description->order;
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < order.count; i++) {
            int32_t type = order.items[pass == 0 ? i : order.count - 1 - i];
            if (vgdl_type_set_has(&cast, type) &&
                vgdl_type_is_visible(painter->description, type) &&
                (painter->looks[type].form == VGDL_FORM_AVATAR) == (pass == 0)) {
                painter->cast[painter->cast_count++] = type;
            }
        }
    }
}

vgdl_status vgdl_painter_start(vgdl_painter *painter, const vgdl_level *level, const char *sprites,
                               vgdl_diagnostics *diagnostics) {
    const vgdl_description *description = vgdl_game_description(vgdl_level_game(level));
    *painter = (vgdl_painter){.level = level, .description = description};
    if (sprites && !vgdl_path_is_folder(sprites)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, sprites, "not a folder of sprites");
    }
    painter->looks = vgdl_allocate((size_t)description->type_count, sizeof *painter->looks);
    painter->costumes = vgdl_allocate((size_t)description->type_count, sizeof *painter->costumes);
    painter->occupied = vgdl_allocate(vgdl_grid_area(vgdl_level_grid(level)), 1);
    vgdl_analysis *analysis = vgdl_analyse(description);
    vgdl_state *start = vgdl_state_start(level, 0);
    bool good = painter->looks && painter->costumes && painter->occupied && analysis && start;
    if (good) {
        vgdl_choose_looks(analysis, painter->looks);
        for (int32_t i = 0; sprites && i < description->order.count; i++) {
            int32_t type = description->order.items[i];
            vgdl_pictures_load(&painter->costumes[type].pictures, sprites,
                               &description->types[type].appearance);
        }
        survey(painter, analysis, start);
    }
    vgdl_state_free(start);
    vgdl_analysis_free(analysis);
    return good ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}

static void strip(vgdl_costume *costume) {
    while (costume->stamp_count > 0) {
        vgdl_image_clear(&costume->stamps[--costume->stamp_count].image);
    }
}

static void forget_stamps(vgdl_painter *painter) {
    for (int32_t type = 0; type < painter->description->type_count; type++) {
        strip(&painter->costumes[type]);
    }
}

void vgdl_painter_clear(vgdl_painter *painter) {
    if (painter->costumes) {
        forget_stamps(painter);
        for (int32_t type = 0; type < painter->description->type_count; type++) {
            vgdl_pictures_clear(&painter->costumes[type].pictures);
            vgdl_free(painter->costumes[type].stamps);
        }
    }
    vgdl_free(painter->costumes);
    vgdl_free(painter->looks);
    vgdl_free(painter->occupied);
    *painter = (vgdl_painter){0};
}

/* ---- Stamps ---- */

static bool same_pose(const vgdl_pose *a, const vgdl_pose *b) {
    return a->width == b->width && a->height == b->height && a->joins == b->joins &&
           a->heading == b->heading && a->variant == b->variant && a->pointer == b->pointer;
}

static const vgdl_image *stamp_for(vgdl_painter *painter, int32_t type, const vgdl_pose *pose) {
    vgdl_costume *costume = &painter->costumes[type];
    for (size_t i = 0; i < costume->stamp_count; i++) {
        if (same_pose(&costume->stamps[i].pose, pose)) {
            return &costume->stamps[i].image;
        }
    }
    if (costume->stamp_count * (size_t)pose->width * (size_t)pose->height > MAX_STAMP_PIXELS) {
        strip(costume);
    }
    vgdl_image image;
    if (!VGDL_RESERVE(costume->stamps, costume->stamp_capacity, costume->stamp_count + 1) ||
        vgdl_image_create(&image, pose->width, pose->height, (vgdl_color){0}, NULL) != VGDL_OK) {
        return NULL;
    }
    const vgdl_look *look = &painter->looks[type];
    if (costume->pictures.count == 0) {
        (vgdl_form_is_terrain(look->form) ? vgdl_draw_terrain : vgdl_draw_form)(&image, look, pose);
    } else if (vgdl_pictures_draw(&image, &costume->pictures, &painter->description->types[type],
                                  pose) != VGDL_OK) {
        vgdl_image_clear(&image);
        return NULL;
    }
    if (pose->pointer) {
        vgdl_draw_pointer(&image, pose);
    }
    costume->stamps[costume->stamp_count] = (vgdl_stamp){*pose, image};
    return &costume->stamps[costume->stamp_count++].image;
}

static int32_t heading_of(double x, double y) {
    if (!(fabs(x) + fabs(y) > 0)) {
        return -1;
    }
    return ((int32_t)lround(atan2(y, x) / (2 * M_PI) * VGDL_HEADINGS) + VGDL_HEADINGS) %
           VGDL_HEADINGS;
}

const vgdl_image *vgdl_paint_icon(vgdl_painter *painter, int32_t type, int32_t size) {
    vgdl_direction facing = painter->description->types[type].orientation;
    vgdl_pose pose = {size, size,
                      .heading = heading_of(vgdl_direction_x(facing), vgdl_direction_y(facing))};
    return stamp_for(painter, type, &pose);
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
    const vgdl_pictures *pictures = &painter->costumes[type].pictures;
    return pictures->count > 0 ? pictures->series == VGDL_SERIES_TILES
                               : vgdl_form_is_terrain(painter->looks[type].form);
}

static vgdl_pose pose_of(const vgdl_painter *painter, const vgdl_sprite *sprite, int32_t tick) {
    const vgdl_type *type = &painter->description->types[sprite->type];
    const vgdl_pictures *pictures = &painter->costumes[sprite->type].pictures;
    double scale =
        type->appearance.shrink_factor * painter->cell / vgdl_level_block(painter->level);
    double largest = fmin(64.0 * painter->cell, LARGEST_STAMP);
    vgdl_point cell = cell_under(painter, sprite);
    bool tiled = is_tiled(painter, sprite->type);
    vgdl_pose pose = {.width = (int32_t)vgdl_clamp_real(round(sprite->width * scale), 1, largest),
                      .height = (int32_t)vgdl_clamp_real(round(sprite->height * scale), 1, largest),
                      .joins = tiled ? joins_at(painter, cell) : 0,
                      .heading = tiled ? -1 : vgdl_sprite_heading(type, sprite),
                      .variant = tiled && (cell.x + cell.y) % 2 != 0};
    pose.pointer = pose.heading >= 0 && (type->appearance.draw_arrow ||
                                         ((type->traits & VGDL_TRAIT_AVATAR) && type->is_oriented));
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
    vgdl_draw_path(board, cross, VGDL_COUNT_OF(cross), box.width * 0.24, vgdl_rgb(VGDL_INK_PAGE));
    vgdl_draw_path(board, cross, VGDL_COUNT_OF(cross), box.width * 0.14, vgdl_rgb(VGDL_INK_BAD));
}

static void number_player(vgdl_image *board, vgdl_box box, int32_t player) {
    double radius = fmax(5, fmin(box.width, box.height) * 0.2);
    vgdl_xy at = {round(box.x + box.width * 0.14), round(box.y + box.height * 0.14)};
    vgdl_fill_circle(board, at, radius, vgdl_rgb(VGDL_INK_TEXT));
    vgdl_text_style style = {radius * 1.7, vgdl_rgb(VGDL_INK_PAGE), VGDL_ALIGN_CENTRE,
                             .bold = true};
    vgdl_draw_text(board, at, style, player == 0 ? "1" : "2");
}

static bool paint_type(vgdl_painter *painter, const vgdl_state *state, int32_t type,
                       double progress, vgdl_image *board) {
    if (is_tiled(painter, type)) {
        mark_cells(painter, state, type);
    }
    vgdl_sprite sprite;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        vgdl_pose pose = pose_of(painter, &sprite, vgdl_state_tick(state));
        const vgdl_image *stamp = stamp_for(painter, type, &pose);
        if (!stamp) {
            return false;
        }
        vgdl_box box = box_of(painter, &sprite, &pose, sprite.dead ? 1 : progress);
        vgdl_draw_image(board, stamp, box);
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
        forget_stamps(painter);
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
