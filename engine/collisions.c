/* Collision rules: finding each sprite's partners, in the order that the language demands. */
#include "engine/contacts.h"
#include "engine/crowd.h"
#include "engine/effects.h"
#include "engine/rules.h"

/* One run of one rule. The sprites that it creates are on neither side. */
typedef struct rule_run {
    const vgdl_plan *plan;
    bool crowded;
    vgdl_crowd crowd;
    int32_t first_counts[VGDL_MAX_TYPES];  /* by place in the plan's list */
    int32_t second_counts[VGDL_MAX_TYPES]; /* 0 for terrain */
    int32_t second_bases[VGDL_MAX_TYPES];  /* a type's first member in the crowd */
} rule_run;

/* For sprites of one cell. */
static inline bool cells_overlap(const vgdl_body *a, const vgdl_body *b, int64_t block) {
    uint64_t span = (uint64_t)(2 * block - 1);
    return ((uint64_t)((int64_t)a->x - b->x + block - 1) < span) &
           ((uint64_t)((int64_t)a->y - b->y + block - 1) < span);
}

/* For any sprites. The test itself tells a walker that it has landed. */
static bool rects_touch(const vgdl_state *state, vgdl_body *a, const vgdl_body *b) {
    const vgdl_kind *kind = kind_of(state, a);
    vgdl_rect own = rect_of(kind, a);
    vgdl_rect other = rect_of(kind_of(state, b), b);
    if ((kind->type->traits & VGDL_TRAIT_STANDS) && kind_of(state, b)->type->solid) {
        vgdl_rect lowered = {own.x, own.y + VGDL_GROUND_FEEL, own.width, own.height};
        if (overlap(lowered, other) && b->last_y > a->last_y + own.height / 2 && a->y > a->last_y) {
            set_flag(a, VGDL_BODY_ON_GROUND, true);
        }
    }
    return overlap(own, other);
}

static inline bool touches(const vgdl_state *state, const vgdl_plan *plan, vgdl_body *a,
                           const vgdl_body *b) {
    return plan->irregular ? rects_touch(state, a, b) : cells_overlap(a, b, state->level->block);
}

static void gather_terrain(vgdl_state *state, const vgdl_plan *plan, vgdl_body *a,
                           const vgdl_kind *terrain) {
    const vgdl_kind *kind = kind_of(state, a);
    const uint64_t *board = board_of(state, terrain);
    vgdl_rect reach = rect_of(kind, a);
    reach.height += kind->irregular ? VGDL_GROUND_FEEL : 0;
    vgdl_cells cells = cells_under(state->level, reach);
    for (int32_t row = cells.top; row <= cells.bottom; row++) {
        for (int32_t column = cells.left; column <= cells.right; column++) {
            vgdl_ref ref = {terrain->number, row * state->level->columns + column};
            vgdl_body stand_in;
            if (board_has(board, ref.index) &&
                (!kind->irregular || touches(state, plan, a, sprite_of(state, ref, &stand_in)))) {
                add_partner(state, ref.type, ref.index);
            }
        }
    }
}

static inline void gather_list(vgdl_state *state, const vgdl_plan *plan, vgdl_body *a,
                               const vgdl_kind *kind, int32_t count) {
    const vgdl_body *b = record_at(state, kind, 0);
    for (int32_t index = 0; index < count; index++, b = next_record(kind, b)) {
        if (b != a && touches(state, plan, a, b)) {
            add_partner(state, kind->number, index);
        }
    }
}

static inline void gather_from_crowd(vgdl_state *state, const rule_run *run, const vgdl_body *a,
                                     int32_t place) {
    const vgdl_kind *kind = &state->kinds[run->plan->seconds.items[place]];
    int32_t base = run->second_bases[place];
    int32_t end = base + run->second_counts[place];
    vgdl_lanes lanes = crowd_lanes(&run->crowd, a->x, a->y);
    for (int32_t word = base / 64; word * 64 < end; word++) {
        for (uint64_t near = crowd_near(lanes, word); near; near &= near - 1) {
            int32_t member = word * 64 + __builtin_ctzll(near);
            if (member < base || member >= end) {
                continue;
            }
            const vgdl_body *b = record_at(state, kind, member - base);
            if (b != a && cells_overlap(a, b, state->level->block)) {
                add_partner(state, kind->number, member - base);
            }
        }
    }
}

static inline void gather_partners(vgdl_state *state, const rule_run *run, vgdl_body *a) {
    const vgdl_plan *plan = run->plan;
    state->partner_count = 0;
    for (int32_t place = 0; place < plan->seconds.count; place++) {
        const vgdl_kind *kind = &state->kinds[plan->seconds.items[place]];
        if (run->second_counts[place] == 0) {
            if ((a->marks & plan->mark) && is_terrain(kind)) {
                gather_terrain(state, plan, a, kind);
            }
        } else if (run->crowded) {
            gather_from_crowd(state, run, a, place);
        } else {
            gather_list(state, plan, a, kind, run->second_counts[place]);
        }
    }
}

static inline void note_event(vgdl_state *state, const vgdl_plan *plan, const vgdl_body *a,
                              int32_t second_type) {
    if (state->event_count < VGDL_MAX_EVENTS) {
        state->events[state->event_count++] =
            (vgdl_event){plan->number, a->type, second_type, a->x, a->y};
    }
}

static inline bool is_players(const vgdl_body *sprite) {
    return has_flag(sprite, VGDL_BODY_AVATAR | VGDL_BODY_FROM_AVATAR);
}

static inline void apply(vgdl_state *state, const vgdl_plan *plan) {
    if (is_players(state->first) || is_players(state->second)) {
        note_event(state, plan, state->first, state->second->type);
    }
    conclude(state, plan, plan->effect(state, plan));
}

/* Applies the rule between state->first and the partners gathered for it. */
static void meet_partners(vgdl_state *state, const vgdl_plan *plan) {
    if (!afford(state, state->partner_count)) {
        return;
    }
    if (plan->reach & VGDL_REACH_BATCH) {
        state->second = sprite_of(state, state->partners[0], &state->stand_ins[1]);
        apply(state, plan);
        return;
    }
    for (int32_t i = 0; i < state->partner_count && state->work_left >= 0 &&
                        !has_flag(state->first, VGDL_BODY_DOOMED);
         i++) {
        state->second = sprite_of(state, state->partners[i], &state->stand_ins[1]);
        if (i == 0 || touches(state, plan, state->first, state->second)) {
            apply(state, plan);
        }
    }
}

/* A sprite that an effect has moved must be findable at its new place. */
static void refile(rule_run *run, const vgdl_body *sprite, int32_t index) {
    for (int32_t place = 0; place < run->plan->seconds.count; place++) {
        if (run->plan->seconds.items[place] == sprite->type && index < run->second_counts[place]) {
            crowd_add(&run->crowd, run->second_bases[place] + index, sprite->x, sprite->y);
        }
    }
}

static void run_on_list(vgdl_state *state, rule_run *run, const vgdl_kind *kind, int32_t count,
                        bool any_listed_second) {
    const vgdl_plan *plan = run->plan;
    vgdl_body *a = record_at(state, kind, 0);
    for (int32_t index = 0; index < count; index++, a = next_record(kind, a)) {
        if (!any_listed_second && !(a->marks & plan->mark)) {
            continue;
        }
        gather_partners(state, run, a);
        if (state->partner_count > 0) {
            state->first = a;
            meet_partners(state, plan);
            a = state->first;
            if (run->crowded && (plan->reach & VGDL_REACH_MOVES_A)) {
                refile(run, a, index);
            }
            if (state->work_left < 0) {
                return;
            }
        }
        if (a->marks & plan->mark) {
            state->now->due_rules |= plan->bit;
        }
    }
}

/* The first cell past `after` that has this terrain and lies under a second sprite; or -1. */
static int32_t next_trodden_cell(vgdl_state *state, const rule_run *run, const uint64_t *board,
                                 int32_t after) {
    const vgdl_plan *plan = run->plan;
    int32_t first = INT32_MAX;
    for (int32_t place = 0; place < plan->seconds.count; place++) {
        const vgdl_kind *kind = &state->kinds[plan->seconds.items[place]];
        const vgdl_body *b = record_at(state, kind, 0);
        for (int32_t left = run->second_counts[place]; left > 0; left--, b = next_record(kind, b)) {
            if (!(b->marks & plan->mark)) {
                continue;
            }
            vgdl_cells cells = cells_under(state->level, rect_of(kind, b));
            for (int32_t row = cells.top; row <= cells.bottom; row++) {
                for (int32_t column = cells.left; column <= cells.right; column++) {
                    int32_t cell = row * state->level->columns + column;
                    first = cell > after && cell < first && board_has(board, cell) ? cell : first;
                }
            }
        }
    }
    return first == INT32_MAX ? -1 : first;
}

static void run_on_terrain(vgdl_state *state, const rule_run *run, const vgdl_kind *kind) {
    vgdl_ref ref = {kind->number, -1};
    while (state->work_left >= 0 &&
           (ref.index = next_trodden_cell(state, run, board_of(state, kind), ref.index)) >= 0) {
        state->first = sprite_of(state, ref, &state->stand_ins[0]);
        gather_partners(state, run, state->first);
        if (state->partner_count > 0) {
            meet_partners(state, run->plan);
        }
        if (!has_flag(state->first, VGDL_BODY_DOOMED)) {
            state->now->due_rules |= run->plan->bit;
        }
    }
}

static bool index_seconds(vgdl_state *state, rule_run *run, int32_t total) {
    const vgdl_plan *plan = run->plan;
    if (!vgdl_crowd_open(&run->crowd, state, total)) {
        return false;
    }
    int32_t member = 0;
    for (int32_t place = 0; place < plan->seconds.count; place++) {
        const vgdl_kind *kind = &state->kinds[plan->seconds.items[place]];
        const vgdl_body *b = record_at(state, kind, 0);
        run->second_bases[place] = member;
        for (int32_t left = run->second_counts[place]; left > 0; left--, b = next_record(kind, b)) {
            crowd_add(&run->crowd, member, b->x, b->y);
            if ((plan->reach & VGDL_REACH_BLOCKS_A) && (b->x != b->last_x || b->y != b->last_y)) {
                crowd_add(&run->crowd, member, b->last_x, b->last_y);
            }
            member++;
        }
    }
    return true;
}

/* Writes how many listed sprites each type has now, and gives their sum. */
static inline int32_t count_listed(const vgdl_state *state, vgdl_list types, int32_t *counts) {
    int32_t total = 0;
    for (int32_t place = 0; place < types.count; place++) {
        int32_t type = types.items[place];
        bool listed = state->kinds[type].storage == VGDL_STORAGE_LISTED;
        counts[place] = listed ? state->now->rosters[type].count : 0;
        total += counts[place];
    }
    return total;
}

static void run_once(vgdl_state *state, const vgdl_plan *plan) {
    rule_run run;
    run.plan = plan;
    int32_t firsts = count_listed(state, plan->firsts, run.first_counts);
    int32_t seconds = count_listed(state, plan->seconds, run.second_counts);
    run.crowded = is_crowd(firsts, seconds) && !plan->irregular && !state->level->program->plain &&
                  index_seconds(state, &run, seconds);
    for (int32_t place = 0; place < plan->firsts.count; place++) {
        const vgdl_kind *kind = &state->kinds[plan->firsts.items[place]];
        if (run.first_counts[place] > 0) {
            run_on_list(state, &run, kind, run.first_counts[place], seconds > 0);
        } else if (seconds > 0 && is_terrain(kind)) {
            run_on_terrain(state, &run, kind);
        }
    }
}

uint32_t vgdl_effect_shield_from(vgdl_state *state, const vgdl_plan *plan) {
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
    const vgdl_plan *plan = &state->level->program->collisions[place];
    if (VGDL_RARELY(state->shielded[place])) {
        state->now->due_rules |= plan->bit;
        return;
    }
    for (int32_t left = plan->rule->repeat; left > 0 && afford(state, 1); left--) {
        run_once(state, plan);
    }
}

void vgdl_run_collision_rules(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    uint64_t touching = 0;
    for (uint64_t ahead = ~UINT64_C(0);;) {
        vgdl_moment *now = state->now;
        uint64_t pairs = now->moved_pairs & now->first_present & now->second_present;
        now->moved_pairs = 0;
        if (pairs) {
            touching |= vgdl_find_contacts(state, pairs);
        }
        uint64_t due = now->due_rules & ahead;
        if (!due) {
            /* Sprites that touch now still do in the next tick, unless they move. */
            now->moved_pairs = touching;
            return;
        }
        int32_t bit = __builtin_ctzll(due);
        now->due_rules &= ~bit_of(bit);
        ahead = ~UINT64_C(1) << bit;
        for (int32_t place = bit; place < end_of_bit(bit, program->collision_count); place++) {
            run_rule(state, place);
        }
    }
}
