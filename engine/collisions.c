/* Runs the collision rules that are due, in the order that the language demands.
 *
 * Invariant: the result is that of running every rule on every pair in order. So a rule that an
 * effect makes due runs in this tick if its turn is still to come, and else in the next. */
#include "engine/broad_phase.h"
#include "engine/effects.h"
#include "engine/partners.h"
#include "engine/rules.h"
#include "support/memory.h"

static inline void apply(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    if (is_players(state->first) || is_players(state->second)) {
        note_event(state, compiled, state->first, state->second->type);
    }
    record_result(state, compiled, compiled->effect(state, compiled));
}

/* Applies the rule between state->first and the partners gathered for it. */
static void apply_to_partners(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    assert(state->partner_count > 0 || state->work_left < 0);
    state->matched_rules |= compiled->bit;
    if (!charge_work(state, state->partner_count)) {
        return;
    }
    if (compiled->reach & VGDL_REACH_BATCH) {
        state->second = sprite_of(state, state->partners[0], &state->proxies[1]);
        apply(state, compiled);
        return;
    }
    /* Once it has stepped back, doing so again changes nothing. */
    int32_t count = compiled->only_blocks ? 1 : state->partner_count;
    for (int32_t i = 0;
         i < count && state->work_left >= 0 && !has_flag(state->first, VGDL_BODY_DOOMED); i++) {
        state->second = sprite_of(state, state->partners[i], &state->proxies[1]);
        if (i == 0 || touches(state, compiled, state->first, state->second)) {
            apply(state, compiled);
        }
    }
}

/* The bit that a type's first sprite has in a small index, or 0. */
static inline uint64_t own_bit(const vgdl_side *side, int32_t type) {
    for (int32_t place = 0; place < side->compiled->seconds.count; place++) {
        if (side->compiled->seconds.items[place] == type &&
            side_start(side, place) < VGDL_SMALL_INDEX) {
            return UINT64_C(1) << side_start(side, place);
        }
    }
    return 0;
}

static void run_on_list(vgdl_state *state, vgdl_side *side, const vgdl_kind *kind, int32_t count) {
    const vgdl_compiled_rule *compiled = side->compiled;
    vgdl_body *a = record_at(state, kind, 0);
    bool packed = side->indexed && spatial_is_small(&side->spatial);
    uint64_t itself = packed ? own_bit(side, kind->number) : 0;
    for (int32_t index = 0; index < count; index++, itself <<= 1, a = next_record(kind, a)) {
        bool on_terrain = (a->ground & compiled->second_ground) != 0;
        if ((!on_terrain && side->total == 0) || (compiled->only_blocks && !has_moved(a)) ||
            (!on_terrain && packed && !(spatial_near_packed(&side->spatial, a) & ~itself))) {
            continue;
        }
        vgdl_gather_partners(state, side, a);
        if (state->partner_count == 0) {
            continue;
        }
        state->first = a;
        apply_to_partners(state, compiled);
        a = state->first;
        if (state->work_left < 0) {
            return;
        }
        if (side->indexed && compiled->blocks_many) {
            vgdl_side_stepped_back(side, state);
        } else if (side->indexed &&
                   (compiled->reach & (VGDL_REACH_MOVES_A | VGDL_REACH_BLOCKS_A))) {
            vgdl_side_moved(side, a, index);
        }
        /* It may rest on that terrain in the next tick, with no move to say so. */
        if ((a->ground & compiled->second_ground) && !has_flag(a, VGDL_BODY_DOOMED)) {
            state->data->due_rules |= compiled->bit;
        }
    }
}

/* Lists the seconds that stand where a terrain was placed, and gives how many there are. */
static size_t find_occupants(vgdl_state *state, const vgdl_side *side, const vgdl_kind *terrain) {
    size_t count = 0;
    for (int32_t place = 0, member = 0; member < side->total; place++) {
        const vgdl_kind *kind = &state->kinds[side->compiled->seconds.items[place]];
        const vgdl_body *b = record_at(state, kind, 0);
        for (; member < side->ends[place]; member++, b = next_record(kind, b)) {
            if (!(b->ground & terrain->ground)) {
                continue;
            }
            if (!VGDL_RESERVE(state->occupants, state->occupant_capacity, count + 1)) {
                vgdl_state_abandon(state, VGDL_ENDING_NO_MEMORY);
                return 0;
            }
            state->occupants[count++] = (vgdl_ref){kind->number, member - side_start(side, place)};
        }
    }
    return count;
}

/* The first cell past `after` that has the terrain and lies under an occupant, or -1. Those that
 * stand on it become the partners. */
static int32_t next_occupied_cell(vgdl_state *state, size_t occupants, const vgdl_kind *terrain,
                                  int32_t after) {
    const uint64_t *board = board_of(state, terrain);
    int32_t first = INT32_MAX;
    for (size_t i = 0; i < occupants; i++) {
        vgdl_ref ref = state->occupants[i];
        vgdl_cells cells =
            cells_under(state->level, rect_of(&state->kinds[ref.type], record_of(state, ref)));
        for (int32_t row = cells.top; row <= cells.bottom; row++) {
            for (int32_t column = cells.left; column <= cells.right; column++) {
                int32_t cell = row * state->level->columns + column;
                if (cell > after && cell <= first && board_has(board, cell)) {
                    state->partner_count = cell < first ? 0 : state->partner_count;
                    first = cell;
                    add_partner(state, ref.type, ref.index);
                }
            }
        }
    }
    return first == INT32_MAX ? -1 : first;
}

static void run_on_terrain(vgdl_state *state, vgdl_side *side, const vgdl_kind *kind) {
    size_t occupants = find_occupants(state, side, kind);
    vgdl_ref ref = {kind->number, next_occupied_cell(state, occupants, kind, -1)};
    for (; ref.index >= 0 && state->work_left >= 0;
         ref.index = next_occupied_cell(state, occupants, kind, ref.index)) {
        state->first = sprite_of(state, ref, &state->proxies[0]);
        apply_to_partners(state, side->compiled);
        if (side->compiled->blocks_many) {
            occupants = find_occupants(state, side, kind);
            if (side->indexed) {
                vgdl_side_stepped_back(side, state);
            }
        }
        if (!has_flag(state->first, VGDL_BODY_DOOMED)) {
            state->data->due_rules |= side->compiled->bit;
        }
    }
}

/* The sprites that a run creates are on neither of its sides. */
VGDL_OUT_OF_LINE void run_once(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    int32_t counts[VGDL_MAX_TYPES];
    int32_t firsts = 0;
    const int32_t type_count = compiled->firsts.count;
    for (int32_t place = 0; place < type_count; place++) {
        counts[place] = listed_count(state, compiled->firsts.items[place]);
        firsts += counts[place];
    }
    vgdl_side side;
    vgdl_side_open(&side, state, compiled, firsts);
    for (int32_t place = 0; place < type_count; place++) {
        const vgdl_kind *kind = &state->kinds[compiled->firsts.items[place]];
        if (counts[place] > 0) {
            run_on_list(state, &side, kind, counts[place]);
        } else if (is_terrain(kind) && !compiled->only_blocks) {
            run_on_terrain(state, &side, kind);
        }
    }
}

static inline void block_one(vgdl_state *state, const vgdl_compiled_rule *compiled,
                             const vgdl_kind *kind, vgdl_body *a) {
    if (!has_moved(a) || has_flag(a, VGDL_BODY_DOOMED)) {
        return;
    }
    if (!(a->ground & compiled->sure_ground) || is_players(a)) {
        int32_t blocker = compiled->sure_ground && compiled->seconds.count == 1
                              ? compiled->seconds.items[0]
                              : vgdl_terrain_under(state, compiled, a);
        if (blocker == VGDL_NO_TYPE) {
            return;
        }
        if (is_players(a)) {
            note_event(state, compiled, a, blocker);
        }
    }
    a->x = a->last_x;
    a->y = a->last_y;
    a->ground = ground_under(state->level, kind, a);
    note_ground(state->data, kind, a->ground);
    if (VGDL_RARELY(state->rule_counts)) {
        state->rule_counts[compiled->number]++;
    }
}

/* The commonest rule of all, `mover wall > stepBack`, needs no list of partners. */
VGDL_OUT_OF_LINE void block_by_terrain(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_state_data *data = state->data;
    uint32_t blocking = compiled->second_ground;
    for (const int32_t *type = compiled->firsts.items, *end = type + compiled->firsts.count;
         type < end; type++) {
        int32_t left = data->lists[*type].count;
        if (left == 0) {
            continue;
        }
        const vgdl_kind *kind = &state->kinds[*type];
        vgdl_body *a = VGDL_FIELD(vgdl_body, data, data->lists[*type].offset);
        size_t stride = kind->stride;
        do {
            if (VGDL_RARELY(a->ground & blocking)) {
                block_one(state, compiled, kind, a);
            }
            a = VGDL_FIELD(vgdl_body, a, stride);
        } while (--left > 0);
    }
}

uint32_t vgdl_effect_shield_from(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_program *program = state->level->program;
    for (int32_t i = 0; i < program->collision_count; i++) {
        const vgdl_rule *other = program->collisions[i].rule;
        if (other->first == state->first->type && other->second == compiled->rule->stype &&
            other->effect == compiled->rule->ftype) {
            state->shielded[i] = state->any_shield = state->needs_cleanup = true;
        }
    }
    return compiled->default_result;
}

static inline void run_rule(vgdl_state *state, int32_t place) {
    const vgdl_compiled_rule *compiled = &state->level->program->collisions[place];
    if (VGDL_RARELY(state->any_shield) && state->shielded[place]) {
        state->data->due_rules |= compiled->bit;
        state->matched_rules |= compiled->bit;
    } else if (compiled->is_wall) {
        block_by_terrain(state, compiled);
    } else {
        /* A run that met nobody, and so cost no work, would meet nobody the next time either. */
        int64_t before = INT64_MAX;
        for (int32_t left = compiled->repeat;
             left > 0 && state->work_left >= 0 && state->work_left < before; left--) {
            before = state->work_left;
            run_once(state, compiled);
        }
    }
}

VGDL_OUT_OF_LINE void run_the_rest(vgdl_state *state) {
    for (int32_t place = VGDL_SHARED_BIT; place < state->level->program->collision_count; place++) {
        run_rule(state, place);
    }
}

/* Of pairs in which nothing moved, those whose rules met nobody, and so will not until it does. */
VGDL_OUT_OF_LINE uint64_t settled_pairs(const vgdl_state *state, uint64_t resting) {
    uint64_t settled = 0;
    for (resting &= ~bit_of(VGDL_SHARED_BIT); resting; resting &= resting - 1) {
        const vgdl_pair *pair = &state->level->program->pairs[__builtin_ctzll(resting)];
        settled |= pair->settles && !(pair->rules & state->matched_rules) ? resting & -resting : 0;
    }
    return settled;
}

void vgdl_run_collision_rules(vgdl_state *state) {
    uint64_t touching = 0;
    uint64_t resting = state->data->held_pairs;
    state->matched_rules = 0;
    for (uint64_t ahead = ~UINT64_C(0), held = resting;; held = 0) {
        vgdl_state_data *data = state->data;
        uint64_t pairs = (data->moved_pairs | held) & data->first_present & data->second_present;
        resting &= ~data->moved_pairs;
        data->moved_pairs = 0;
        if (pairs) {
            touching |= find_contacts(state, pairs);
        }
        uint64_t due = data->due_rules & ahead;
        if (!due) {
            resting &= touching;
            data->held_pairs = resting ? touching & ~settled_pairs(state, resting) : touching;
            return;
        }
        int32_t bit = __builtin_ctzll(due);
        data->due_rules ^= due & -due;
        ahead = bits_above_lowest(due);
        if (VGDL_RARELY(bit == VGDL_SHARED_BIT)) {
            run_the_rest(state);
        } else {
            run_rule(state, bit);
        }
    }
}
