#include "generators/methods/genetic/operators.h"

static void swap(uint32_t *a, uint32_t *b) {
    uint32_t held = *a;
    *a = *b;
    *b = held;
}

void vgdl_cross_levels(const vgdl_canvas *a, const vgdl_canvas *b, int32_t cut) {
    for (int32_t cell = cut; cell < vgdl_canvas_area(a); ++cell) {
        swap(vgdl_canvas_at(a, cell), vgdl_canvas_at(b, cell));
    }
}

static uint32_t *random_cell(const vgdl_canvas *canvas, vgdl_random *random) {
    return vgdl_canvas_at(canvas, vgdl_random_below(random, vgdl_canvas_area(canvas)));
}

static int32_t random_useful_type(const vgdl_analysis *analysis, vgdl_random *random) {
    int32_t chosen = VGDL_NO_TYPE;
    for (int32_t type = 0, seen = 0; type < analysis->type_count; ++type) {
        if (analysis->types[type].need > 0 && vgdl_paint_for_type(analysis, type) &&
            vgdl_random_below(random, ++seen) == 0) {
            chosen = type;
        }
    }
    return chosen;
}

/* The sprite joins what the cell holds if the mapping has that stack, and else replaces it. */
static void add_sprite(const vgdl_canvas *canvas, vgdl_random *random) {
    const vgdl_analysis *analysis = canvas->analysis;
    int32_t type = random_useful_type(analysis, random);
    for (int32_t tries = vgdl_canvas_area(canvas); tries > 0 && type >= 0; --tries) {
        uint32_t *cell = random_cell(canvas, random);
        const vgdl_symbol *held = vgdl_find_symbol(analysis, *cell);
        if (!held || !(held->roles & (VGDL_ROLE_SOLID | VGDL_ROLE_AVATAR) ||
                       vgdl_type_set_has(&held->types, type))) {
            uint32_t stack = vgdl_paint_stacked(analysis, *cell, type);
            *cell = stack ? stack : vgdl_paint_for_type(analysis, type);
            return;
        }
    }
}

void vgdl_mutate_level(const vgdl_canvas *canvas, double add, double clear, vgdl_random *random) {
    double draw = vgdl_random_unit(random);
    if (draw < add) {
        add_sprite(canvas, random);
    } else if (draw < add + clear) {
        *random_cell(canvas, random) = canvas->analysis->background;
    } else {
        uint32_t *first = random_cell(canvas, random);
        swap(first, random_cell(canvas, random));
    }
}

static void repair_character(const vgdl_canvas *canvas, uint32_t avatar, int32_t wanted,
                             vgdl_random *random) {
    int32_t count = 0;
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        count += *vgdl_canvas_at(canvas, cell) == avatar;
    }
    /* Each is kept with the chance that leaves a uniform choice of `wanted`. */
    for (int32_t cell = 0; count > 0; ++cell) {
        uint32_t *at = vgdl_canvas_at(canvas, cell);
        if (*at != avatar) {
            continue;
        }
        if (vgdl_random_below(random, count--) < wanted) {
            wanted -= 1;
        } else {
            *at = canvas->analysis->background;
        }
    }
    for (; wanted > 0; --wanted) {
        if (!vgdl_canvas_scatter(canvas, avatar, random)) {
            *random_cell(canvas, random) = avatar;
        }
    }
}

void vgdl_repair_avatars(const vgdl_canvas *canvas, vgdl_random *random) {
    const uint32_t *avatars = canvas->analysis->avatar;
    repair_character(canvas, avatars[0], avatars[0] == avatars[1] ? 2 : 1, random);
    if (avatars[1] && avatars[1] != avatars[0]) {
        repair_character(canvas, avatars[1], 1, random);
    }
}
