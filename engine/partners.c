#include "engine/partners.h"

#include "engine/motion.h"

bool vgdl_rects_touch(const vgdl_state *state, vgdl_body *a, const vgdl_body *b) {
    const vgdl_kind *kind = kind_of(state, a);
    vgdl_rect own = rect_of(kind, a);
    vgdl_rect other = rect_of(kind_of(state, b), b);
    if ((kind->type->traits & VGDL_TRAIT_STANDS) && kind_of(state, b)->type->solid) {
        vgdl_rect lowered = {own.x, own.y + VGDL_FLOOR_SENSE, own.width, own.height};
        if (overlap(lowered, other) && b->last_y > a->last_y + own.height / 2 && a->y > a->last_y) {
            set_flag(a, VGDL_BODY_ON_GROUND, true);
        }
    }
    return overlap(own, other);
}

VGDL_INLINE void fill(vgdl_side *side, const vgdl_state *state, bool small) {
    const vgdl_compiled_rule *compiled = side->compiled;
    int32_t member = 0;
    for (int32_t place = 0; member < side->total; place++) {
        const vgdl_kind *kind = &state->kinds[compiled->seconds.items[place]];
        const vgdl_body *b = record_at(state, kind, 0);
        for (int32_t end = side->ends[place]; member < end; member++, b = next_record(kind, b)) {
            if (small) {
                spatial_pack(&side->spatial, member, b);
                continue;
            }
            spatial_add_to_bands(&side->spatial, member, b->x, b->y);
            /* A large index is filled only once, so it holds the places to go back to as well. */
            if (compiled->blocks_many && has_moved(b)) {
                spatial_add_to_bands(&side->spatial, member, b->last_x, b->last_y);
            }
        }
    }
}

static void fill_index(vgdl_side *side, const vgdl_state *state) {
    if (spatial_is_small(&side->spatial)) {
        fill(side, state, true);
    } else {
        fill(side, state, false);
    }
}

void vgdl_side_open(vgdl_side *side, vgdl_state *state, const vgdl_compiled_rule *compiled,
                    int32_t firsts) {
    int32_t total = 0;
    for (int32_t place = 0; place < compiled->seconds.count; place++) {
        total += listed_count(state, compiled->seconds.items[place]);
        side->ends[place] = total;
    }
    side->compiled = compiled;
    side->total = total;
    /* Without memory for an index, the lists give the same partners more slowly. */
    side->indexed = worth_indexing_for_rule(firsts, total) && !compiled->irregular &&
                    spatial_open(&side->spatial, state, total);
    if (side->indexed) {
        fill_index(side, state);
    }
}

void vgdl_side_moved(vgdl_side *side, const vgdl_body *sprite, int32_t index) {
    for (int32_t place = 0; place < side->compiled->seconds.count; place++) {
        int32_t member = side_start(side, place) + index;
        if (side->compiled->seconds.items[place] == sprite->type && member < side->ends[place]) {
            spatial_move(&side->spatial, member, sprite);
        }
    }
}

void vgdl_side_stepped_back(vgdl_side *side, const vgdl_state *state) {
    if (spatial_is_small(&side->spatial)) {
        fill_index(side, state);
    }
}

static inline vgdl_cells cells_reached(const vgdl_state *state, const vgdl_body *a) {
    const vgdl_level *level = state->level;
    const vgdl_kind *kind = kind_of(state, a);
    if (VGDL_RARELY(kind->irregular || (a->ground & VGDL_OFF_SCREEN))) {
        vgdl_rect reach = rect_of(kind, a);
        reach.height += kind->irregular ? VGDL_FLOOR_SENSE : 0;
        return cells_under(level, reach);
    }
    uint32_t inner = (uint32_t)level->block - 1;
    return (vgdl_cells){(int32_t)cell_of(level, (uint32_t)a->x),
                        (int32_t)cell_of(level, (uint32_t)a->y),
                        (int32_t)cell_of(level, (uint32_t)a->x + inner),
                        (int32_t)cell_of(level, (uint32_t)a->y + inner)};
}

int32_t vgdl_terrain_under(const vgdl_state *state, const vgdl_compiled_rule *compiled,
                           const vgdl_body *a) {
    vgdl_cells cells = cells_reached(state, a);
    int32_t top = cells.top * state->level->columns;
    int32_t bottom = cells.bottom * state->level->columns;
    for (int32_t place = 0; place < compiled->seconds.count && cells.right >= 0; place++) {
        const vgdl_kind *terrain = &state->kinds[compiled->seconds.items[place]];
        if (!is_terrain(terrain) || !(a->ground & terrain->ground)) {
            continue;
        }
        const uint64_t *board = board_of(state, terrain);
        if (board_has(board, bottom + cells.left) || board_has(board, top + cells.right) ||
            board_has(board, top + cells.left) || board_has(board, bottom + cells.right)) {
            return terrain->number;
        }
    }
    return VGDL_NO_TYPE;
}

static void gather_terrain(vgdl_state *state, vgdl_body *a, const vgdl_kind *terrain) {
    const uint64_t *board = board_of(state, terrain);
    bool irregular = kind_of(state, a)->irregular;
    vgdl_cells cells = cells_reached(state, a);
    for (int32_t row = cells.top; row <= cells.bottom; row++) {
        for (int32_t column = cells.left; column <= cells.right; column++) {
            vgdl_ref ref = {terrain->number, row * state->level->columns + column};
            vgdl_body proxy;
            if (board_has(board, ref.index) &&
                (!irregular || vgdl_rects_touch(state, a, sprite_of(state, ref, &proxy)))) {
                add_partner(state, ref.type, ref.index);
            }
        }
    }
}

static inline void gather_list(vgdl_state *state, const vgdl_compiled_rule *compiled, vgdl_body *a,
                               const vgdl_kind *kind, int32_t count) {
    const vgdl_body *b = record_at(state, kind, 0);
    for (int32_t index = 0; index < count; index++, b = next_record(kind, b)) {
        if (b != a && touches(state, compiled, a, b)) {
            add_partner(state, kind->number, index);
        }
    }
}

static inline void gather_members(vgdl_state *state, const vgdl_side *side, const vgdl_body *a,
                                  int32_t base, uint64_t near) {
    for (int32_t place = 0; near; near &= near - 1) {
        int32_t member = base + __builtin_ctzll(near);
        while (member >= side->ends[place]) {
            place++;
        }
        vgdl_ref ref = {side->compiled->seconds.items[place], member - side_start(side, place)};
        const vgdl_body *b = record_of(state, ref);
        if (b != a && cells_overlap(a, b, state->level->block)) {
            add_partner(state, ref.type, ref.index);
        }
    }
}

void vgdl_gather_partners(vgdl_state *state, const vgdl_side *side, vgdl_body *a) {
    const vgdl_compiled_rule *compiled = side->compiled;
    state->partner_count = 0;
    /* A sprite on terrain of this side may have partners of both sorts, to be kept in order. */
    bool by_index = side->indexed && !(a->ground & compiled->second_ground);
    if (by_index && spatial_is_small(&side->spatial)) {
        gather_members(state, side, a, 0, spatial_near_packed(&side->spatial, a));
    } else if (by_index) {
        vgdl_bands bands = spatial_bands(&side->spatial, a->x, a->y);
        for (int32_t word = 0, words = side->spatial.words; word < words; word++) {
            uint64_t near = spatial_near_bands(bands, word);
            if (VGDL_RARELY(near)) {
                gather_members(state, side, a, word * 64, near);
            }
        }
    } else {
        for (int32_t place = 0; place < compiled->seconds.count; place++) {
            const vgdl_kind *kind = &state->kinds[compiled->seconds.items[place]];
            if (!is_terrain(kind)) {
                gather_list(state, compiled, a, kind, side->ends[place] - side_start(side, place));
            } else if (a->ground & kind->ground) {
                gather_terrain(state, a, kind);
            }
        }
    }
}
