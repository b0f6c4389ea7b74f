/* Runs the collision rules that are due, in the order that the language demands. */
#include "engine/contacts.h"
#include "engine/effects.h"
#include "engine/partners.h"
#include "engine/rules.h"
#include "support/memory.h"

static inline void note_event(vgdl_state *state, const vgdl_compiled_rule *plan, const vgdl_body *a,
                              int32_t second_type) {
    if (state->event_count < VGDL_MAX_EVENTS) {
        state->events[state->event_count++] =
            (vgdl_event){plan->number, a->type, second_type, a->x, a->y};
    }
}

static inline bool is_players(const vgdl_body *sprite) {
    return has_flag(sprite, VGDL_BODY_AVATAR | VGDL_BODY_FROM_AVATAR);
}

static inline void apply(vgdl_state *state, const vgdl_compiled_rule *plan) {
    if (is_players(state->first) || is_players(state->second)) {
        note_event(state, plan, state->first, state->second->type);
    }
    conclude(state, plan, plan->effect(state, plan));
}

/* Applies the rule between state->first and the partners gathered for it. */
static void meet_partners(vgdl_state *state, const vgdl_compiled_rule *plan) {
    state->met_rules |= plan->bit;
    if (!afford(state, state->partner_count)) {
        return;
    }
    if (plan->reach & VGDL_REACH_BATCH) {
        state->second = sprite_of(state, state->partners[0], &state->stand_ins[1]);
        apply(state, plan);
        return;
    }
    /* Once it has stepped back, doing so again changes nothing. */
    int32_t count = plan->only_blocks ? 1 : state->partner_count;
    for (int32_t i = 0;
         i < count && state->work_left >= 0 && !has_flag(state->first, VGDL_BODY_DOOMED); i++) {
        state->second = sprite_of(state, state->partners[i], &state->stand_ins[1]);
        if (i == 0 || touches(state, plan, state->first, state->second)) {
            apply(state, plan);
        }
    }
}

/* The bit that a type's first sprite has in a small crowd, or 0. */
static inline uint64_t own_bit(const vgdl_side *side, int32_t type) {
    for (int32_t place = 0; place < side->plan->seconds.count; place++) {
        if (side->plan->seconds.items[place] == type &&
            side_start(side, place) < VGDL_SMALL_CROWD) {
            return UINT64_C(1) << side_start(side, place);
        }
    }
    return 0;
}

static void run_on_list(vgdl_state *state, vgdl_side *side, const vgdl_kind *kind, int32_t count) {
    const vgdl_compiled_rule *plan = side->plan;
    vgdl_body *a = record_at(state, kind, 0);
    bool packed = side->crowded && crowd_is_small(&side->crowd);
    uint64_t itself = packed ? own_bit(side, kind->number) : 0;
    for (int32_t index = 0; index < count; index++, itself <<= 1, a = next_record(kind, a)) {
        bool on_terrain = (a->ground & plan->second_ground) != 0;
        if ((!on_terrain && side->total == 0) || (plan->only_blocks && !has_moved(a)) ||
            (!on_terrain && packed && !(crowd_near_packed(&side->crowd, a) & ~itself))) {
            continue;
        }
        vgdl_gather_partners(state, side, a);
        if (state->partner_count == 0) {
            continue;
        }
        state->first = a;
        meet_partners(state, plan);
        a = state->first;
        if (state->work_left < 0) {
            return;
        }
        if (side->crowded && plan->blocks_many) {
            vgdl_side_stepped_back(side, state);
        } else if (side->crowded && (plan->reach & (VGDL_REACH_MOVES_A | VGDL_REACH_BLOCKS_A))) {
            vgdl_side_moved(side, a, index);
        }
        /* It may rest on that terrain in the next tick, with no move to say so. */
        if ((a->ground & plan->second_ground) && !has_flag(a, VGDL_BODY_DOOMED)) {
            state->now->due_rules |= plan->bit;
        }
    }
}

/* Lists the seconds that stand where a terrain was placed, and gives how many there are. */
static size_t find_treaders(vgdl_state *state, const vgdl_side *side, const vgdl_kind *terrain) {
    size_t count = 0;
    for (int32_t place = 0, member = 0; member < side->total; place++) {
        const vgdl_kind *kind = &state->kinds[side->plan->seconds.items[place]];
        const vgdl_body *b = record_at(state, kind, 0);
        for (; member < side->ends[place]; member++, b = next_record(kind, b)) {
            if (!(b->ground & terrain->ground)) {
                continue;
            }
            if (!VGDL_RESERVE(state->treaders, state->treader_capacity, count + 1)) {
                vgdl_state_abandon(state, VGDL_ENDING_NO_MEMORY);
                return 0;
            }
            state->treaders[count++] = (vgdl_ref){kind->number, member - side_start(side, place)};
        }
    }
    return count;
}

/* The first cell past `after` that has the terrain and lies under a treader, or -1. Those that
 * tread on it become the partners. */
static int32_t next_trodden_cell(vgdl_state *state, size_t treaders, const vgdl_kind *terrain,
                                 int32_t after) {
    const uint64_t *board = board_of(state, terrain);
    int32_t first = INT32_MAX;
    for (size_t i = 0; i < treaders; i++) {
        vgdl_ref ref = state->treaders[i];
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
    size_t treaders = find_treaders(state, side, kind);
    vgdl_ref ref = {kind->number, next_trodden_cell(state, treaders, kind, -1)};
    for (; ref.index >= 0 && state->work_left >= 0;
         ref.index = next_trodden_cell(state, treaders, kind, ref.index)) {
        state->first = sprite_of(state, ref, &state->stand_ins[0]);
        meet_partners(state, side->plan);
        if (side->plan->blocks_many) {
            treaders = find_treaders(state, side, kind);
            if (side->crowded) {
                vgdl_side_stepped_back(side, state);
            }
        }
        if (!has_flag(state->first, VGDL_BODY_DOOMED)) {
            state->now->due_rules |= side->plan->bit;
        }
    }
}

/* The sprites that a run creates are on neither of its sides. */
VGDL_OUT_OF_LINE void run_once(vgdl_state *state, const vgdl_compiled_rule *plan) {
    int32_t counts[VGDL_MAX_TYPES];
    int32_t firsts = 0;
    const int32_t type_count = plan->firsts.count;
    for (int32_t place = 0; place < type_count; place++) {
        counts[place] = listed_count(state, plan->firsts.items[place]);
        firsts += counts[place];
    }
    vgdl_side side;
    vgdl_side_open(&side, state, plan, firsts);
    for (int32_t place = 0; place < type_count; place++) {
        const vgdl_kind *kind = &state->kinds[plan->firsts.items[place]];
        if (counts[place] > 0) {
            run_on_list(state, &side, kind, counts[place]);
        } else if (is_terrain(kind) && !plan->only_blocks) {
            run_on_terrain(state, &side, kind);
        }
    }
}

static inline void block_one(vgdl_state *state, const vgdl_compiled_rule *plan,
                             const vgdl_kind *kind, vgdl_body *a) {
    if (!has_moved(a) || has_flag(a, VGDL_BODY_DOOMED)) {
        return;
    }
    if (!(a->ground & plan->sure_ground) || is_players(a)) {
        int32_t blocker = plan->sure_ground && plan->seconds.count == 1
                              ? plan->seconds.items[0]
                              : vgdl_terrain_under(state, plan, a);
        if (blocker == VGDL_NO_TYPE) {
            return;
        }
        if (is_players(a)) {
            note_event(state, plan, a, blocker);
        }
    }
    a->x = a->last_x;
    a->y = a->last_y;
    a->ground = ground_under(state->level, kind, a);
    note_ground(state->now, kind, a->ground);
    if (VGDL_RARELY(state->rule_counts)) {
        state->rule_counts[plan->number]++;
    }
}

/* The commonest rule of all, `mover wall > stepBack`, needs no list of partners. */
VGDL_OUT_OF_LINE void block_by_terrain(vgdl_state *state, const vgdl_compiled_rule *plan) {
    const vgdl_moment *now = state->now;
    uint32_t blocking = plan->second_ground;
    for (const int32_t *type = plan->firsts.items, *end = type + plan->firsts.count; type < end;
         type++) {
        int32_t left = now->rosters[*type].count;
        if (left == 0) {
            continue;
        }
        const vgdl_kind *kind = &state->kinds[*type];
        vgdl_body *a = VGDL_FIELD(vgdl_body, now, now->rosters[*type].offset);
        size_t stride = kind->stride;
        do {
            if (VGDL_RARELY(a->ground & blocking)) {
                block_one(state, plan, kind, a);
            }
            a = VGDL_FIELD(vgdl_body, a, stride);
        } while (--left > 0);
    }
}

uint32_t vgdl_effect_shield_from(vgdl_state *state, const vgdl_compiled_rule *plan) {
    const vgdl_program *program = state->level->program;
    for (int32_t i = 0; i < program->collision_count; i++) {
        const vgdl_rule *other = program->collisions[i].rule;
        if (other->first == state->first->type && other->second == plan->rule->stype &&
            other->effect == plan->rule->ftype) {
            state->shielded[i] = state->any_shield = state->needs_sweep = true;
        }
    }
    return plan->usual;
}

static inline void run_rule(vgdl_state *state, int32_t place) {
    const vgdl_compiled_rule *plan = &state->level->program->collisions[place];
    if (VGDL_RARELY(state->any_shield) && state->shielded[place]) {
        state->now->due_rules |= plan->bit;
        state->met_rules |= plan->bit;
    } else if (plan->is_wall) {
        block_by_terrain(state, plan);
    } else {
        /* A run that met nobody, and so cost no work, would meet nobody the next time either. */
        int64_t before = INT64_MAX;
        for (int32_t left = plan->repeat;
             left > 0 && state->work_left >= 0 && state->work_left < before; left--) {
            before = state->work_left;
            run_once(state, plan);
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
        settled |= pair->settles && !(pair->rules & state->met_rules) ? resting & -resting : 0;
    }
    return settled;
}

void vgdl_run_collision_rules(vgdl_state *state) {
    uint64_t touching = 0;
    uint64_t resting = state->now->held_pairs;
    state->met_rules = 0;
    for (uint64_t ahead = ~UINT64_C(0), held = resting;; held = 0) {
        vgdl_moment *now = state->now;
        uint64_t pairs = (now->moved_pairs | held) & now->first_present & now->second_present;
        resting &= ~now->moved_pairs;
        now->moved_pairs = 0;
        if (pairs) {
            touching |= find_contacts(state, pairs);
        }
        uint64_t due = now->due_rules & ahead;
        if (!due) {
            resting &= touching;
            now->held_pairs = resting ? touching & ~settled_pairs(state, resting) : touching;
            return;
        }
        int32_t bit = __builtin_ctzll(due);
        now->due_rules ^= due & -due;
        ahead = due ^ -due;
        if (VGDL_RARELY(bit == VGDL_SHARED_BIT)) {
            run_the_rest(state);
        } else {
            run_rule(state, bit);
        }
    }
}
