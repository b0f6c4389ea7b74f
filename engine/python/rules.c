/* All rules, those of the edge among them, run in one order, each over its list of firsts. EMPA
 * goes through them again as long as some pair has met for the first time.
 *
 * Invariant: a rule is due if it met anything in its last run, or if one of its sprites has moved
 * or come since the lists of that run were made. So one that is not due would meet nothing. */
#include "engine/python/rules.h"

#include "engine/broad_phase.h"
#include "engine/python/lists.h"
#include "engine/python/player.h"
#include "engine/rules.h"
#include "support/numbers.h"

typedef struct pass {
    int32_t number;
    int32_t earlier_entries, last_found; /* of the history */
    bool has_news;                       /* a pair has met for the first time */
    bool has_looked_at_idle_rules;
} pass;

/* One run of one rule. py-vgdl 1 goes through the shorter list, so `outer` may be the seconds. */
typedef struct run {
    vgdl_state *state;
    const vgdl_compiled_rule *compiled;
    pass *pass;
    vgdl_name_list outer, inner;
    bool is_swapped;
    bool has_met;
} run;

static void run_rule(run *self);

/* ---- Applying a rule ---- */

/* EMPA also counts the rule for the opposite order of a pair that has met, if it has no keys. */
static bool is_news(const vgdl_description *description, const vgdl_rule *rule, int32_t a,
                    int32_t b) {
    bool news = rule->effect == VGDL_EFFECT_NOTHING ||
                ((vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_REMOVES_A) &&
                 rule->effect != VGDL_EFFECT_COLLECT_RESOURCE &&
                 rule->effect != VGDL_EFFECT_KILL_IF_FROM_ABOVE &&
                 rule->effect != VGDL_EFFECT_TELEPORT_TO_EXIT);
    for (int32_t i = 0; i < description->rule_count; i++) {
        const vgdl_rule *other = &description->rules[i];
        news |= other->first == b && other->second == a &&
                !vgdl_records_of(description)->rules[i].has_keys &&
                (other->effect == VGDL_EFFECT_NOTHING || other->effect == VGDL_EFFECT_KILL_SPRITE);
    }
    return news;
}

static void note_novelty(vgdl_state *state, const vgdl_rule *rule, int32_t a, int32_t b) {
    const vgdl_description *description = state->level->program->description;
    for (int32_t i = 0; i < description->termination_count && i < state->history.novelty; i++) {
        const int32_t *pair = vgdl_records_of(description)->terminations[i].meeting;
        if (((pair[0] == a && pair[1] == b) || (pair[0] == b && pair[1] == a)) &&
            is_news(description, rule, a, b)) {
            state->history.novelty = i;
        }
    }
}

/* On state->first and state->second. A killed first scores all the same. */
static void apply(vgdl_state *state, const vgdl_compiled_rule *compiled, bool acts) {
    uint32_t result = VGDL_RESULT_FAILED;
    if (acts && state->second && compiled->rule->enabled &&
        (is_players(state->first) || is_players(state->second))) {
        note_event(state, compiled, state->first, state->second->type);
    }
    if (acts) {
        result = run_effect(state, compiled);
    }
    if (state->level->program->has_novelty && state->second && !(result & VGDL_RESULT_FAILED)) {
        note_novelty(state, compiled->rule, state->first->type, state->second->type);
    }
    /* For those who count firings: one that only scores has fired, and `nothing` never has. */
    result |= compiled->rule->enabled ? 0 : VGDL_RESULT_FAILED;
    record_result(state, compiled, VGDL_RESULT_SCORE | (compiled->changes_totals ? 0 : result));
}

/* Pairs come in nearly the same order in each pass, so the search goes on from the last one found.
 */
static bool met_earlier(vgdl_state *state, pass *current, vgdl_ref a, vgdl_ref b) {
    for (int32_t tried = 0; tried < current->earlier_entries; tried++) {
        int32_t at = (current->last_found + tried) % current->earlier_entries;
        const vgdl_entry *entry = &state->history.entries[at];
        if (entry->what == VGDL_MET && is_same(entry->sprite, a) && is_same(entry->other, b)) {
            current->last_found = at;
            state->work_left -= tried / 64;
            return true;
        }
    }
    state->work_left -= current->earlier_entries / 64;
    return false;
}

/* False if the pair is not to meet: one is spent, or they met in an earlier pass. */
static bool note_meeting(run *self, vgdl_ref a, vgdl_ref b) {
    vgdl_state *state = self->state;
    if (vgdl_history_find(state, VGDL_SPENT, a) >= 0 ||
        vgdl_history_find(state, VGDL_SPENT, b) >= 0) {
        return false;
    }
    if (met_earlier(state, self->pass, a, b)) {
        return false;
    }
    vgdl_history_add(state, VGDL_MET, a, b);
    self->pass->has_news = true;
    return true;
}

static void meet(run *self, vgdl_ref outer, vgdl_ref inner) {
    vgdl_state *state = self->state;
    vgdl_dialect dialect = dialect_of(state);
    vgdl_ref a = self->is_swapped ? inner : outer;
    vgdl_ref b = self->is_swapped ? outer : inner;
    state->first = sprite_of(state, a, &state->proxies[0]);
    state->second = sprite_of(state, b, &state->proxies[1]);
    /* py-vgdl 2.0 looks a partner up by its place, which another has taken if it was killed. */
    bool is_displaced =
        dialect == VGDL_DIALECT_PY_VGDL_2 && self->inner.is_live && is_killed(state->first);
    if (is_same(a, b) && !is_displaced) {
        return;
    }
    self->has_met = true;
    if (dialect != VGDL_DIALECT_EMPA || note_meeting(self, a, b)) {
        apply(state, self->compiled,
              dialect == VGDL_DIALECT_EMPA || !is_marked_killed(state, state->first));
    }
}

/* An idle rule does nothing, to a pair that no other rule is about. All that it can do is to earn
 * another pass, which matters only if an edge rule acts in a pass where nothing else meets. So they
 * run only just before that, when nothing has yet moved. */
static void run_idle_rules(const run *edge) {
    vgdl_state *state = edge->state;
    const vgdl_program *program = state->level->program;
    edge->pass->has_looked_at_idle_rules = true;
    for (int32_t i = 0; i < program->description->rule_count && !edge->pass->has_news; i++) {
        if (program->rules[i].is_idle) {
            run_rule(&(run){.state = state, .compiled = &program->rules[i], .pass = edge->pass});
        }
    }
}

/* EOS holds for a sprite that is not wholly on the screen, and ANY for the rest. */
static void meet_edge(run *self, vgdl_ref ref) {
    vgdl_state *state = self->state;
    const vgdl_body *sprite = sprite_of(state, ref, &state->proxies[0]);
    bool outside =
        (uint32_t)sprite->x > state->level->max_x || (uint32_t)sprite->y > state->level->max_y;
    if (outside != (self->compiled->rule->trigger == VGDL_TRIGGER_EDGE)) {
        return;
    }
    if (!self->pass->has_looked_at_idle_rules) {
        run_idle_rules(self);
    }
    self->has_met = true;
    state->first = sprite_of(state, ref, &state->proxies[0]);
    state->second = NULL;
    charge_work(state, 1);
    apply(state, self->compiled, true);
}

static void visit(run *self, vgdl_ref ref) {
    vgdl_state *state = self->state;
    if (self->compiled->rule->trigger != VGDL_TRIGGER_COLLISION) {
        meet_edge(self, ref);
        return;
    }
    vgdl_gather_from_list(state, &self->inner, sprite_of(state, ref, &state->proxies[0]));
    for (int32_t i = 0; i < state->partner_count && charge_work(state, 1); i++) {
        meet(self, ref, state->partners[i]);
    }
}

/* ---- Going through the outer list ---- */

/* The first cell past `after` that has the terrain and lies under a record of the inner list. */
static int32_t next_covered_cell(run *self, const vgdl_kind *terrain, int32_t after) {
    vgdl_state *state = self->state;
    const uint64_t *board = board_of(state, terrain);
    int32_t first = INT32_MAX;
    for (int32_t i = 0; i < self->inner.types.count; i++) {
        const vgdl_kind *kind = &state->kinds[self->inner.types.items[i]];
        int32_t count = listed_count(state, kind->number);
        for (int32_t index = 0; index < count; index++) {
            const vgdl_body *sprite = record_at(state, kind, index);
            if ((kind->ground & terrain->ground) && !(sprite->ground & terrain->ground)) {
                continue;
            }
            vgdl_cells cells = cells_under(state->level, rect_of(kind, sprite));
            for (int32_t row = cells.top; row <= cells.bottom; row++) {
                for (int32_t column = cells.left; column <= cells.right; column++) {
                    int32_t cell = row * state->level->columns + column;
                    first = cell > after && cell < first && board_has(board, cell) ? cell : first;
                }
            }
        }
        state->work_left -= count / 64;
    }
    return first == INT32_MAX ? -1 : first;
}

/* The next of the outer list in one type, or -1. With `may_meet`, it may pass over those that
 * cannot. */
static int32_t next_index(run *self, const vgdl_kind *kind, int32_t index, bool may_meet) {
    vgdl_state *state = self->state;
    do {
        if (!is_terrain(kind)) {
            index = index + 1 < reach_into(state, &self->outer, kind->number) ? index + 1 : -1;
        } else if (may_meet) {
            index = next_covered_cell(self, kind, index);
        } else {
            index = next_cell(state, kind, index + 1);
        }
    } while (index >= 0 && (has_happened(state, VGDL_KILLED) || is_avatar(kind)) &&
             !vgdl_list_has(state, &self->outer, (vgdl_ref){kind->number, index}));
    return index;
}

/* py-vgdl 2.0 takes the killed out of a live list while it runs through that, so for each one up to
 * the place reached it misses a sprite. */
static int32_t pass_over_missed(run *self, const vgdl_kind *kind, int32_t index, int32_t since) {
    const vgdl_history *history = &self->state->history;
    const int32_t reached = index;
    for (int32_t i = since; i < history->count && index >= 0; i++) {
        const vgdl_entry *entry = &history->entries[i];
        if (entry->what == VGDL_KILLED && entry->sprite.type == kind->number &&
            entry->sprite.index <= reached) {
            index = next_index(self, kind, index, false);
        }
    }
    return index;
}

static void visit_type(run *self, const vgdl_kind *kind) {
    vgdl_state *state = self->state;
    bool misses = self->outer.is_live && dialect_of(state) == VGDL_DIALECT_PY_VGDL_2;
    bool collides = self->compiled->rule->trigger == VGDL_TRIGGER_COLLISION;
    if (is_terrain(kind) && self->compiled->rule->trigger == VGDL_TRIGGER_EDGE) {
        return;
    }
    for (int32_t index = next_index(self, kind, -1, collides);
         index >= 0 && state->work_left >= 0;) {
        int32_t entries = state->history.count;
        visit(self, (vgdl_ref){kind->number, index});
        index = misses ? pass_over_missed(self, kind, index, entries) : index;
        index = index >= 0 ? next_index(self, kind, index, collides) : index;
    }
}

static void run_rule(run *self) {
    vgdl_state *state = self->state;
    const vgdl_rule *rule = self->compiled->rule;
    self->outer = vgdl_list_of_name(state, rule->first);
    self->outer.for_edge = rule->trigger == VGDL_TRIGGER_EDGE;
    if (rule->trigger == VGDL_TRIGGER_COLLISION) {
        vgdl_name_list seconds = vgdl_list_of_name(state, rule->second);
        self->is_swapped =
            dialect_of(state) == VGDL_DIALECT_PY_VGDL_1 &&
            vgdl_list_length(state, &self->outer) >= vgdl_list_length(state, &seconds);
        self->inner = self->is_swapped ? self->outer : seconds;
        self->outer = self->is_swapped ? seconds : self->outer;
    }
    for (int32_t i = 0; i < self->outer.types.count; i++) {
        visit_type(self, &state->kinds[self->outer.types.items[i]]);
    }
}

/* ---- The tick ---- */

static void run_in_turn(vgdl_state *state, const vgdl_compiled_rule *compiled, pass *current) {
    state->history.clock = clock_at(state->level->program, current->number, compiled->turn);
    run self = {.state = state, .compiled = compiled, .pass = current};
    run_rule(&self);
    if (self.has_met || has_happened(state, VGDL_BORN) ||
        compiled->rule->trigger == VGDL_TRIGGER_TIME) {
        state->data->due_rules |= compiled->bit;
    }
}

static void run_pass(vgdl_state *state, pass *current) {
    const vgdl_program *program = state->level->program;
    for (uint64_t ahead = ~UINT64_C(0); ahead && state->work_left >= 0;) {
        vgdl_state_data *data = state->data;
        uint64_t pairs = data->moved_pairs & data->first_present & data->second_present;
        data->moved_pairs = 0;
        if (pairs) {
            find_contacts(state, pairs);
        }
        uint64_t due = (program->plain ? ~UINT64_C(0) : data->due_rules) & ahead;
        if (!due) {
            return;
        }
        int32_t bit = __builtin_ctzll(due);
        data->due_rules &= ~(due & -due);
        ahead = bits_above_lowest(due);
        int32_t end = bit == VGDL_SHARED_BIT ? INT32_MAX : bit + 1;
        for (int32_t place = bit; place < vgdl_min(end, program->collision_count); place++) {
            run_in_turn(state, &program->collisions[place], current);
        }
    }
}

void vgdl_python_open_tick(vgdl_state *state, vgdl_action action) {
    vgdl_history *history = &state->history;
    history->count = history->clock = 0;
    history->happened = 0;
    history->novelty = INT32_MAX;
    history->action = (uint32_t)action < VGDL_ACTION_COUNT ? action : VGDL_ACTION_NIL;
    state->second = NULL;
}

void vgdl_python_run_rules(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    pass current = {.has_news = true};
    for (int32_t number = 0; current.has_news && state->work_left >= 0; number++) {
        current = (pass){number, .earlier_entries = number > 0 ? state->history.count : 0,
                         .has_looked_at_idle_rules = number > 0 || !program->has_idle_rules};
        run_pass(state, &current);
        charge_work(state, current.has_news ? 1 + program->description->rule_count / 16 : 0);
    }
    if (has_happened(state, VGDL_KILLED) || has_happened(state, VGDL_BORN)) {
        vgdl_python_pass_on_player(state);
    }
}
