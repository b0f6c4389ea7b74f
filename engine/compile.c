/* Turns the rules into flat lists, and works out which movement wakes which of them. */
#include "engine/effects.h"
#include "engine/python/effects.h"
#include "engine/python/lists.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"
#include "vgdl/dialects/dialects.h"

/* Gives each pullWithIt line a slot; the types' records need to know how many there are. */
static void number_pulls(vgdl_program *program) {
    int32_t line = -1;
    for (int32_t i = 0; i < program->description->rule_count; i++) {
        const vgdl_rule *rule = &program->description->rules[i];
        if (rule->effect == VGDL_EFFECT_PULL_WITH_IT) {
            program->pull_count += rule->line != line;
            program->rules[i].pull_slot = program->pull_count - 1;
            line = rule->line;
        }
    }
}

/* Fills `present` with each type's family, less the types that are absent. */
static bool list_present_families(vgdl_program *program, vgdl_list *present) {
    const vgdl_description *description = program->description;
    size_t total = 0;
    for (int32_t type = 0; type < description->type_count; type++) {
        total += (size_t)description->types[type].family.count;
    }
    int32_t *next = program->families = vgdl_allocate(total, sizeof *next);
    for (int32_t type = 0; next && type < description->type_count; type++) {
        vgdl_list family = description->types[type].family;
        present[type] = (vgdl_list){next, 0};
        for (int32_t i = 0; i < family.count; i++) {
            if (program->kinds[family.items[i]].storage != VGDL_STORAGE_ABSENT) {
                *next++ = family.items[i];
                present[type].count++;
            }
        }
    }
    return program->families != NULL;
}

static bool any_nonzero(const int32_t *values, int32_t count) {
    bool any = false;
    for (int32_t i = 0; i < count; i++) {
        any |= values[i] != 0;
    }
    return any;
}

static bool any_irregular(const vgdl_program *program, vgdl_list types) {
    bool any = false;
    for (int32_t i = 0; i < types.count; i++) {
        any |= program->kinds[types.items[i]].irregular;
    }
    return any;
}

static int32_t count_terrain(const vgdl_program *program, vgdl_list types) {
    int32_t count = 0;
    for (int32_t i = 0; i < types.count; i++) {
        count += is_terrain(&program->kinds[types.items[i]]);
    }
    return count;
}

static void compile_rule(vgdl_program *program, const vgdl_list *present, int32_t number) {
    const vgdl_description *description = program->description;
    const vgdl_rule *rule = &description->rules[number];
    vgdl_compiled_rule *compiled = &program->rules[number];
    compiled->rule = rule;
    compiled->number = number;
    compiled->effect = vgdl_effect_function_of(rule->effect);
    compiled->reach = vgdl_effect_entry(rule->effect)->flags;
    if (rule->effect == VGDL_EFFECT_STEP_BACK && rule->pixel_perfect) {
        compiled->reach |= VGDL_REACH_MOVES_A;
    }
    compiled->firsts = rule->first >= 0 ? present[rule->first] : (vgdl_list){0};
    compiled->seconds = rule->second >= 0 ? present[rule->second] : (vgdl_list){0};
    compiled->default_result = (rule->apply_score ? VGDL_RESULT_SCORE : 0U) |
                               (rule->count ? VGDL_RESULT_COUNT : 0U) |
                               (rule->count_else ? VGDL_RESULT_COUNT_ELSE : 0U);
    compiled->changes_totals =
        any_nonzero(rule->score_change, description->player_count) ||
        any_nonzero(rule->score_change_if_killed, description->player_count) ||
        any_nonzero(rule->counter, description->counter_count) ||
        any_nonzero(rule->counter_else, description->counter_count);
    compiled->irregular =
        any_irregular(program, compiled->firsts) || any_irregular(program, compiled->seconds);
    compiled->only_blocks = rule->effect == VGDL_EFFECT_STEP_BACK && !rule->pixel_perfect &&
                            !compiled->changes_totals && !compiled->irregular;
    compiled->blocks_many =
        rule->effect == VGDL_EFFECT_UNDO_ALL || (compiled->reach & VGDL_REACH_BATCH);
    compiled->is_wall = compiled->only_blocks && count_terrain(program, compiled->firsts) == 0 &&
                        count_terrain(program, compiled->seconds) == compiled->seconds.count;
    compiled->repeat = rule->repeat;
    if (is_python(program)) {
        compiled->effect = vgdl_python_effect_function_of(rule->effect);
        compiled->reach &=
            rule->effect == VGDL_EFFECT_CHANGE_RESOURCE ? ~(uint32_t)VGDL_REACH_NEEDS_B : ~0U;
    }
}

/* GVGAI updates against the drawing order and Python along it, but py-vgdl 2.0 as declared. */
static int32_t type_to_update(const vgdl_program *program, int32_t place) {
    vgdl_list order = program->description->order;
    if (program->dialect == VGDL_DIALECT_PY_VGDL_2) {
        const vgdl_type *types = program->description->types;
        for (int32_t i = 0; i < order.count; i++) {
            int32_t earlier = 0;
            for (int32_t k = 0; k < order.count; k++) {
                uint32_t own = types[order.items[i]].span.offset;
                uint32_t other = types[order.items[k]].span.offset;
                earlier += other < own || (other == own && k < i);
            }
            if (earlier == place) {
                return order.items[i];
            }
        }
    }
    return order.items[is_python(program) ? place : order.count - 1 - place];
}

static void order_updates(vgdl_program *program) {
    for (int32_t place = 0; place < program->description->order.count; place++) {
        vgdl_kind *kind = &program->kinds[type_to_update(program, place)];
        if (kind->storage == VGDL_STORAGE_LISTED && kind->update) {
            kind->awake_bit = bit_of(program->update_count);
            program->updates[program->update_count++] = kind->number;
        }
    }
}

static void order_edge_rules(vgdl_program *program) {
    int32_t first_of[VGDL_MAX_TYPES] = {0}; /* by written name: a rule's number + 1 */
    int32_t last_of_name[VGDL_MAX_TYPES] = {0};
    int32_t covered = 0;
    for (int32_t number = 0; number < program->description->rule_count; number++) {
        vgdl_compiled_rule *compiled = &program->rules[number];
        if (compiled->rule->trigger != VGDL_TRIGGER_EDGE || compiled->firsts.count == 0) {
            continue;
        }
        int32_t name = compiled->rule->first;
        if (first_of[name] == 0) {
            first_of[name] = number + 1;
        } else {
            program->rules[last_of_name[name]].next_alike = number;
        }
        last_of_name[name] = number;
        compiled->first_alike = first_of[name] - 1;
        compiled->next_alike = -1;
        for (int32_t i = 0; i < compiled->firsts.count; i++) {
            vgdl_kind *kind = &program->kinds[compiled->firsts.items[i]];
            if (kind->storage == VGDL_STORAGE_LISTED && !kind->edge_bit) {
                kind->edge_bit = bit_of(covered++);
                kind->ground = VGDL_OFF_SCREEN;
            }
            compiled->bit |= kind->edge_bit;
        }
        program->edges[program->edge_count++] = number;
    }
}

static bool can_fire(const vgdl_program *program, const vgdl_compiled_rule *compiled) {
    bool only_terrain = count_terrain(program, compiled->firsts) == compiled->firsts.count &&
                        count_terrain(program, compiled->seconds) == compiled->seconds.count;
    return compiled->rule->enabled && compiled->rule->repeat > 0 && compiled->firsts.count > 0 &&
           compiled->seconds.count > 0 && !only_terrain;
}

static bool same_pair(const vgdl_rule *a, const vgdl_rule *b) {
    return a->trigger == b->trigger && a->first == b->first && a->second == b->second;
}

/* Pairs of names run in order of first appearance, and a pair's rules in file order. */
static void order_collision_rules(vgdl_program *program) {
    const vgdl_description *description = program->description;
    bool taken[VGDL_MAX_RULES] = {0};
    for (int32_t lead = 0; lead < description->rule_count; lead++) {
        if (taken[lead] || description->rules[lead].trigger != VGDL_TRIGGER_COLLISION) {
            continue;
        }
        for (int32_t number = lead; number < description->rule_count; number++) {
            vgdl_compiled_rule compiled = program->rules[number];
            if (!same_pair(&description->rules[lead], compiled.rule)) {
                continue;
            }
            taken[number] = true;
            if (can_fire(program, &compiled)) {
                compiled.bit = bit_of(program->collision_count);
                program->collisions[program->collision_count++] = compiled;
            }
        }
    }
}

/* Whether a rule that does nothing is about a pair that another rule is about. */
static bool shares_a_pair(const vgdl_description *description, const vgdl_rule *idle) {
    vgdl_type_set firsts = vgdl_set_of_family(description, idle->first);
    vgdl_type_set seconds = vgdl_set_of_family(description, idle->second);
    for (const vgdl_rule *rule = description->rules;
         rule < description->rules + description->rule_count; rule++) {
        if (rule->enabled && vgdl_sets_meet(firsts, vgdl_set_of_family(description, rule->first)) &&
            vgdl_sets_meet(seconds, vgdl_set_of_family(description, rule->second))) {
            return true;
        }
    }
    return false;
}

/* Whether more passes over the rules can change what the edge rules do to a sprite. */
static bool counts_passes(const vgdl_description *description) {
    bool any = false;
    for (int32_t i = 0; i < description->rule_count; i++) {
        vgdl_effect effect = description->rules[i].effect;
        any |= description->rules[i].trigger != VGDL_TRIGGER_COLLISION &&
               effect != VGDL_EFFECT_NOTHING && effect != VGDL_EFFECT_STEP_BACK &&
               effect != VGDL_EFFECT_KILL_SPRITE && effect != VGDL_EFFECT_WRAP_AROUND &&
               effect != VGDL_EFFECT_TURN_AROUND && effect != VGDL_EFFECT_TURN;
    }
    return any;
}

static void add_python_rule(vgdl_program *program, vgdl_compiled_rule *compiled, bool may_idle) {
    const vgdl_rule *rule = compiled->rule;
    bool collides = rule->trigger == VGDL_TRIGGER_COLLISION;
    if (compiled->firsts.count == 0 || (collides && compiled->seconds.count == 0) ||
        (!rule->enabled && (!collides || program->dialect != VGDL_DIALECT_EMPA))) {
        return;
    }
    if (!rule->enabled && may_idle && !shares_a_pair(program->description, rule)) {
        compiled->is_idle = program->has_idle_rules = true;
        return;
    }
    program->passes_facing |=
        rule->effect == VGDL_EFFECT_ATTRACT_GAZE || (compiled->reach & VGDL_REACH_TRANSFORMS);
    compiled->bit = bit_of(program->collision_count);
    program->collisions[program->collision_count++] = *compiled;
    for (int32_t i = 0; rule->trigger == VGDL_TRIGGER_EDGE && i < compiled->firsts.count; i++) {
        vgdl_kind *kind = &program->kinds[compiled->firsts.items[i]];
        if (kind->storage == VGDL_STORAGE_LISTED) {
            kind->ground = VGDL_OFF_SCREEN;
            kind->wakes[__builtin_ctz(VGDL_OFF_SCREEN)] |= compiled->bit;
        }
    }
}

static void order_python_rules(vgdl_program *program) {
    const vgdl_description *description = program->description;
    for (int32_t i = 0; i < description->termination_count; i++) {
        program->has_novelty |= description->terminations[i].condition == VGDL_CONDITION_NOVELTY;
    }
    for (int32_t number = 0; number < description->rule_count; number++) {
        int32_t at = number;
        for (; at > 0 && vgdl_rule_turn(description, program->turns[at - 1]) >
                             vgdl_rule_turn(description, number);
             at--) {
            program->turns[at] = program->turns[at - 1];
        }
        program->turns[at] = number;
    }
    bool may_idle = !program->plain && !program->has_novelty && !counts_passes(description);
    for (int32_t turn = 0; turn < description->rule_count; turn++) {
        vgdl_compiled_rule *compiled = &program->rules[program->turns[turn]];
        const int32_t names[] = {compiled->rule->first, compiled->rule->second};
        for (size_t i = 0; i < VGDL_COUNT_OF(names); i++) {
            if (names[i] >= 0 && program->kinds[names[i]].first_use == 0) {
                program->kinds[names[i]].first_use = clock_at(program, 0, turn);
            }
        }
        compiled->turn = (int16_t)turn;
        add_python_rule(program, compiled, may_idle);
    }
}

/* By type and type, in both orders: the collision rules between them. */
static uint64_t *tabulate_rules_between(const vgdl_program *program) {
    int32_t types = program->description->type_count;
    uint64_t *rules_between = vgdl_allocate((size_t)types * (size_t)types, sizeof *rules_between);
    uint64_t rules = 0;
    for (int32_t i = 0; rules_between && i < program->collision_count; i++) {
        const vgdl_compiled_rule *compiled = &program->collisions[i];
        rules |= compiled->bit;
        if (i + 1 < program->collision_count && same_pair(compiled->rule, compiled[1].rule)) {
            continue;
        }
        for (int32_t a = 0; a < compiled->firsts.count; a++) {
            for (int32_t b = 0; b < compiled->seconds.count; b++) {
                rules_between[compiled->firsts.items[a] * types + compiled->seconds.items[b]] |=
                    rules;
                rules_between[compiled->seconds.items[b] * types + compiled->firsts.items[a]] |=
                    rules;
            }
        }
        rules = 0;
    }
    return rules_between;
}

static int32_t likely_alone_rank(const vgdl_kind *kind) {
    return is_avatar(kind) ? 3 : kind->has_singleton ? 2 : !kind->is_created && !kind->inert;
}

static void add_pair(vgdl_program *program, vgdl_kind *first, vgdl_kind *second, uint64_t rules) {
    uint64_t bit = bit_of(program->pair_count);
    bool irregular = first->irregular || second->irregular;
    program->pairs[program->pair_count++] = (vgdl_pair){first->number,
                                                        second->number,
                                                        first->stride,
                                                        second->stride,
                                                        rules,
                                                        irregular,
                                                        first->awake_bit && second->awake_bit,
                                                        !irregular && first != second};
    first->pairs |= bit;
    first->pairs_as_first |= bit;
    second->pairs |= bit;
    second->pairs_as_second |= bit;
}

/* Pairs with the same first type stand together. */
static bool list_pairs(vgdl_program *program, const uint64_t *rules_between) {
    int32_t types = program->description->type_count;
    size_t capacity = 0;
    for (int32_t a = 0; a < types && !program->plain; a++) {
        for (int32_t b = 0; b < types; b++) {
            vgdl_kind *first = &program->kinds[a];
            vgdl_kind *second = &program->kinds[b];
            uint64_t rules = rules_between[a * types + b];
            bool leads = likely_alone_rank(first) != likely_alone_rank(second)
                             ? likely_alone_rank(first) > likely_alone_rank(second)
                             : a <= b;
            if (!rules || !leads || is_terrain(first) || is_terrain(second)) {
                continue;
            }
            if (!VGDL_RESERVE(program->pairs, capacity, (size_t)program->pair_count + 1)) {
                return false;
            }
            add_pair(program, first, second, rules);
        }
    }
    return true;
}

/* Gives ground bits to the terrain types that a listed type has rules with. */
static void tabulate_wakes(vgdl_program *program, const uint64_t *rules_between) {
    int32_t types = program->description->type_count;
    uint16_t next_bit = 1;
    for (int32_t t = 0; t < types; t++) {
        vgdl_kind *terrain = &program->kinds[t];
        for (int32_t type = 0; is_terrain(terrain) && type < types; type++) {
            vgdl_kind *kind = &program->kinds[type];
            if (kind->storage == VGDL_STORAGE_LISTED && rules_between[t * types + type]) {
                terrain->ground = next_bit;
                kind->ground |= next_bit;
                kind->wakes[__builtin_ctz(next_bit)] |= rules_between[t * types + type];
            }
        }
        if (is_terrain(terrain) && terrain->ground && next_bit != VGDL_SHARED_GROUND) {
            next_bit = (uint16_t)(next_bit << 1);
        }
    }
}

static uint16_t ground_of(const vgdl_program *program, vgdl_list types, bool only_fixed) {
    uint16_t ground = 0;
    for (int32_t i = 0; i < types.count; i++) {
        const vgdl_kind *kind = &program->kinds[types.items[i]];
        if (only_fixed ? kind->storage == VGDL_STORAGE_FIXED : is_terrain(kind)) {
            ground |= kind->ground;
        }
    }
    return ground;
}

static void tabulate_grounds(vgdl_program *program) {
    for (int32_t m = 0; m + 1 < program->stack_count; m++) {
        program->grounds[m + 1] = ground_of(program, program->mappings[m].types, false);
    }
    for (int32_t i = 0; i < program->collision_count; i++) {
        vgdl_compiled_rule *compiled = &program->collisions[i];
        compiled->second_ground = ground_of(program, compiled->seconds, false);
        compiled->sure_ground =
            ground_of(program, compiled->seconds, true) & (VGDL_SHARED_GROUND - 1);
    }
}

static int32_t first_deadline(const vgdl_description *description) {
    int32_t deadline = VGDL_MAX_TICKS;
    for (int32_t i = 0; i < description->termination_count; i++) {
        /* These can hold, or pay, in any tick. */
        if (description->terminations[i].condition > VGDL_CONDITION_NONE ||
            vgdl_records_of(description)->terminations[i].bonus != 0) {
            return 0;
        }
        if (description->terminations[i].condition == VGDL_CONDITION_TIMEOUT) {
            deadline = vgdl_min(deadline, description->terminations[i].limit);
        }
    }
    return deadline;
}

static bool compile(vgdl_program *program) {
    number_pulls(program);
    vgdl_choose_storage(program);
    vgdl_list present[VGDL_MAX_TYPES];
    if (!list_present_families(program, present)) {
        return false;
    }
    for (int32_t number = 0; number < program->description->rule_count; number++) {
        compile_rule(program, present, number);
    }
    order_updates(program);
    if (is_python(program)) {
        order_python_rules(program);
    } else {
        order_edge_rules(program);
        order_collision_rules(program);
    }
    uint64_t *rules_between = tabulate_rules_between(program);
    bool done = rules_between && list_pairs(program, rules_between);
    if (done) {
        tabulate_wakes(program, rules_between);
        tabulate_grounds(program);
    }
    vgdl_free(rules_between);
    return done;
}

vgdl_program *vgdl_program_compile(const vgdl_description *description,
                                   const vgdl_mapping *mappings, int32_t mapping_count,
                                   bool plain) {
    vgdl_program *program = vgdl_allocate(1, sizeof *program);
    if (!program) {
        return NULL;
    }
    size_t types = (size_t)description->type_count;
    size_t rules = (size_t)description->rule_count;
    *program = (vgdl_program){
        .description = description,
        .plain = plain,
        .dialect = vgdl_dialect_of(description),
        .spare_exit = vgdl_dialect_of(description) == VGDL_DIALECT_EMPA
                          ? vgdl_find_type(description, "goal")
                          : VGDL_NO_TYPE,
        .mappings = mappings,
        .stack_count = mapping_count + 1,
        .first_deadline = first_deadline(description),
        .kinds = vgdl_allocate(types, sizeof(vgdl_kind)),
        .actions = vgdl_allocate(types, sizeof(vgdl_actions)),
        .updates = vgdl_allocate(types, sizeof(int32_t)),
        .rules = vgdl_allocate(rules, sizeof(vgdl_compiled_rule)),
        .collisions = vgdl_allocate(rules, sizeof(vgdl_compiled_rule)),
        .edges = vgdl_allocate(rules, sizeof(int32_t)),
        .turns = vgdl_allocate(rules, sizeof(int32_t)),
        .grounds = vgdl_allocate((size_t)mapping_count + 1, sizeof(uint16_t)),
    };
    for (int32_t m = 0; m < mapping_count; m++) {
        if (mappings[m].character < VGDL_COUNT_OF(program->stack_of_ascii)) {
            program->stack_of_ascii[mappings[m].character] = (uint16_t)(m + 1);
        }
    }
    if (!program->kinds || !program->actions || !program->updates || !program->rules ||
        !program->collisions || !program->edges || !program->turns || !program->grounds ||
        !compile(program)) {
        vgdl_program_free(program);
        return NULL;
    }
    return program;
}

void vgdl_program_free(vgdl_program *program) {
    if (!program) {
        return;
    }
    vgdl_free(program->kinds);
    vgdl_free(program->actions);
    vgdl_free(program->updates);
    vgdl_free(program->rules);
    vgdl_free(program->collisions);
    vgdl_free(program->edges);
    vgdl_free(program->turns);
    vgdl_free(program->pairs);
    vgdl_free(program->families);
    vgdl_free(program->grounds);
    vgdl_free(program);
}
